using System.Buffers;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Memory;

/// <summary>
/// Borrows large arrays from the shared pool, for the call that owns the lease. Fresh ones would cost a short solve as much in page
/// faults and collections as its arithmetic does.
/// </summary>
internal sealed class ArrayLease : IDisposable
{
    private Action? returnAll;

    /// <summary>Larger arrays are made anew, and so do not stay in the shared pool.</summary>
    private long MostPooledBytes { get; init; } = long.MaxValue;

    /// <summary>For reading a file. The buffers of a large one would lie idle in the pool through a solve that dwarfs their cost.</summary>
    public static ArrayLease ForReading() => new() { MostPooledBytes = 3 << 20 };

    /// <summary>Borrows if there is a lease, and otherwise makes an array of exactly this length. Either may have any contents.</summary>
    public static T[] BorrowOrMake<T>(ArrayLease? lease, int length)
        where T : unmanaged => lease?.Borrow<T>(length) ?? GC.AllocateUninitializedArray<T>(length);

    /// <summary>An array of at least this length, with any contents. It must not be touched after <see cref="Dispose"/>.</summary>
    public T[] Borrow<T>(int length)
        where T : unmanaged
    {
        if ((long)length * Unsafe.SizeOf<T>() > MostPooledBytes)
            return GC.AllocateUninitializedArray<T>(length);
        T[] array = ArrayPool<T>.Shared.Rent(length);
        returnAll += () => ArrayPool<T>.Shared.Return(array);
        return array;
    }

    /// <summary>Runs when the arrays go back, for an owner that may outlive them.</summary>
    public void OnReturn(Action forget) => returnAll += forget;

    /// <summary>A lease that ends with this one, and may be disposed and used again before that.</summary>
    public ArrayLease Inner()
    {
        var inner = new ArrayLease();
        returnAll += inner.Dispose;
        return inner;
    }

    public void Dispose()
    {
        returnAll?.Invoke();
        returnAll = null;
    }
}
