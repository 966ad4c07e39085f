namespace PowerFlow.Core.Sparse;

/// <summary>
/// Arrays for work that repeats itself: the k-th request of a round gets the array of the round before, if that is of the same size.
/// Unlike a pool it wastes no room and dies with its owner.
/// </summary>
internal sealed class ArrayStock
{
    private readonly List<Array> arrays = [];
    private int next;

    /// <summary>An array of this length, with any contents, until <see cref="EndRound"/>.</summary>
    public T[] Take<T>(int length)
        where T : unmanaged
    {
        if (next == arrays.Count)
            arrays.Add(Array.Empty<T>());
        if (arrays[next] is not T[] array || array.Length != length)
            arrays[next] = array = GC.AllocateUninitializedArray<T>(length);
        next++;
        return array;
    }

    public void EndRound()
    {
        arrays.RemoveRange(next, arrays.Count - next);
        next = 0;
    }
}
