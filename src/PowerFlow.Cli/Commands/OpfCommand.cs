using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class OpfCommand : SolvingCommand
{
    private readonly Argument<string[]> _files;
    private readonly StudyOptions _study;

    public OpfCommand() : base("opf", "Find the least-cost dispatch, with nodal prices.")
    {
        _files = this.AddFiles();
        _study = new StudyOptions(this);
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(_files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var adjust = _study.Read(call);
        return job => new OpfAnswer(job.Attach(adjust(Study.Load(job.File).OptimalPowerFlow())).Solve(job.Cancellation));
    }
}
