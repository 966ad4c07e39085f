using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// A solution with the layout that gives its numbers their meaning, and the cold start of its topology, which is worth keeping.
/// </summary>
internal sealed record WarmStart(ModelLayout Layout, Solution Solution, Topology Topology, StartingVoltages ColdVoltages, Basin Basin)
{
    /// <inheritdoc cref="SearchProblem.IsPolish"/>
    public bool IsPolish { get; init; }

    /// <summary>Returns this start with one for another copy, whose variables and rows are those of a model of that copy alone.</summary>
    public WarmStart With(PointCopy copy, Solution part) => this with
    {
        Layout = Layout.With(copy, part.Values.Length, part.RowValues.Length),
        Solution = new(
            [.. Solution.Values, .. part.Values],
            [.. Solution.RowValues, .. part.RowValues],
            [.. Solution.RowMultipliers, .. part.RowMultipliers],
            [.. Solution.BoundMultipliers, .. part.BoundMultipliers]),
    };
}
