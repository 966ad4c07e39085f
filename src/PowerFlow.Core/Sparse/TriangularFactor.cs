using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    public void SubtractColumn(int column, double factor, double[] x)
    {
        ref int row = ref MemoryMarshal.GetArrayDataReference(rows);
        ref double value = ref MemoryMarshal.GetArrayDataReference(values), target = ref MemoryMarshal.GetArrayDataReference(x);
        nint p = start[column], end = start[column + 1];
        for (; p + 1 < end; p += 2)
        {
            ref double first = ref Unsafe.Add(ref target, Unsafe.Add(ref row, p));
            ref double second = ref Unsafe.Add(ref target, Unsafe.Add(ref row, p + 1));
            (first, second) = (first - factor * Unsafe.Add(ref value, p), second - factor * Unsafe.Add(ref value, p + 1));
        }
        if (p < end)
            Unsafe.Add(ref target, Unsafe.Add(ref row, p)) -= factor * Unsafe.Add(ref value, p);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int column, double[] x)
    {
        ref int row = ref MemoryMarshal.GetArrayDataReference(rows);
        ref double value = ref MemoryMarshal.GetArrayDataReference(values);
        double sum = 0;
        for (nint p = start[column], end = start[column + 1]; p < end; p++)
            sum += Unsafe.Add(ref value, p) * x[Unsafe.Add(ref row, p)];
        return sum;
    }
}
