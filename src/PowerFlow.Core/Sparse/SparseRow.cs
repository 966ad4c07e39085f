using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>Arithmetic on one row of a pinned matrix. Most rows of a grid's Jacobian are flow limits, with four entries.</summary>
internal static unsafe class SparseRow
{
    /// <summary>The length that has a path without a loop.</summary>
    public const int CommonLength = 4;

    /// <summary>The product of a row with x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(int* start, int* column, double* values, nint row, double* x)
    {
        nint p = start[row], end = start[row + 1];
        if (end - p == CommonLength)
        {
            return (values[p] * x[column[p]]) + (values[p + 1] * x[column[p + 1]]) + (values[p + 2] * x[column[p + 2]])
                + (values[p + 3] * x[column[p + 3]]);
        }

        double sum = 0;
        for (; p < end; p++)
            sum += values[p] * x[column[p]];
        return sum;
    }

    /// <summary>Adds a multiple of a row to x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(int* start, int* column, double* values, nint row, double factor, double* x)
    {
        nint p = start[row], end = start[row + 1];
        for (; p + CommonLength <= end; p += CommonLength)
        {
            x[column[p]] += values[p] * factor;
            x[column[p + 1]] += values[p + 1] * factor;
            x[column[p + 2]] += values[p + 2] * factor;
            x[column[p + 3]] += values[p + 3] * factor;
        }

        for (; p < end; p++)
            x[column[p]] += values[p] * factor;
    }
}
