using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// The instances of one pattern, stored as they are evaluated. An evaluator reads the tables in place, so the variables and rows of
/// an entry never change: where a rewound list is given others, it moves to new tables.
/// </summary>
internal sealed class InstanceList(Pattern pattern, ArrayLease? lease)
{
    /// <summary>How many instances are evaluated together.</summary>
    public const int Lanes = 64;

    // How many entries have been written, which is more than the count while the list is being written again.
    private int written;

    // Whether an evaluator may have seen the present tables.
    private bool isShared;

    public Pattern Pattern { get; } = pattern;

    public int Count { get; private set; }

    public int Capacity { get; private set; }

    /// <summary>A column of <see cref="Capacity"/> entries for each variable.</summary>
    public int[] Variables { get; private set; } = [];

    /// <summary>A column of <see cref="Capacity"/> entries for each output.</summary>
    public int[] Rows { get; private set; } = [];

    /// <summary>Tiles of <see cref="TileHeight"/> instances, with a column for each parameter, to be read in one stream.</summary>
    public double[] Parameters { get; private set; } = [];

    public int TileHeight => Math.Min(Capacity, Lanes);

    public void Reserve(int instances)
    {
        if (Count + instances <= Capacity)
            return;
        int capacity = Math.Max(Count + instances, 2 * Capacity), unit = capacity < Lanes ? Hardware.WidestVector : Lanes;
        capacity = (capacity + unit - 1) / unit * unit;
        Variables = Widen(Variables, Pattern.VariableCount, capacity, capacity);
        Rows = Widen(Rows, Pattern.Outputs.Length, capacity, capacity);
        Parameters = Widen(Parameters, Pattern.ParameterCount, capacity, Lanes);
        if (Capacity == 0)
            lease?.OnReturn(() => (Count, Capacity, written) = (0, 0, 0));
        Capacity = capacity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> variables, ReadOnlySpan<double> parameters, ReadOnlySpan<int> rows)
    {
        if (Count == Capacity)
            Reserve(1);
        if (isShared && Count < written && !(Holds(variables, Variables) && Holds(rows, Rows)))
            (Variables, Rows, isShared) = ([.. Variables], [.. Rows], false);
        int lane = Count & (Lanes - 1);
        Write(variables, Variables, Count, Capacity);
        Write(rows, Rows, Count, Capacity);
        Write(parameters, Parameters, ((Count - lane) * parameters.Length) + lane, TileHeight);
        written = Math.Max(written, ++Count);
    }

    /// <summary>Starts again from the first entry.</summary>
    public void Rewind() => (Count, isShared) = (0, true);

    /// <summary>Takes the entries up to this one as they were before the list was rewound.</summary>
    public void MoveTo(int count) => Count = count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(ReadOnlySpan<int> entries, int[] table)
    {
        for (int column = 0; column < entries.Length; column++)
        {
            if (table[(column * Capacity) + Count] != entries[column])
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<T>(ReadOnlySpan<T> entries, T[] table, int first, int stride)
    {
        for (int column = 0; column < entries.Length; column++, first += stride)
            table[first] = entries[column];
    }

    private T[] Widen<T>(T[] table, int columns, int capacity, int tallest)
        where T : unmanaged
    {
        var wider = ArrayLease.BorrowOrMake<T>(lease, columns * capacity);
        if (Capacity >= tallest)
            Array.Copy(table, wider, columns * Capacity);
        for (int column = 0; column < columns && Capacity < tallest; column++)
            Array.Copy(table, column * Capacity, wider, column * Math.Min(capacity, tallest), written);
        return wider;
    }
}
