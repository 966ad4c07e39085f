using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>Four vectors with two entries for each node, interleaved for vector instructions. A node fills a cache line.</summary>
internal sealed class LaneVector
{
    public const int Lanes = 4;

    private const int NodeSize = 2 * Lanes;

    private readonly double[] storage;
    private readonly int offset;
    private readonly int size;

    public unsafe LaneVector(int size)
    {
        (this.size, storage) = (size, GC.AllocateUninitializedArray<double>(NodeSize * (size + 1), pinned: true));
        fixed (double* first = storage)
            offset = (int)(Hardware.Aligned(first) - first);
    }

    public Span<(Quad First, Quad Second)> Nodes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.Cast<double, (Quad, Quad)>(storage.AsSpan(offset, NodeSize * size));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double First(int node, int lane) => ref storage[offset + (NodeSize * node) + lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Second(int node, int lane) => ref storage[offset + (NodeSize * node) + Lanes + lane];
}
