using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Arithmetic on arrays that are padded to a whole number of hardware vectors.</summary>
internal static class Vectors
{
    /// <summary>Rounds a length up to a multiple of the widest vector.</summary>
    public static int Padded(int length) => (length + Hardware.WidestVector - 1) & -Hardware.WidestVector;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Lanes(this double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Lanes(this double[] values, int start, int length) =>
        MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan(start, length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(this Vector<double> x)
    {
        double largest = x[0];
        for (int k = 1; k < Vector<double>.Count; k++)
            largest = Math.Max(largest, x[k]);
        return largest;
    }

    /// <summary>The largest magnitude; not a number if any entry is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MaxNorm(this double[] values)
    {
        Vector<double> largest = default, sum = default;
        foreach (var x in values.Lanes())
            (largest, sum) = (Vector.MaxNative(largest, Vector.Abs(x)), sum + x);
        return double.IsNaN(Vector.Sum(sum)) ? double.NaN : largest.Largest();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(this double[] left, double[] right)
    {
        Span<Vector<double>> a = left.Lanes(), b = right.Lanes();
        Vector<double> sum = default;
        for (int k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return Vector.Sum(sum);
    }

    /// <summary>The sum of the products' magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double AbsoluteDot(this double[] left, double[] right)
    {
        Span<Vector<double>> a = left.Lanes(), b = right.Lanes();
        Vector<double> sum = default;
        for (int k = 0; k < a.Length; k++)
            sum += Vector.Abs(a[k] * b[k]);
        return Vector.Sum(sum);
    }

    /// <summary>Sets <paramref name="target"/> to x + factor y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Set(this double[] target, double[] x, double factor, double[] y)
    {
        Span<Vector<double>> result = target.Lanes(), a = x.Lanes(), b = y.Lanes();
        for (int k = 0; k < result.Length; k++)
            result[k] = a[k] + (factor * b[k]);
    }
}
