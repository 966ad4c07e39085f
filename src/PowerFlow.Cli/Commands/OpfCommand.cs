using System.CommandLine;
using PowerFlow.Cli.Answers;

namespace PowerFlow.Cli.Commands;

internal sealed class OpfCommand : SolvingCommand
{
    private readonly Argument<string[]> files;
    private readonly StudyOptions study;
    private readonly WindowOptions windows;

    public OpfCommand() : base("opf", "Find the least-cost dispatch, with nodal prices.")
    {
        files = this.AddFiles();
        study = new StudyOptions(this);
        windows = new WindowOptions(this, Output);
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var adjust = study.Read(call);
        var solve = study.WithActions(call, job => new OpfAnswer(job.Study(adjust).Solve(job.Cancellation)));
        return windows.Around(call, Files(call).Length, adjust, solve);
    }
}
