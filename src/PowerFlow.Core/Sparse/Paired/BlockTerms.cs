using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>
/// A matrix as a flat list of 2 by 2 blocks, each by rows. The rows of a grid's matrices are so short that a loop over each would cost
/// more in misforeseen branches than in arithmetic.
/// </summary>
internal sealed class BlockTerms(int count)
{
    public Quad[] Blocks { get; } = new Quad[count];

    public (int Row, int Column)[] Places { get; } = new (int, int)[count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Product(Quad a, Quad b) => Vector256.MultiplyAddEstimate(
        Vector256.Shuffle(a, Vector256.Create(1, 1, 3, 3)), Vector256.Shuffle(b, Vector256.Create(2, 3, 2, 3)),
        Vector256.Shuffle(a, Vector256.Create(0, 0, 2, 2)) * Vector256.Shuffle(b, Vector256.Create(0, 1, 0, 1)));

    /// <summary>A block times a node's two entries, in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ref Quad block, Quad first, Quad second, out Quad upper, out Quad lower)
    {
        ref double a = ref Unsafe.As<Quad, double>(ref block);
        Quad b = Vector256.Create(Unsafe.Add(ref a, 1)), c = Vector256.Create(Unsafe.Add(ref a, 2));
        upper = Vector256.MultiplyAddEstimate(Vector256.Create(a), first, b * second);
        lower = Vector256.MultiplyAddEstimate(c, first, Vector256.Create(Unsafe.Add(ref a, 3)) * second);
    }

    /// <summary>Adds the matrix times x to y, block by block. If the two are one, that is a substitution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(LaneVector x, LaneVector y)
    {
        ref var sources = ref MemoryMarshal.GetReference(x.Nodes);
        ref var targets = ref MemoryMarshal.GetReference(y.Nodes);
        ref Quad block = ref MemoryMarshal.GetArrayDataReference(Blocks);
        foreach (ref var place in Places.AsSpan())
        {
            ref var source = ref Unsafe.Add(ref sources, (uint)place.Column);
            ref var target = ref Unsafe.Add(ref targets, (uint)place.Row);
            Multiply(ref block, source.First, source.Second, out Quad upper, out Quad lower);
            target.First += upper;
            target.Second += lower;
            block = ref Unsafe.Add(ref block, 1);
        }
    }
}
