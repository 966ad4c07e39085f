using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>The off-diagonal part of L or U, in compressed columns that are appended one at a time.</summary>
internal sealed class TriangularFactor
{
    private int[] start = [0];
    private int[] rows = [];
    private double[] values = [];

    public int Count { get; private set; }

    public Span<int> AllRows => rows.AsSpan(0, Count);

    public void Clear(int columns)
    {
        if (start.Length <= columns)
            start = new int[columns + 1];
        Count = 0;
    }

    public void Reserve(int entries)
    {
        if (Count + entries <= rows.Length)
            return;
        int capacity = Math.Max(Count + entries, rows.Length + rows.Length / 2);
        Array.Resize(ref rows, capacity);
        Array.Resize(ref values, capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, double value)
    {
        rows[Count] = row;
        values[Count++] = value;
    }

    public void EndColumn(int column) => start[column + 1] = Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Rows(int column) => rows.AsSpan(start[column], start[column + 1] - start[column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Values(int column) => values.AsSpan(start[column], start[column + 1] - start[column]);

    /// <summary>x -= factor * column. Nearly all of a factorisation's time is spent here, hence no bounds checks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void SubtractColumn(int column, double factor, double[] x)
    {
        nint p = start[column], end = start[column + 1];
        fixed (int* rows = this.rows)
        fixed (double* values = this.values, target = x)
        {
            for (; p + 1 < end; p += 2)
            {
                double* first = target + rows[p], second = target + rows[p + 1];
                double a = *first - factor * values[p], b = *second - factor * values[p + 1];
                *first = a;
                *second = b;
            }
            if (p < end)
                target[rows[p]] -= factor * values[p];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int column, double[] x)
    {
        ReadOnlySpan<int> rows = Rows(column);
        ReadOnlySpan<double> values = Values(column);
        double sum = 0;
        for (int p = 0; p < rows.Length; p++)
            sum += values[p] * x[rows[p]];
        return sum;
    }
}
