using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// The LU of a matrix of 2 by 2 blocks whose pattern is symmetric, left-looking and in place. Its pivots are the diagonal blocks, so there
/// is no search, and a matrix for which they are too small is refused. No allocation after construction; one thread at a time.
/// </summary>
/// <remarks>
/// A block is one vector, by rows. Each entry (i, j) of the fill pattern holds two: first the one at (i, j), then the one at (j, i).
/// They become L, whose diagonal is the identity, and U, whose diagonal is stored inverted.
/// </remarks>
internal sealed unsafe class PairLu
{
    private const int Size = 4;
    private const int EntrySize = 2 * Size;

    // Beyond this, a pivot has cancelled so far that the factors may be mostly rounding.
    private const double LargestMultiplier = 1e6;

    private readonly FillPattern fill;
    private readonly int[] entryOfRow;
    private readonly double[] storage;
    private readonly int offset;

    /// <param name="graph">Joins two pairs, in both directions, wherever either block between them has an entry.</param>
    /// <param name="lease">Lends the storage.</param>
    public PairLu(RowPattern graph, ArrayLease lease)
    {
        fill = new FillPattern(graph, MinimumDegree.Order(graph.RowCount, graph.Start, graph.Column, weights: null));
        entryOfRow = new int[fill.Columns];
        SpareBlock = checked(fill.Row.Length * EntrySize);
        storage = lease.Borrow<double>(SpareBlock + (2 * EntrySize));

        // An entry fills one cache line, as long as the collector leaves the array where it is, which it does with a large one.
        fixed (double* first = storage)
            offset = (int)(Hardware.Aligned(first) - first);
    }

    /// <summary>Takes the matrix, with zeros elsewhere, and then holds its factors.</summary>
    public Span<double> Values => storage.AsSpan(offset, SpareBlock + Size);

    /// <summary>Where a block that is no part of the matrix begins in <see cref="Values"/>.</summary>
    public int SpareBlock { get; }

    /// <summary>The number that each pair of the graph has here: the step at which it is eliminated.</summary>
    public int[] StepOf => fill.StepOf;

    /// <summary>Where the block between two steps begins in <see cref="Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BlockAt(int row, int column) =>
        (fill.Find(Math.Max(row, column), Math.Min(row, column)) * EntrySize) + (row < column ? Size : 0);

    /// <summary>The sum of the magnitudes in each row of the matrix, before it is factored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureRows(Span<double> sizes)
    {
        sizes[..(2 * fill.Columns)].Clear();
        fixed (double* values = Values, sum = sizes)
        {
            for (nint j = 0; j < fill.Columns; j++)
            {
                for (nint p = fill.ColumnStart[j], first = p; p < fill.ColumnStart[j + 1]; p++)
                {
                    Add(values + (p * EntrySize), sum + (2 * (nint)fill.Row[p]));
                    if (p > first)
                        Add(values + (p * EntrySize) + Size, sum + (2 * j));
                }
            }
        }

        static void Add(double* block, double* sum) => (Vector128.Load(sum) + RowSums(Vector256.Abs(Vector256.Load(block)))).Store(sum);
    }

    /// <summary>Returns false if a pivot is too small or an entry is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor()
    {
        Quad largest = Quad.Zero, check = Quad.Zero;
        fixed (int* start = fill.ColumnStart, row = fill.Row, rowStart = fill.RowStart, entryOfRow = this.entryOfRow)
        fixed (int* sourceColumn = fill.SourceColumn, sourceEntry = fill.SourceEntry)
        fixed (double* values = Values)
        {
            for (nint j = 0, columns = fill.Columns; j < columns; j++)
            {
                nint first = start[j], end = start[j + 1];
                for (nint p = first + 1; p < end; p++)
                    entryOfRow[row[p]] = (int)p;
                Quad pivot = Vector256.Load(values + (first * EntrySize));
                for (nint s = rowStart[j], last = rowStart[j + 1]; s < last; s++)
                {
                    nint p = sourceEntry[s];
                    Quad left = Vector256.Load(values + (p * EntrySize)), right = Vector256.Load(values + (p * EntrySize) + Size);
                    pivot -= TimesRight(left, right);
                    for (nint stop = start[sourceColumn[s] + 1]; ++p < stop;)
                    {
                        double* source = values + (p * EntrySize), target = values + ((nint)entryOfRow[row[p]] * EntrySize);
                        (Vector256.Load(target) - TimesRight(Vector256.Load(source), right)).Store(target);
                        (Vector256.Load(target + Size) - TimesLeft(left, Vector256.Load(source + Size))).Store(target + Size);
                    }
                }

                Quad inverse = Invert(pivot);
                inverse.Store(values + (first * EntrySize));
                check += inverse;
                for (nint p = first + 1; p < end; p++)
                {
                    Quad multiplier = TimesRight(Vector256.Load(values + (p * EntrySize)), inverse);
                    multiplier.Store(values + (p * EntrySize));
                    largest = Vector256.MaxNative(largest, Vector256.Abs(multiplier));
                }
            }
        }

        return double.IsFinite(Vector256.Sum(check)) && Vector256.LessThanAll(largest, Vector256.Create(LargestMultiplier));
    }

    /// <summary>Overwrites b, which has two entries for each step, with the solution of A x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        fixed (int* start = fill.ColumnStart, row = fill.Row)
        fixed (double* values = Values, x = b[..(2 * fill.Columns)])
        {
            for (nint j = 0; j < fill.Columns; j++)
            {
                Quad known = Vector256.Create(Vector128.Load(x + (2 * j)));
                for (nint p = start[j] + 1, end = start[j + 1]; p < end; p++)
                {
                    double* target = x + (2 * (nint)row[p]);
                    (Vector128.Load(target) - RowSums(Vector256.Load(values + (p * EntrySize)) * known)).Store(target);
                }
            }

            for (nint j = fill.Columns - 1; j >= 0; j--)
            {
                Quad sum = Quad.Zero;
                nint first = start[j];
                for (nint p = start[j + 1] - 1; p > first; p--)
                    sum += Vector256.Load(values + (p * EntrySize) + Size) * Vector256.Create(Vector128.Load(x + (2 * (nint)row[p])));
                Quad rest = Vector256.Create(Vector128.Load(x + (2 * j)) - RowSums(sum));
                RowSums(Vector256.Load(values + (first * EntrySize)) * rest).Store(x + (2 * j));
            }
        }
    }

    // Both give A B. Each shuffles its repeated operand twice and the other once, and the compiler lifts the former out of a loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad TimesRight(Quad a, Quad b) => Vector256.MultiplyAddEstimate(
        a, Vector256.Shuffle(b, Vector256.Create(0, 3, 0, 3)),
        Vector256.Shuffle(a, Vector256.Create(1, 0, 3, 2)) * Vector256.Shuffle(b, Vector256.Create(2, 1, 2, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad TimesLeft(Quad a, Quad b) => Vector256.MultiplyAddEstimate(
        b, Vector256.Shuffle(a, Vector256.Create(0, 0, 3, 3)),
        Vector256.Shuffle(b, Vector256.Create(2, 3, 0, 1)) * Vector256.Shuffle(a, Vector256.Create(1, 1, 2, 2)));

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
