using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>The lane of each member of a run is its entry plus <paramref name="Plus"/>, and negative if it has none.</summary>
internal sealed record LaneList(IndexRun Lanes, int Plus);

/// <summary>
/// Looks up the lanes of runs of rows or variables. A run that lies wholly in second lanes is given as the first ones, plus one,
/// and equal lists are the same object.
/// </summary>
internal sealed class LaneLists(ArrayLease lease)
{
    private readonly Dictionary<IndexRun, LaneList> known = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneList Of(IndexRun run, int[] laneOf)
    {
        if (known.TryGetValue(run, out var found))
            return found;
        var list = new IndexRun(lease.Borrow<int>(run.Count), 0, run.Count);
        Span<int> members = run.Span, lanes = list.Span;
        int plus = 1;
        for (int k = 0; k < lanes.Length; k++)
            plus &= lanes[k] = laneOf[members[k]];
        if (plus > 0)
            Decrement(lanes);
        return known[run] = new(known.Values.FirstOrDefault(other => other.Lanes.Span.SequenceEqual(list.Span))?.Lanes ?? list, plus);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Decrement(Span<int> lanes)
    {
        var vectors = MemoryMarshal.Cast<int, Vector<int>>(lanes);
        foreach (ref var vector in vectors)
            vector -= Vector<int>.One;
        foreach (ref int lane in lanes[(vectors.Length * Vector<int>.Count)..])
            lane--;
    }
}
