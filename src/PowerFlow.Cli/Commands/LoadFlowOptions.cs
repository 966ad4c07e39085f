using System.CommandLine;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say how a power flow is solved.</summary>
internal sealed class LoadFlowOptions(Command command)
{
    private readonly Option<bool> linear = command.AddFlag("--dc", "Use the linear (\"DC\") network model.");
    private readonly Option<bool> flatStart = command.AddFlag("--flat-start", "Ignore the voltages stored in the file.");
    private readonly Option<bool> on = command.AddFlag("--q-limits", "Keep generators within their reactive limits: the default for RAW.");
    private readonly Option<bool> off = command.AddFlag("--no-q-limits", "Hold voltages whatever that takes: the default for MATPOWER.");

    private readonly Option<bool> controls =
        command.AddFlag("--controls", "Let taps, phase shifters, shunts and area interchanges under automatic control act.");

    private readonly Option<bool> distributedSlack =
        command.AddFlag("--distributed-slack", "Share the mismatch among the generators by their capacity.");

    private readonly Option<int?> maxIterations =
        command.AddInteger("--max-iterations", "N", least: 1, "Give up after this many iterations.");

    /// <summary>Checks the options, and returns what describes a network's power flow by them.</summary>
    public Func<Network, LoadFlow> Read(Invocation call)
    {
        if (call.Get(on) && call.Get(off))
            throw new InputException(on.Name, $"give either it or {off.Name}");
        var (isLinear, isFlat, moves, isShared) = (call.Get(linear), call.Get(flatStart), call.Get(controls), call.Get(distributedSlack));
        bool? limits = call.Get(on) || call.Get(off) ? call.Get(on) : null;
        int? iterations = call.Get(maxIterations);
        return network =>
        {
            LoadFlow flow = network.LoadFlow().Linear(isLinear).WithFlatStart(isFlat).WithControls(moves).WithDistributedSlack(isShared)
                .WithReactiveLimits(limits ?? network.EnforcesReactiveLimits);
            return iterations is { } limit ? flow.WithMaxIterations(limit) : flow;
        };
    }
}
