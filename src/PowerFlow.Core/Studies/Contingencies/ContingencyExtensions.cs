using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>Starts a <see cref="ContingencyAnalysis"/>.</summary>
public static class ContingencyExtensions
{
    /// <summary>Describes the contingency analysis of a network at its set-points.</summary>
    public static ContingencyAnalysis Contingencies(this Network network) =>
        new((network ?? throw new ArgumentNullException(nameof(network))).LoadFlow());

    /// <summary>Describes the contingency analysis that has this power flow's network and options.</summary>
    public static ContingencyAnalysis Contingencies(this LoadFlow flow) => new(flow ?? throw new ArgumentNullException(nameof(flow)));

    /// <summary>
    /// Describes the contingency analysis of a dispatch, with its study's network model, outages, rating and threads. As in
    /// <see cref="SecurityMode.Preventive"/>, nobody acts: units keep the voltages of their own buses, and share the imbalance.
    /// </summary>
    /// <param name="dispatch">The result of an optimal power flow, or the dispatch of a strategy.</param>
    /// <param name="period">The 1-based period.</param>
    /// <exception cref="InputException">No dispatch was found, or there is no such period.</exception>
    public static ContingencyAnalysis Contingencies(this OpfResult dispatch, int period = 1)
    {
        ArgumentNullException.ThrowIfNull(dispatch);
        if (period < 1 || period > dispatch.Periods.Length)
            throw new InputException("period", Invariant($"there is no period {period}; they run from 1 to {dispatch.Periods.Length}"));
        if (!dispatch.IsSolved)
            throw new InputException(dispatch.Network.Name, "the study has no dispatch to analyse");
        var (study, state) = (dispatch.Study, dispatch.Periods[period - 1].State);
        var network = state.IsLinear ? state.ToNetwork() : HoldingVoltages(state.ToNetwork());
        return new ContingencyAnalysis(network.LoadFlow().Linear(study.IsLinear).WithDistributedSlack().WithReactiveLimits(false))
            .WithOutagesOf(study).WithThreads(study.Threads).WithStudyProgress(study.StudyProgress).ForPeriodOf(dispatch);
    }

    /// <summary>An optimisation knows no bus types: every unit with a reactive range holds its own bus, and no other unit does.</summary>
    private static Network HoldingVoltages(Network network)
    {
        var holds = network.Generators.Where(unit => unit.InService)
            .ToLookup(unit => unit.Bus, unit => unit.QMinMvar < unit.QMaxMvar && unit.FixedMvarPerMw is null);
        return network
            .WithGenerators((unit, _) =>
                unit with { HoldsVoltage = null, RegulatedBus = null, VoltageSetpointPu = network.Bus(unit.Bus).VmPu })
            .WithBuses(bus => bus.Type is BusType.Pq or BusType.Pv && holds.Contains(bus.Id)
                ? bus with { Type = holds[bus.Id].Contains(true) ? BusType.Pv : BusType.Pq }
                : bus);
    }
}
