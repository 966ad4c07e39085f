using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// A solution with the layout that gives its numbers their meaning, and the cold start of its topology, which is worth keeping.
/// </summary>
internal sealed record WarmStart(ModelLayout Layout, Solution Solution, Topology Topology, StartingVoltages ColdVoltages, Basin Basin);
