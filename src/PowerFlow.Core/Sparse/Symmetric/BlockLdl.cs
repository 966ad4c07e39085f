using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static PowerFlow.Core.Sparse.Symmetric.BlockKernels;
using Lane = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// Factors symmetric indefinite matrices of one pattern, left-looking, in 4 by 4 blocks with pivoting inside the diagonal blocks only.
/// With M' A11 M = D and W = A21 M, the rest of the matrix is A22 - W inv(D) W'. Only M, inv(D) and W are kept: forming the inverse
/// of A11 would square the effect of its condition. No allocation after construction; one thread at a time.
/// </summary>
internal sealed unsafe class BlockLdl
{
    private const int Size = BlockPattern.BlockSize;
    private const int Width = BlockOrdering.Width;
    private const int Round = BlockPivot.Count;

    private readonly BlockPattern pattern;
    private readonly FillPattern fill;
    private readonly int[] rounds;
    private readonly int[] emptyDiagonals;
    private readonly double[] blocks;
    private readonly double[] inversePivots;
    private readonly double[] work;
    private readonly nint[] blockOfRow;

    /// <inheritdoc cref="BlockOrdering.Place"/>
    public BlockLdl(RowPattern pattern, int[] groupOf, IReadOnlyList<int>? leading = null)
    {
        this.pattern = new BlockPattern(pattern, groupOf, leading);
        fill = this.pattern.Fill;
        rounds = ColumnRounds.Of(fill, Round);
        blocks = GC.AllocateUninitializedArray<double>((fill.Row.Length + 1) * Size, pinned: true);
        inversePivots = new double[fill.Columns * Width];
        work = new double[fill.Columns * Width];
        blockOfRow = new nint[fill.Columns];
        var used = new bool[work.Length];
        foreach (int position in this.pattern.Position)
            used[position] = true;
        var empty = new List<int>();
        for (int lane = 0; lane < used.Length; lane++)
        {
            if (!used[lane])
                empty.Add((fill.ColumnStart[lane / Width] * Size) + (lane % Width * (Width + 1)));
        }

        emptyDiagonals = [.. empty];
    }

    /// <summary>How many eigenvalues of the last matrix factored are negative.</summary>
    public int NegativeCount { get; private set; }

    /// <summary>The number of blocks in the factor.</summary>
    public int BlockCount => fill.Row.Length;

    public BlockPattern Pattern => pattern;

    /// <summary>inv(D), by lanes.</summary>
    public ReadOnlySpan<double> InversePivots => inversePivots;

    private double* Blocks => Hardware.Aligned((double*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(blocks)));

    /// <summary>
    /// Factors the matrix with these entries of the pattern. Returns false if a diagonal block turns out singular or not finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(ReadOnlySpan<double> values)
    {
        Load(values);
        double* unaligned = stackalloc double[Math.Max(Size * Panel.MostColumns, BlockPivot.ScratchSize) + Hardware.WidestVector];
        double* blocks = Blocks, scratch = Hardware.Aligned(unaligned);
        double** diagonals = stackalloc double*[Round], inverses = stackalloc double*[Round], panel = stackalloc double*[Panel.MostColumns];
        int negatives = 0;
        fixed (int* start = fill.ColumnStart, firstRound = rounds)
        fixed (double* inverse = inversePivots)
        {
            for (int* round = firstRound, end = firstRound + rounds.Length; round < end; round += Round)
            {
                int count = 0;
                for (int place = 0; place < Round; place++)
                {
                    int j = round[place];
                    diagonals[place] = blocks + ((nint)start[j] * Size);
                    inverses[place] = inverse + (j * Width);
                    if (place == 0 || j != round[place - 1])
                        UpdateColumn(round[count++], blocks, inverse, panel, scratch);
                }

                if (!BlockPivot.Diagonalise(diagonals, inverses, scratch))
                    return false;
                for (int place = 0; place < count; place++)
                {
                    negatives += int.PopCount((int)Vector256.Load(inverses[place]).ExtractMostSignificantBits());
                    MultiplyRight(diagonals[place] + Size, start[round[place] + 1] - start[round[place]] - 1, diagonals[place]);
                }
            }
        }

        NegativeCount = negatives;
        return true;
    }

    /// <summary>Overwrites b with the solution of A x = b.</summary>
    public void Solve(Span<double> b)
    {
        SolveForward(b, work);
        SolveBackward(work, b);
    }

    /// <summary>The first half of a solve. Its result is held by lanes, and not yet scaled by inv(D).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveForward(ReadOnlySpan<double> b, double[] halfway)
    {
        int[] position = pattern.Position;
        Array.Clear(halfway);
        for (int k = 0; k < position.Length; k++)
            halfway[position[k]] = b[k];
        fixed (int* start = fill.ColumnStart, row = fill.Row)
        fixed (double* x = halfway, inverse = inversePivots)
        {
            double* blocks = Blocks;
            for (int j = 0; j < fill.Columns; j++)
                Forward(j, blocks, x, inverse, start, row);
        }
    }

    /// <summary>The same in place, for lanes that are zero off these columns, which form a path from a root of the tree down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveForwardAlong(ReadOnlySpan<int> path, double[] lanes)
    {
        fixed (int* start = fill.ColumnStart, row = fill.Row)
        fixed (double* x = lanes, inverse = inversePivots)
        {
            double* blocks = Blocks;
            for (int depth = path.Length - 1; depth >= 0; depth--)
                Forward(path[depth], blocks, x, inverse, start, row);
        }
    }

    /// <summary>The second half of a solve. It leaves <paramref name="halfway"/> as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveBackward(double[] halfway, Span<double> solution)
    {
        int[] position = pattern.Position;
        double[] work = this.work;
        fixed (int* start = fill.ColumnStart, row = fill.Row)
        fixed (double* y = halfway, x = work, inverse = inversePivots)
            Backward(y, x, inverse, start, row);
        for (int k = 0; k < position.Length; k++)
            solution[k] = work[position[k]];
    }

    // Subtracts what the earlier columns contribute. One whose parent comes next, and is as tall from here down, has the same rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateColumn(int j, double* blocks, double* inverse, double** panel, double* scratch)
    {
        fixed (int* start = fill.ColumnStart, row = fill.Row, column = fill.SourceColumn, entry = fill.SourceEntry)
        fixed (nint* blockOfRow = this.blockOfRow)
        {
            var targets = (double**)blockOfRow;
            for (nint p = start[j]; p < start[j + 1]; p++)
                targets[row[p]] = blocks + (p * Size);
            for (int s = fill.RowStart[j], end = fill.RowStart[j + 1], width; s < end; s += width)
            {
                int first = entry[s], height = start[column[s] + 1] - first;
                int most = height < Panel.LeastHeight ? 1 : Math.Min(Panel.MostColumns, end - s);
                for (width = 1; width < most; width++)
                {
                    int next = column[s + width];
                    if (next != row[start[column[s + width - 1]] + 1] || start[next + 1] - entry[s + width] != height)
                        break;
                }

                if (width == 1)
                {
                    Update(blocks + ((nint)first * Size), row + first, height, inverse + (column[s] * Width), targets, scratch);
                    continue;
                }

                for (int k = 0; k < width; k++)
                    ScaleColumns(panel[k] = blocks + ((nint)entry[s + k] * Size), inverse + (column[s + k] * Width), scratch + (k * Size));
                Panel.Update(panel, scratch, width, row + first, height, targets);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<double> values)
    {
        var blocks = new Span<double>(Blocks, BlockCount * Size);
        blocks.Clear();
        foreach (int slot in emptyDiagonals)
            blocks[slot] = 1;
        int[] slots = pattern.Slots;
        for (int k = 0; k < slots.Length; k++)
            blocks[slots[k]] = values[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Forward(nint j, double* blocks, double* x, double* inverse, int* start, int* row)
    {
        double* block = blocks + ((nint)start[j] * Size);
        Lane b = Vector256.Load(x + (j * Width));
        Lane y = Sums(Vector256.Load(block) * b, Vector256.Load(block + 4) * b, Vector256.Load(block + 8) * b,
            Vector256.Load(block + 12) * b);
        y.Store(x + (j * Width));
        Lane t = -y * Vector256.Load(inverse + (j * Width));
        Lane t0 = Spread(t, 0), t1 = Spread(t, 1), t2 = Spread(t, 2), t3 = Spread(t, 3);
        block += Size;
        for (nint p = start[j] + 1, end = start[j + 1]; p < end; p++, block += Size)
        {
            double* target = x + (row[p] * Width);
            AddProduct(Vector256.Load(target), block, t0, t1, t2, t3).Store(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(double* y, double* x, double* inverse, int* start, int* row)
    {
        double* block = Blocks + ((nint)(BlockCount - 1) * Size);
        for (int j = fill.Columns - 1; j >= 0; j--, block -= Size)
        {
            Lane s0 = Lane.Zero, s1 = Lane.Zero, s2 = Lane.Zero, s3 = Lane.Zero;
            for (nint p = start[j + 1] - 1, first = start[j]; p > first; p--, block -= Size)
            {
                Lane known = Vector256.Load(x + (row[p] * Width));
                s0 = Add(s0, Vector256.Load(block), known);
                s1 = Add(s1, Vector256.Load(block + 4), known);
                s2 = Add(s2, Vector256.Load(block + 8), known);
                s3 = Add(s3, Vector256.Load(block + 12), known);
            }

            Lane t = (Vector256.Load(y + (j * Width)) - Sums(s0, s1, s2, s3)) * Vector256.Load(inverse + (j * Width));
            Product(block, t).Store(x + (j * Width));
        }
    }
}
