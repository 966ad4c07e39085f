using System.CommandLine;
using PowerFlow.Cli.Answers;

namespace PowerFlow.Cli.Commands;

internal sealed class OpfCommand : SolvingCommand
{
    private readonly Argument<string[]> files;
    private readonly StudyOptions study;

    public OpfCommand() : base("opf", "Find the least-cost dispatch, with nodal prices.")
    {
        files = this.AddFiles();
        study = new StudyOptions(this);
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var adjust = study.Read(call);
        return study.WithActions(call, job => new OpfAnswer(job.Attach(adjust(job.Load().OptimalPowerFlow())).Solve(job.Cancellation)));
    }
}
