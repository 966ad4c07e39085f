using System.Numerics;
using PowerFlow.Core.Sparse.Paired;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>The balances of an intact grid's buses, for four states at once, in p.u. Safe to share between threads.</summary>
/// <remarks>
/// A state has for each bus its angle, counted from the intact one, and its magnitude. A block of slopes has the active and the reactive
/// power in its rows, and these two in its columns.
/// </remarks>
internal abstract class LaneEquations
{
    /// <summary>The intact slopes of what a bus's load and shunt draw.</summary>
    public abstract Quad Slopes(int bus);

    /// <summary>The intact slopes of the flow into one end of a branch, by the voltage at that end and by that at the other.</summary>
    public abstract (Quad Own, Quad Far) Slopes(int branch, bool atFrom);

    /// <summary>Finds what each bus lacks, and its voltage in the form that the other methods take.</summary>
    public abstract void Evaluate(LaneVector state, LaneVector voltages, LaneVector lacking);

    /// <summary>The flow into one end of a branch.</summary>
    public abstract Complex Flow(int branch, bool atFrom, LaneVector voltages, int lane);

    /// <summary>For each of these branches, the square of what its rating limits.</summary>
    public abstract void SquareFlows(ReadOnlySpan<int> branches, LaneVector voltages, Span<Quad> squares);
}
