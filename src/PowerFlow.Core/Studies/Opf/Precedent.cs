using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// A solution with the layout that gives its numbers their meaning, and the cold start of its topology, which is worth keeping.
/// </summary>
internal sealed record WarmStart(ModelLayout Layout, Solution Solution, Topology Topology, StartingVoltages ColdVoltages, Basin Basin);

/// <summary>What a result hands on to a later solve. It holds no model, so that results stay small.</summary>
/// <param name="Settled">The problem of which it is known which outages can be secured together, if any.</param>
/// <param name="Start">Its solution.</param>
/// <param name="Binding">The outage cases that bound it.</param>
/// <param name="Excluded">The outages that could not be secured.</param>
/// <param name="Patterns">The patterns of its equations.</param>
internal sealed record Precedent(
    OpfProblem? Settled, WarmStart Start, OutageCase[] Binding, Dictionary<Outage, Exclusion> Excluded, PatternLibrary Patterns);
