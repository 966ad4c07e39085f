using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Memory;

/// <summary>
/// Arrays for work that repeats itself: the k-th request of a round gets the array of the round before, if that is of the same size.
/// Unlike a pool it wastes no room and dies with its owner.
/// </summary>
/// <param name="mostBytes">What a round takes beyond this is not kept.</param>
internal sealed class ArrayStock(long mostBytes = long.MaxValue)
{
    private readonly List<(Array? Array, bool IsPinned)> kept = [];
    private int next;
    private long bytes;

    /// <summary>An array of this length, with any contents, until <see cref="EndRound"/>.</summary>
    public T[] Take<T>(int length, bool pinned = false)
        where T : unmanaged
    {
        if ((bytes += (long)length * Unsafe.SizeOf<T>()) > mostBytes)
            return GC.AllocateUninitializedArray<T>(length, pinned);
        if (next == kept.Count)
            kept.Add(default);
        if (kept[next].Array is not T[] array || array.Length != length || kept[next].IsPinned != pinned)
            kept[next] = (array = GC.AllocateUninitializedArray<T>(length, pinned), pinned);
        next++;
        return array;
    }

    public void EndRound()
    {
        kept.RemoveRange(next, kept.Count - next);
        (next, bytes) = (0, 0);
    }
}
