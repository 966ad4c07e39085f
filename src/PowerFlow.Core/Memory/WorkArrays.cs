namespace PowerFlow.Core.Memory;

/// <summary>
/// Makes the arrays of the solver's analysis and work space: new ones, or within <see cref="From"/> those of a stock. They are always of
/// exactly the length asked for.
/// </summary>
internal static class WorkArrays
{
    [ThreadStatic]
    private static ArrayStock? stock;

    /// <summary>
    /// Runs a construction on the arrays of a stock, if there is one. Nothing that it makes here may outlive the stock's round, so it must
    /// call no code of a user's.
    /// </summary>
    public static T From<T>(ArrayStock? source, Func<T> construct)
    {
        (var outer, stock) = (stock, source);
        try
        {
            return construct();
        }
        finally
        {
            stock = outer;
        }
    }

    public static T[] Zeroed<T>(int length)
        where T : unmanaged
    {
        if (stock?.Take<T>(length) is not { } array)
            return new T[length];
        Array.Clear(array);
        return array;
    }

    /// <summary>An array with any contents.</summary>
    public static T[] Unset<T>(int length, bool pinned = false)
        where T : unmanaged => stock?.Take<T>(length, pinned) ?? GC.AllocateUninitializedArray<T>(length, pinned);
}
