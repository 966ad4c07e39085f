using System.Collections;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Memory;

/// <summary>A growing list of numbers whose storage, if there is a lease, is borrowed. It is empty once the lease has ended.</summary>
internal sealed class LeasedList<T>(ArrayLease? lease) : IReadOnlyList<T>
    where T : unmanaged
{
    private T[] items = [];

    public int Count { get; private set; }

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return ref items[index];
        }
    }

    T IReadOnlyList<T>.this[int index] => this[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Reserve(1);
        items[Count++] = item;
    }

    /// <summary>Appends the items that were there before the list was cleared, or any others, to be written by the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int count)
    {
        if (Count + count > items.Length)
            Reserve(count);
        return items.AsSpan((Count += count) - count, count);
    }

    public void Clear() => Count = 0;

    /// <summary>Takes out the items from this one on.</summary>
    public T[] Pop(int start)
    {
        T[] popped = [.. Span[start..]];
        Count = start;
        return popped;
    }

    /// <summary>Makes room for this many more items.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Reserve(int count)
    {
        if (Count + count <= items.Length)
            return;
        if (items.Length == 0)
            lease?.OnReturn(() => (items, Count) = ([], 0));
        int capacity = Math.Max(Count + count, Math.Max(4, 2 * items.Length));
        var larger = ArrayLease.BorrowOrMake<T>(lease, capacity);
        items.CopyTo(larger, 0);
        items = larger;
    }

    public IEnumerator<T> GetEnumerator() => items.Take(Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
