using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

internal sealed class LoadFlowCommand : SolvingCommand
{
    private readonly Argument<string[]> files;
    private readonly Option<bool> flatStart, distributedSlack;
    private readonly ReactiveLimitOptions reactiveLimits;
    private readonly Option<int?> maxIterations;

    public LoadFlowCommand() : base("pf", "Solve the AC/DC power flow by Newton's method.")
    {
        files = this.AddFiles();
        flatStart = this.AddFlag("--flat-start", "Ignore the voltages stored in the file.");
        reactiveLimits = new ReactiveLimitOptions(this);
        distributedSlack = this.AddFlag("--distributed-slack", "Share the mismatch among the generators by their capacity.");
        maxIterations = this.AddInteger("--max-iterations", "N", least: 1, "Give up after this many iterations.");
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        bool flatStart = call.Get(this.flatStart);
        bool? reactiveLimits = this.reactiveLimits.Read(call);
        bool distributedSlack = call.Get(this.distributedSlack);
        int? maxIterations = call.Get(this.maxIterations);
        return job =>
        {
            Network network = job.Load().Network;
            LoadFlow flow = network.LoadFlow().WithReactiveLimits(reactiveLimits ?? network.EnforcesReactiveLimits)
                .WithFlatStart(flatStart).WithDistributedSlack(distributedSlack).WithLogger(job.Logger);
            return new LoadFlowAnswer((maxIterations is { } limit ? flow.WithMaxIterations(limit) : flow).Solve(job.Cancellation));
        };
    }
}
