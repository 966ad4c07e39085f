using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lane = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Diagonalises a symmetric 4 by 4 block by congruence, M' A M = D, with complete pivoting (Bunch and Parlett, 1971). Where they would take
/// a 2 by 2 pivot, one row and column is added to the other first (Lagrange's reduction), so D is diagonal and its signs are the inertia.
/// </summary>
internal static unsafe class BlockPivot
{
    // A diagonal entry is the pivot if it is at least this share of the largest entry, which bounds the multipliers.
    private const double Threshold = 0.25;

    /// <summary>Overwrites the block, of which the lower triangle is read, with M. Returns false if it is singular or not finite.</summary>
    /// <param name="m">The block.</param>
    /// <param name="inverse">Takes the four entries of the inverse of D.</param>
    /// <param name="a">Scratch space for one block.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Diagonalise(double* m, double* inverse, double* a)
    {
        Lane a0 = Vector256.Load(m), a1 = Vector256.Create(m[1], m[5], m[6], m[7]);
        Lane a2 = Vector256.Create(m[2], m[6], m[10], m[11]), a3 = Vector256.Create(m[3], m[7], m[11], m[15]);
        Lane m0 = Vector256.Create(1.0, 0, 0, 0), m1 = Vector256.Create(0, 1.0, 0, 0);
        Lane m2 = Vector256.Create(0, 0, 1.0, 0), m3 = Vector256.Create(0, 0, 0, 1.0);
        for (int step = 0; step < 4;)
        {
            Store(a, a0, a1, a2, a3);
            Store(m, m0, m1, m2, m3);
            Lane diagonal = Vector256.Abs(Vector256.Create(a0[0], a1[1], a2[2], a3[3]));
            Lane byRow = Vector256.MaxNative(
                Vector256.MaxNative(Vector256.Abs(a0), Vector256.Abs(a1)), Vector256.MaxNative(Vector256.Abs(a2), Vector256.Abs(a3)));
            Lane largestDiagonal = Largest(diagonal), largest = Largest(byRow);
            if (!(largest[0] > 0 && double.IsFinite(Vector256.Sum(a0 + a1 + a2 + a3))))
                return false;
            if (largestDiagonal[0] < Threshold * largest[0])
            {
                AddLargestPair(a, m, LaneOf(byRow, largest), largest);
                (a0, a1, a2, a3) = (Vector256.Load(a), Vector256.Load(a + 4), Vector256.Load(a + 8), Vector256.Load(a + 12));
                (m0, m1, m2, m3) = (Vector256.Load(m), Vector256.Load(m + 4), Vector256.Load(m + 8), Vector256.Load(m + 12));
                continue;
            }

            int k = LaneOf(diagonal, largestDiagonal);
            double reciprocal = inverse[k] = 1 / a[5 * k];
            Lane pivotLane = Vector256.Equals(Vector256<long>.Indices, Vector256.Create((long)k)).AsDouble();
            Lane column = Vector256.Load(a + (4 * k)), basis = Vector256.Load(m + (4 * k));
            Lane factors = Vector256.AndNot(column * -reciprocal, pivotLane);
            (a0, m0) = Eliminate(a0, m0, column, basis, BlockKernels.Spread(factors, 0), pivotLane | BlockKernels.Spread(pivotLane, 0));
            (a1, m1) = Eliminate(a1, m1, column, basis, BlockKernels.Spread(factors, 1), pivotLane | BlockKernels.Spread(pivotLane, 1));
            (a2, m2) = Eliminate(a2, m2, column, basis, BlockKernels.Spread(factors, 2), pivotLane | BlockKernels.Spread(pivotLane, 2));
            (a3, m3) = Eliminate(a3, m3, column, basis, BlockKernels.Spread(factors, 3), pivotLane | BlockKernels.Spread(pivotLane, 3));
            step++;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lane A, Lane M) Eliminate(Lane a, Lane m, Lane column, Lane basis, Lane factor, Lane done) =>
        (Vector256.AndNot(BlockKernels.Add(a, column, factor), done), BlockKernels.Add(m, basis, factor));

    // The new diagonal entry is at least twice the old largest entry, so the next search accepts it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLargestPair(double* a, double* m, int i, Lane largest)
    {
        int j = LaneOf(Vector256.Abs(Vector256.Create(a[i], a[4 + i], a[8 + i], a[12 + i])), largest);
        double sign = (a[5 * i] + a[5 * j]) * a[(4 * j) + i] < 0 ? -1 : 1;
        (Vector256.Load(m + (4 * i)) + (sign * Vector256.Load(m + (4 * j)))).Store(m + (4 * i));
        (Vector256.Load(a + (4 * i)) + (sign * Vector256.Load(a + (4 * j)))).Store(a + (4 * i));
        for (int column = 0; column < 4; column++)
            a[(4 * column) + i] += sign * a[(4 * column) + j];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Largest(Lane x)
    {
        x = Vector256.MaxNative(x, Vector256.Shuffle(x, Vector256.Create(1L, 0, 3, 2)));
        return Vector256.MaxNative(x, Vector256.Shuffle(x, Vector256.Create(2L, 3, 0, 1)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LaneOf(Lane x, Lane value) =>
        BitOperations.TrailingZeroCount(Vector256.Equals(x, value).ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double* block, Lane c0, Lane c1, Lane c2, Lane c3)
    {
        c0.Store(block);
        c1.Store(block + 4);
        c2.Store(block + 8);
        c3.Store(block + 12);
    }
}
