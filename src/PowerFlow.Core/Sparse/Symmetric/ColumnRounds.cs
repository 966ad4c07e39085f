using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>Deals the columns of a factor into rounds whose members depend only on earlier rounds.</summary>
internal static class ColumnRounds
{
    /// <summary>
    /// Each column takes the first free place after its children's rounds, which keeps to about the order of the columns, and so to the
    /// cache. A round that stays short repeats its last column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(FillPattern fill, int size)
    {
        int[] places = GC.AllocateUninitializedArray<int>(fill.Columns * size), taken = new int[fill.Columns + 1];
        int[] earliest = new int[fill.Columns];
        int firstOpen = 0, rounds = 0;
        for (int j = 0; j < fill.Columns; j++)
        {
            while (taken[firstOpen] == size)
                firstOpen++;
            int round = Math.Max(firstOpen, earliest[j]);
            while (taken[round] == size)
                round++;
            for (int place = taken[round]++; place < size; place++)
                places[(round * size) + place] = j;
            rounds = Math.Max(rounds, round + 1);
            int below = fill.ColumnStart[j] + 1;
            if (below < fill.ColumnStart[j + 1])
                earliest[fill.Row[below]] = Math.Max(earliest[fill.Row[below]], round + 1);
        }

        return places[..(rounds * size)];
    }
}
