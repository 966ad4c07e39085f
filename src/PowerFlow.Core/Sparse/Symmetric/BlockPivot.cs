using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lane = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Diagonalises symmetric 4 by 4 blocks by congruence, M' A M = D, with complete pivoting (Bunch and Parlett, 1971). Where they would take
/// a 2 by 2 pivot, one row and column is added to the other first (Lagrange's reduction), so D is diagonal and its signs are the inertia.
/// </summary>
/// <remarks>
/// One block is a long chain of searches and divisions that wait for each other. So four are done at once, one to a lane, with masks in
/// place of branches.
/// </remarks>
internal static unsafe class BlockPivot
{
    /// <summary>How many blocks are done at once.</summary>
    public const int Count = 4;

    public const int ScratchSize = 10 * BlockPattern.BlockSize;

    // A diagonal entry is the pivot if it is at least this share of the largest entry, which bounds the multipliers.
    private const double Threshold = 0.25;

    /// <summary>Overwrites blocks, whose lower triangles are read, with their M. Returns false if one is singular or not finite.</summary>
    /// <param name="blocks">The blocks. One may be listed more than once.</param>
    /// <param name="inverses">Each takes the four entries of the inverse of its block's D.</param>
    /// <param name="scratch">Room for <see cref="ScratchSize"/> numbers. The matrices do not fit into sixteen registers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Diagonalise(double** blocks, double** inverses, double* scratch)
    {
        Quartet* a = (Quartet*)scratch, m = a + 4, inverse = a + 8, done = a + 9;
        Read(blocks, a);
        Lane one = Lane.One, zero = Lane.Zero, check = zero;
        (m[0], m[1]) = (new(one, zero, zero, zero), new(zero, one, zero, zero));
        (m[2], m[3]) = (new(zero, zero, one, zero), new(zero, zero, zero, one));
        *inverse = *done = default;
        for (int step = 0; step < 3; step++)
        {
            Quartet pivot = Choose(a, out Quartet u), column = Product(a, u), basis = Product(m, u);
            Lane entry = column.Dot(u), reciprocal = one / entry;
            *inverse |= pivot & reciprocal;
            *done |= pivot;
            check += entry * reciprocal;

            Quartet factors = column * -reciprocal;
            a[0] = a[0].Plus(column, factors.X0).Without(pivot) & ~pivot.X0;
            a[1] = a[1].Plus(column, factors.X1).Without(pivot) & ~pivot.X1;
            a[2] = a[2].Plus(column, factors.X2).Without(pivot) & ~pivot.X2;
            a[3] = a[3].Plus(column, factors.X3).Without(pivot) & ~pivot.X3;
            factors = factors.Without(pivot) | (pivot & one);
            m[0] = (m[0] & ~pivot.X0).Plus(basis, factors.X0);
            m[1] = (m[1] & ~pivot.X1).Plus(basis, factors.X1);
            m[2] = (m[2] & ~pivot.X2).Plus(basis, factors.X2);
            m[3] = (m[3] & ~pivot.X3).Plus(basis, factors.X3);
        }

        Lane last = a[0].X0 + a[1].X1 + a[2].X2 + a[3].X3, lastInverse = one / last;
        (*inverse | new Quartet(lastInverse, lastInverse, lastInverse, lastInverse).Without(*done)).Scatter(inverses, 0);
        for (int j = 0; j < 4; j++)
            m[j].Scatter(blocks, 4 * j);

        // A pivot times its inverse is not a number if the pivot is zero or not finite. Any such entry of A reaches the first pivot.
        return double.IsFinite(Vector256.Sum(check + (last * lastInverse)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Read(double** blocks, Quartet* a)
    {
        Quartet a0 = Quartet.Gather(blocks, 0), a1 = Quartet.Gather(blocks, 4), a2 = Quartet.Gather(blocks, 8);
        a[0] = a0;
        a[1] = new(a0.X1, a1.X1, a1.X2, a1.X3);
        a[2] = new(a0.X2, a1.X2, a2.X2, a2.X3);
        a[3] = new(a0.X3, a1.X3, a2.X3, Quartet.Gather(blocks, 12).X3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quartet Product(Quartet* a, in Quartet x) => (a[0] * x.X0).Plus(a[1], x.X1).Plus(a[2], x.X2).Plus(a[3], x.X3);

    /// <summary>
    /// Returns the mask of the next pivot's place, and a u whose u' A u is that pivot: the place's unit vector, to which, if the diagonal
    /// is too small, that of the largest entry's other place is added with the sign that makes the pivot at least twice that entry.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quartet Choose(Quartet* a, out Quartet u)
    {
        Quartet diagonal = new(a[0].X0, a[1].X1, a[2].X2, a[3].X3), size = diagonal.Abs();
        Quartet byRow = a[0].Abs().Max(a[1].Abs()).Max(a[2].Abs().Max(a[3].Abs()));
        Lane largestDiagonal = size.Largest(), largest = byRow.Largest(), isPair = Vector256.LessThan(largestDiagonal, Threshold * largest);
        Quartet pivot = (byRow.First(largest) & isPair) | (size.First(largestDiagonal) & ~isPair);
        Quartet row = new(a[0].At(pivot), a[1].At(pivot), a[2].At(pivot), a[3].At(pivot)), partner = row.Abs().First(largest) & isPair;
        Lane isOpposed = Vector256.LessThan((diagonal.At(pivot) + diagonal.At(partner)) * row.At(partner), Lane.Zero);
        u = (pivot & Lane.One) | (partner & (Lane.One | (isOpposed & Vector256.Create(double.NegativeZero))));
        return pivot;
    }
}
