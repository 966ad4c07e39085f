using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>How far an iterate is from the first-order conditions of a minimum, and the test of convergence.</summary>
internal readonly record struct Optimality
{
    /// <summary>
    /// The residual that a row may keep, unscaled. Half of what a solved point promises; the relaxed bounds take a little more.
    /// </summary>
    public const double FeasibilityTolerance = 5e-7;

    /// <summary>The largest residual of a row, unscaled.</summary>
    public double Primal { get; init; }

    /// <summary>The largest entry of the Lagrangian's gradient, relative to the size of the multipliers.</summary>
    public double Dual { get; init; }

    public double MeanComplementarity { get; init; }

    public double LargestComplementarity { get; init; }

    /// <summary>The mean complementarity that leaves the objective above its minimum by a tenth of its size.</summary>
    public double GapScale { get; init; }

    /// <summary>The one number that has to fall to the tolerance.</summary>
    public double Error => Math.Max(Math.Max(Primal, Dual), Math.Max(LargestComplementarity, MeanComplementarity / GapScale));

    /// <summary>Whether the multipliers run off, as when the constraints have no common point, or are not numbers.</summary>
    public bool HasDiverged => !(Error < 1e14 && MeanComplementarity < 1e6);

    /// <summary>Measures an iterate that the form has differentiated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Optimality Of(StandardForm form, Point point, Multipliers multipliers)
    {
        Span<Vector<double>> gradient = form.LagrangianGradient.Lanes(), free = form.Free.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Vector<double> dual = default, size = default, sum = default, largest = default, check = default;
        for (int k = 0; k < free.Length; k++)
        {
            var residual = (free[k] * gradient[k]) - lower[k] + upper[k];
            Vector<double> below = Product(lowerGap[k], lower[k]), above = Product(upperGap[k], upper[k]);
            dual = Vector.MaxNative(dual, Vector.Abs(residual));
            largest = Vector.MaxNative(largest, Vector.MaxNative(below, above));
            (size, sum, check) = (size + lower[k] + upper[k], sum + below + above, check + residual);
        }

        int bounds = Math.Max(1, form.BoundCount);
        double multiplierScale = Math.Clamp(Vector.Sum(size) / bounds, 1, 1e3);
        return new Optimality
        {
            Primal = point.Residual.MaxNorm(),
            Dual = double.IsFinite(Vector.Sum(check)) ? dual.Largest() / multiplierScale : double.NaN,
            MeanComplementarity = Vector.Sum(sum) / bounds,
            LargestComplementarity = largest.Largest(),
            GapScale = Math.Clamp(0.1 * Math.Abs(point.Objective) / bounds, 1e-3, 1e-1),
        };
    }

    /// <summary>Gaps times their multipliers; zero where there is no bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Product(Vector<double> gap, Vector<double> multiplier) =>
        Vector.MinNative(gap, Vector.Create(1e100)) * multiplier;

    public bool IsWithin(double tolerance) => Error <= tolerance && Primal <= FeasibilityTolerance;

    /// <summary>Ipopt's acceptable level: all that is left is a gradient so small that it may be rounding.</summary>
    public bool IsAcceptable(double tolerance) => (this with { Dual = Dual / 100 }).IsWithin(tolerance);

    /// <summary>The error in the barrier problem with this parameter.</summary>
    public double BarrierError(double mu) => Math.Max(Math.Max(Primal, Dual), LargestComplementarity - mu);
}
