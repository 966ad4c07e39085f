using System.CommandLine;
using PowerFlow.Cli.Answers;

namespace PowerFlow.Cli.Commands;

internal sealed class LoadFlowCommand : SolvingCommand
{
    private readonly Argument<string[]> files;
    private readonly LoadFlowOptions options;

    public LoadFlowCommand() : base("pf", "Solve the AC/DC power flow by Newton's method.") =>
        (files, options) = (this.AddFiles(), new LoadFlowOptions(this));

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var describe = options.Read(call);
        return job => new LoadFlowAnswer(describe(job.Load().Network).WithLogger(job.Logger).Solve(job.Cancellation));
    }
}
