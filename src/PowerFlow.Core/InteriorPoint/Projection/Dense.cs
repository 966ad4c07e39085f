using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>Arithmetic on spans of any length.</summary>
internal static class Dense
{
    /// <summary>The second span may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var (lanes, k) = (Vector<double>.Zero, 0);
        for (; k <= left.Length - Vector<double>.Count; k += Vector<double>.Count)
            lanes += new Vector<double>(left[k..]) * new Vector<double>(right[k..]);
        double sum = Vector.Sum(lanes);
        for (; k < left.Length; k++)
            sum += left[k] * right[k];
        return sum;
    }

    /// <summary>
    /// The first place from <paramref name="k"/> on whose value is not between its bounds, or the length if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextOutside(ReadOnlySpan<double> values, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int k)
    {
        for (; k <= lower.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var lanes = new Vector<double>(values[k..]);
            if (!Vector.GreaterThanOrEqualAll(lanes, new(lower[k..])) || !Vector.LessThanOrEqualAll(lanes, new(upper[k..])))
                break;
        }

        while (k < lower.Length && values[k] >= lower[k] && values[k] <= upper[k])
            k++;
        return k;
    }
}
