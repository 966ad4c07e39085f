using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PowerFlow.Core.Memory;
using Pair = System.Runtime.Intrinsics.Vector128<double>;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>
/// Gaussian elimination of a matrix of 2 by 2 blocks, in place and by an <see cref="EliminationPlan"/>. Its pivots are the diagonal blocks,
/// so there is no search, and a matrix for which they are too small is refused. No allocation after construction; one thread at a time.
/// </summary>
internal sealed unsafe class PairLu
{
    /// <summary>The length of a block, which is one vector, by rows. A block begins at this times its position in the plan.</summary>
    public const int BlockSize = 4;

    private const int EntrySize = 2 * BlockSize;

    // Beyond this, a pivot has cancelled so far that the factors may be mostly rounding.
    private const double LargestMultiplier = 1e6;

    private readonly EliminationPlan plan;
    private readonly double largestMultiplier;
    private readonly double[] storage;
    private readonly int offset;
    private readonly int length;

    public PairLu(EliminationPlan plan, ArrayLease lease, double largestMultiplier = LargestMultiplier)
    {
        (this.plan, this.largestMultiplier) = (plan, largestMultiplier);
        length = checked((plan.FirstEntry * BlockSize) + (plan.Neighbours.Count * EntrySize));
        storage = lease.Borrow<double>(length + EntrySize);

        // An entry fills one cache line, as long as the collector leaves the array where it is, which it does with a large one.
        fixed (double* first = storage)
            offset = (int)(Hardware.Aligned(first) - first);
    }

    /// <summary>Takes the matrix, with zeros elsewhere.</summary>
    public Span<double> Values => storage.AsSpan(offset, length);

    /// <summary>The sum of the magnitudes in each row of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureRows(Span<double> sizes)
    {
        sizes[..(2 * plan.Size)].Clear();
        fixed (double* values = Values, sum = sizes)
        {
            double* entry = values + (plan.FirstEntry * BlockSize);
            for (int step = 0; step < plan.Size; step++)
            {
                nint pivot = plan.Pivots[step];
                Add(values + (pivot * BlockSize), sum + (2 * pivot));
                for (int p = plan.Start[step]; p < plan.Start[step + 1]; p++, entry += EntrySize)
                {
                    Add(entry, sum + (2 * pivot));
                    Add(entry + BlockSize, sum + (2 * (nint)plan.Neighbours[p]));
                }
            }
        }

        static void Add(double* block, double* sum) => (Vector128.Load(sum) + RowSums(Vector256.Abs(Vector256.Load(block)))).Store(sum);
    }

    /// <summary>
    /// Overwrites b, which has two entries for each node, with the solution of A x = b. The matrix is used up. Returns false, with b
    /// spoilt, if the plan is incomplete, a pivot is too small or an entry is not finite.
    /// </summary>
    public bool Solve(Span<double> b)
    {
        fixed (double* values = Values, x = b[..(2 * plan.Size)])
        {
            if (!plan.IsComplete || !Eliminate(values, x))
                return false;
            Substitute(values, x);
            return true;
        }
    }

    /// <summary>After a successful <see cref="Solve"/>, how many of the pivots have a negative determinant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountNegativePivots()
    {
        int count = 0;
        fixed (double* values = Values)
        {
            for (double* block = values, end = values + (plan.Size * BlockSize); block < end; block += BlockSize)
                count += block[0] * block[3] < block[1] * block[2] ? 1 : 0;
        }
        return count;
    }

    /// <summary>Leaves the pivots inverted, and the multipliers, negated, in their columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Eliminate(double* values, double* x)
    {
        Quad largest = Quad.Zero, check = Quad.Zero;
        fixed (int* pivots = plan.Pivots, start = plan.Start, neighbours = plan.Neighbours.Span, updates = plan.Updates.Span)
        {
            int* update = updates, neighbour = neighbours;
            double* entry = values + (plan.FirstEntry * BlockSize);
            for (nint step = 0, steps = plan.Size; step < steps; step++)
            {
                nint pivot = pivots[step];
                Quad inverse = Invert(Vector256.Load(values + (pivot * BlockSize))), known = Twice(x + (2 * pivot));
                inverse.Store(values + (pivot * BlockSize));
                check += inverse;
                double* first = entry;
                for (int* end = neighbours + start[step + 1]; neighbour < end; neighbour++, entry += EntrySize)
                {
                    Quad upper = Vector256.Load(entry), lower = AddTimesRight(Quad.Zero, Vector256.Load(entry + BlockSize), -inverse);
                    lower.Store(entry + BlockSize);
                    largest = Vector256.MaxNative(largest, Vector256.Abs(lower));
                    double* right = x + (2 * (nint)(*neighbour));
                    (Vector128.Load(right) + RowSums(lower * known)).Store(right);
                    double* diagonal = values + ((nint)(*neighbour) * BlockSize);
                    AddTimesLeft(Vector256.Load(diagonal), lower, upper).Store(diagonal);
                    for (double* other = first; other < entry; other += EntrySize)
                    {
                        nint target = (nint)(*update++) * BlockSize, mirror = target ^ BlockSize;
                        AddTimesLeft(Vector256.Load(values + target), lower, Vector256.Load(other)).Store(values + target);
                        AddTimesRight(Vector256.Load(values + mirror), Vector256.Load(other + BlockSize), upper).Store(values + mirror);
                    }
                }
            }
        }

        return double.IsFinite(Vector256.Sum(check)) && Vector256.LessThanAll(largest, Vector256.Create(largestMultiplier));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(double* values, double* x)
    {
        double* entries = values + (plan.FirstEntry * BlockSize);
        fixed (int* pivots = plan.Pivots, start = plan.Start, neighbours = plan.Neighbours.Span)
        {
            for (nint step = plan.Size - 1; step >= 0; step--)
            {
                Quad sum = Quad.Zero;
                nint pivot = pivots[step];
                for (nint p = start[step + 1] - 1, first = start[step]; p >= first; p--)
                    sum += Vector256.Load(entries + (p * EntrySize)) * Twice(x + (2 * (nint)neighbours[p]));
                Quad rest = Vector256.Create(Vector128.Load(x + (2 * pivot)) - RowSums(sum));
                RowSums(Vector256.Load(values + (pivot * BlockSize)) * rest).Store(x + (2 * pivot));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Twice(double* pair) => Vector256.Create(Vector128.Load(pair));

    // Both give sum + A B. Each shuffles its repeated operand twice and the other once, and the compiler lifts the former out of a loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad AddTimesRight(Quad sum, Quad a, Quad b) => Vector256.MultiplyAddEstimate(
        Vector256.Shuffle(a, Vector256.Create(1, 0, 3, 2)), Vector256.Shuffle(b, Vector256.Create(2, 1, 2, 1)),
        Vector256.MultiplyAddEstimate(a, Vector256.Shuffle(b, Vector256.Create(0, 3, 0, 3)), sum));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad AddTimesLeft(Quad sum, Quad a, Quad b) => Vector256.MultiplyAddEstimate(
        Vector256.Shuffle(b, Vector256.Create(2, 3, 0, 1)), Vector256.Shuffle(a, Vector256.Create(1, 1, 2, 2)),
        Vector256.MultiplyAddEstimate(b, Vector256.Shuffle(a, Vector256.Create(0, 0, 3, 3)), sum));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Invert(Quad a)
    {
        Quad products = a * Vector256.Shuffle(a, Vector256.Create(3, 2, 1, 0));
        Quad determinants = products - Vector256.Shuffle(products, Vector256.Create(1, 0, 3, 2));
        return Vector256.Shuffle(a, Vector256.Create(3, 1, 2, 0)) / determinants;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pair RowSums(Quad a)
    {
        Quad columns = Vector256.Shuffle(a, Vector256.Create(0, 2, 1, 3));
        return columns.GetLower() + columns.GetUpper();
    }
}
