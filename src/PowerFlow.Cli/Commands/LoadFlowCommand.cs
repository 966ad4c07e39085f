using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class LoadFlowCommand : SolvingCommand
{
    private readonly Argument<string[]> _files;
    private readonly Option<bool> _flatStart, _reactiveLimits;
    private readonly Option<int?> _maxIterations;

    public LoadFlowCommand() : base("pf", "Solve the AC/DC power flow by Newton's method.")
    {
        _files = this.AddFiles();
        _flatStart = this.AddFlag("--flat-start", "Ignore the voltages stored in the file.");
        _reactiveLimits = this.AddFlag("--q-limits", "Keep generators within their reactive limits.");
        _maxIterations = this.AddInteger("--max-iterations", "N", least: 1, "Give up after this many iterations.");
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(_files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var (flatStart, reactiveLimits, maxIterations) = (call.Get(_flatStart), call.Get(_reactiveLimits), call.Get(_maxIterations));
        return job =>
        {
            LoadFlow flow = Study.Load(job.File).Network.LoadFlow()
                .WithFlatStart(flatStart).WithReactiveLimits(reactiveLimits).WithLogger(job.Logger);
            return new LoadFlowAnswer((maxIterations is { } limit ? flow.WithMaxIterations(limit) : flow).Solve(job.Cancellation));
        };
    }
}
