using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static PowerFlow.Core.Sparse.Symmetric.BlockKernels;
using Lane = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Four vectors in registers: the columns of a block, or the entries of four columns that lie side by side, one to a lane. In the second
/// use it may also be a mask, which picks an entry in each lane.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Quartet(Lane x0, Lane x1, Lane x2, Lane x3)
{
    public readonly Lane X0 = x0, X1 = x1, X2 = x2, X3 = x3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet operator *(in Quartet x, Lane factor) => new(x.X0 * factor, x.X1 * factor, x.X2 * factor, x.X3 * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet operator &(in Quartet x, Lane y) => new(x.X0 & y, x.X1 & y, x.X2 & y, x.X3 & y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet operator |(in Quartet x, in Quartet y) => new(x.X0 | y.X0, x.X1 | y.X1, x.X2 | y.X2, x.X3 | y.X3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet Load(double* block) =>
        new(Vector256.Load(block), Vector256.Load(block + 4), Vector256.Load(block + 8), Vector256.Load(block + 12));

    /// <summary>Lays side by side the columns at this offset from four addresses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartet Gather(double** from, int offset) => new Quartet(
        Vector256.Load(from[0] + offset), Vector256.Load(from[1] + offset), Vector256.Load(from[2] + offset),
        Vector256.Load(from[3] + offset)).Transposed();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* block) => Store(block, block + 4, block + 8, block + 12);

    /// <summary>The reverse of <see cref="Gather"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scatter(double** to, int offset) => Transposed().Store(to[0] + offset, to[1] + offset, to[2] + offset, to[3] + offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quartet Abs() => new(Vector256.Abs(X0), Vector256.Abs(X1), Vector256.Abs(X2), Vector256.Abs(X3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quartet Max(in Quartet x) =>
        new(Vector256.MaxNative(X0, x.X0), Vector256.MaxNative(X1, x.X1), Vector256.MaxNative(X2, x.X2), Vector256.MaxNative(X3, x.X3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Largest() => Vector256.MaxNative(Vector256.MaxNative(X0, X1), Vector256.MaxNative(X2, X3));

    /// <summary>The mask of the first entry that has this value, or else of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quartet First(Lane value)
    {
        Lane by0 = Vector256.Equals(X0, value), by1 = by0 | Vector256.Equals(X1, value), by2 = by1 | Vector256.Equals(X2, value);
        return new(by0, by0 ^ by1, by1 ^ by2, ~by2);
    }

    /// <summary>The one entry that a mask picks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane At(in Quartet mask) => (X0 & mask.X0) | (X1 & mask.X1) | (X2 & mask.X2) | (X3 & mask.X3);

    /// <summary>With zeros where a mask is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quartet Without(in Quartet mask) =>
        new(Vector256.AndNot(X0, mask.X0), Vector256.AndNot(X1, mask.X1), Vector256.AndNot(X2, mask.X2), Vector256.AndNot(X3, mask.X3));

    /// <summary>Returns this + factor x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quartet Plus(in Quartet x, Lane factor) =>
        new(Add(X0, x.X0, factor), Add(X1, x.X1, factor), Add(X2, x.X2, factor), Add(X3, x.X3, factor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Dot(in Quartet x) => Add(X0 * x.X0, X1, x.X1) + Add(X2 * x.X2, X3, x.X3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(double* to0, double* to1, double* to2, double* to3)
    {
        X0.Store(to0);
        X1.Store(to1);
        X2.Store(to2);
        X3.Store(to3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quartet Transposed()
    {
        if (!Avx.IsSupported)
            return new(Entries(0), Entries(1), Entries(2), Entries(3));
        Lane even01 = Avx.UnpackLow(X0, X1), odd01 = Avx.UnpackHigh(X0, X1);
        Lane even23 = Avx.UnpackLow(X2, X3), odd23 = Avx.UnpackHigh(X2, X3);
        return new(Avx.Permute2x128(even01, even23, 0x20), Avx.Permute2x128(odd01, odd23, 0x20), Avx.Permute2x128(even01, even23, 0x31),
            Avx.Permute2x128(odd01, odd23, 0x31));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane Entries(int lane) => Vector256.Create(X0[lane], X1[lane], X2[lane], X3[lane]);
}
