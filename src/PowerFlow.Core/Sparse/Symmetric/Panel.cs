using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static PowerFlow.Core.Sparse.Symmetric.BlockKernels;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Does <see cref="BlockKernels.Update"/> for several columns with the same rows, by the same operations in the same order. Each target
/// stays in registers for all of them.
/// </summary>
internal static unsafe class Panel
{
    public const int MostColumns = 16;

    /// <summary>Shorter columns are quicker one by one.</summary>
    public const int LeastHeight = 6;

    private const int Size = BlockPattern.BlockSize;

    /// <summary>Adds W_ki F_k' to the block of row <c>rows[i]</c>, for every column k and each of its consecutive blocks W_ki.</summary>
    /// <param name="w">Each column's first block.</param>
    /// <param name="factors">The blocks F_k, one after another.</param>
    /// <param name="width">The number of columns.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="height">The number of rows.</param>
    /// <param name="blockOfRow">The targets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Update(double** w, double* factors, int width, int* rows, int height, double** blockOfRow)
    {
        nint i = 0;
        for (; Vector512.IsHardwareAccelerated && i + 4 <= height; i += 4)
            UpdateFour(w, i * Size, factors, width, rows + i, blockOfRow);

        // Two rows keep the multipliers busy. A last odd one is its own partner.
        for (; i < height; i += 2)
        {
            nint other = Math.Min(i + 1, height - 1);
            double* p = blockOfRow[rows[i]], q = blockOfRow[rows[other]], f = factors;
            Quartet a = Quartet.Load(p), b = Quartet.Load(q);
            for (int k = 0; k < width; k++, f += Size)
            {
                double* x = w[k] + (i * Size), y = w[k] + (other * Size);
                AddOuterProducts(ref a, ref b, x, y, f);
                AddOuterProducts(ref a, ref b, x + 4, y + 4, f + 4);
                AddOuterProducts(ref a, ref b, x + 8, y + 8, f + 8);
                AddOuterProducts(ref a, ref b, x + 12, y + 12, f + 12);
            }

            a.Store(p);
            b.Store(q);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddOuterProducts(ref Quartet a, ref Quartet b, double* x, double* y, double* f)
    {
        Quartet row = new(Vector256.Create(f[0]), Vector256.Create(f[1]), Vector256.Create(f[2]), Vector256.Create(f[3]));
        a = a.Plus(row, Vector256.Load(x));
        b = b.Plus(row, Vector256.Load(y));
    }

    // A vector holds the same column of two rows' blocks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UpdateFour(double** w, nint offset, double* f, int width, int* rows, double** blockOfRow)
    {
        double* p = blockOfRow[rows[0]], q = blockOfRow[rows[1]], r = blockOfRow[rows[2]], s = blockOfRow[rows[3]];
        Wide a0 = Join(p, q), a1 = Join(p + 4, q + 4), a2 = Join(p + 8, q + 8), a3 = Join(p + 12, q + 12);
        Wide b0 = Join(r, s), b1 = Join(r + 4, s + 4), b2 = Join(r + 8, s + 8), b3 = Join(r + 12, s + 12);
        for (int k = 0; k < width; k++)
        {
            double* x = w[k] + offset;
            for (int t = 0; t < 4; t++, f += 4, x += 4)
            {
                Wide u = Join(x, x + Size), v = Join(x + (2 * Size), x + (3 * Size));
                Wide f0 = Vector512.Create(f[0]), f1 = Vector512.Create(f[1]), f2 = Vector512.Create(f[2]), f3 = Vector512.Create(f[3]);
                (a0, a1, a2, a3) = (Add(a0, u, f0), Add(a1, u, f1), Add(a2, u, f2), Add(a3, u, f3));
                (b0, b1, b2, b3) = (Add(b0, v, f0), Add(b1, v, f1), Add(b2, v, f2), Add(b3, v, f3));
            }
        }

        Split(a0, a1, a2, a3, p, q);
        Split(b0, b1, b2, b3, r, s);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(Wide c0, Wide c1, Wide c2, Wide c3, double* lower, double* upper)
    {
        new Quartet(c0.GetLower(), c1.GetLower(), c2.GetLower(), c3.GetLower()).Store(lower);
        new Quartet(c0.GetUpper(), c1.GetUpper(), c2.GetUpper(), c3.GetUpper()).Store(upper);
    }
}
