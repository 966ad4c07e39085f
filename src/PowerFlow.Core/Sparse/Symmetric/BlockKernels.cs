using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lane = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Dense arithmetic on 4 by 4 blocks stored by columns, one vector a column. Fused multiply-adds are used where the processor has them.
/// </summary>
internal static unsafe class BlockKernels
{
    private const int Size = BlockPattern.BlockSize;

    /// <summary>Returns sum + A x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane AddProduct(Lane sum, double* a, Lane x0, Lane x1, Lane x2, Lane x3) =>
        Add(Add(Add(Add(sum, Vector256.Load(a), x0), Vector256.Load(a + 4), x1), Vector256.Load(a + 8), x2), Vector256.Load(a + 12), x3);

    /// <summary>Returns A x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane Product(double* a, Lane x) =>
        Add(Vector256.Load(a) * Spread(x, 0), Vector256.Load(a + 4), Spread(x, 1))
        + Add(Vector256.Load(a + 8) * Spread(x, 2), Vector256.Load(a + 12), Spread(x, 3));

    /// <summary>Returns the sums of four vectors' lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane Sums(Lane a, Lane b, Lane c, Lane d) =>
        Vector256.Create(Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane Add(Lane sum, Lane a, Lane b) => Vector256.MultiplyAddEstimate(a, b, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Add(Vector512<double> sum, Vector512<double> a, Vector512<double> b) =>
        Vector512.MultiplyAddEstimate(a, b, sum);

    /// <summary>Two columns in one vector. Not by Vector512.Create, which in a loop takes each result through the stack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Join(double* lower, double* upper) =>
        Vector256.Load(lower).ToVector512Unsafe().WithUpper(Vector256.Load(upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane Spread(Lane x, [ConstantExpected] long lane) => Vector256.Shuffle(x, Vector256.Create(lane));

    /// <summary>Replaces each of <paramref name="count"/> consecutive blocks A by A M.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyRight(double* a, int count, double* m)
    {
        for (; count > 0; count--, a += Size)
        {
            Lane a0 = Vector256.Load(a), a1 = Vector256.Load(a + 4), a2 = Vector256.Load(a + 8), a3 = Vector256.Load(a + 12);
            Combine(Lane.Zero, a0, a1, a2, a3, m, 1).Store(a);
            Combine(Lane.Zero, a0, a1, a2, a3, m + 4, 1).Store(a + 4);
            Combine(Lane.Zero, a0, a1, a2, a3, m + 8, 1).Store(a + 8);
            Combine(Lane.Zero, a0, a1, a2, a3, m + 12, 1).Store(a + 12);
        }
    }

    /// <summary>Sets <paramref name="result"/> to -W diag(d).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaleColumns(double* w, double* d, double* result)
    {
        for (int t = 0; t < 4; t++)
            (Vector256.Load(w + (4 * t)) * -d[t]).Store(result + (4 * t));
    }

    /// <summary>
    /// Subtracts W_i diag(d) W_0' from the block of row <c>rows[i]</c>, for <paramref name="count"/> consecutive blocks W_i.
    /// <paramref name="scratch"/> holds one block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Update(double* w, int* rows, int count, double* d, double** blockOfRow, double* scratch)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            UpdateWide(w, rows, count, d, blockOfRow);
            return;
        }

        ScaleColumns(w, d, scratch);
        for (int i = 0; i < count; i++, w += Size)
        {
            double* c = blockOfRow[rows[i]];
            Lane w0 = Vector256.Load(w), w1 = Vector256.Load(w + 4), w2 = Vector256.Load(w + 8), w3 = Vector256.Load(w + 12);
            Combine(Vector256.Load(c), w0, w1, w2, w3, scratch, 4).Store(c);
            Combine(Vector256.Load(c + 4), w0, w1, w2, w3, scratch + 1, 4).Store(c + 4);
            Combine(Vector256.Load(c + 8), w0, w1, w2, w3, scratch + 2, 4).Store(c + 8);
            Combine(Vector256.Load(c + 12), w0, w1, w2, w3, scratch + 3, 4).Store(c + 12);
        }
    }

    // The same operations in the same order, on two columns at once, with all sixteen factors held in eight registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UpdateWide(double* w, int* rows, int count, double* d, double** blockOfRow)
    {
        Vector512<long> left = Vector512.Create(0L, 0, 0, 0, 1, 1, 1, 1), right = Vector512.Create(2L, 2, 2, 2, 3, 3, 3, 3);
        Vector512<double> b0 = Twice(w) * -d[0], b1 = Twice(w + 4) * -d[1], b2 = Twice(w + 8) * -d[2], b3 = Twice(w + 12) * -d[3];
        Vector512<double> l0 = Vector512.ShuffleNative(b0, left), l1 = Vector512.ShuffleNative(b1, left);
        Vector512<double> l2 = Vector512.ShuffleNative(b2, left), l3 = Vector512.ShuffleNative(b3, left);
        Vector512<double> r0 = Vector512.ShuffleNative(b0, right), r1 = Vector512.ShuffleNative(b1, right);
        Vector512<double> r2 = Vector512.ShuffleNative(b2, right), r3 = Vector512.ShuffleNative(b3, right);
        for (nint i = 0; i < count; i++, w += Size)
        {
            double* c = blockOfRow[rows[i]];
            Vector512<double> w0 = Twice(w), w1 = Twice(w + 4), w2 = Twice(w + 8), w3 = Twice(w + 12);
            Add(Add(Add(Add(Vector512.Load(c), w0, l0), w1, l1), w2, l2), w3, l3).Store(c);
            Add(Add(Add(Add(Vector512.Load(c + 8), w0, r0), w1, r1), w2, r2), w3, r3).Store(c + 8);
        }
    }

    // Not Avx512F.BroadcastVector256ToVector512: with an offset address it gave wrong values on .NET 10.0.12.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Twice(double* column) => Join(column, column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Combine(Lane sum, Lane a0, Lane a1, Lane a2, Lane a3, double* factors, int stride) =>
        Add(
            Add(Add(Add(sum, a0, Vector256.Create(factors[0])), a1, Vector256.Create(factors[stride])), a2,
                Vector256.Create(factors[2 * stride])),
            a3,
            Vector256.Create(factors[3 * stride]));
}
