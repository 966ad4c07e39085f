using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Modeling;

/// <summary>Checks a point against every bound and row of its model, unscaled.</summary>
internal static class Feasibility
{
    /// <summary>What a solved point may violate any row or bound by.</summary>
    public const double Tolerance = 1e-6;

    public static bool Holds(Model model, Solution solution) =>
        RowViolation(model, solution.RowValues) <= Tolerance && Violation(solution.Values, model.Lower, model.Upper) <= Tolerance;

    /// <summary>The most by which a row is outside its bounds; not a number if a row is not.</summary>
    public static double RowViolation(Model model, double[] rowValues) => Violation(rowValues, model.RowLower, model.RowUpper);

    /// <summary>The rows that do not hold, each with its <see cref="Excess"/>.</summary>
    public static IEnumerable<(int Row, double Excess)> BrokenRows(Model model, Solution solution) => Enumerable.Range(0, model.RowCount)
        .Select(row => (row, Excess: Excess(solution.RowValues[row], model.RowLower[row], model.RowUpper[row])))
        .Where(broken => !(Math.Abs(broken.Excess) <= Tolerance));

    /// <summary>The amount by which a value is too high, or too low if negative.</summary>
    public static double Excess(double value, double lower, double upper) => value - double.ClampNative(value, lower, upper);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Violation(double[] values, LeasedList<double> lowerBounds, LeasedList<double> upperBounds)
    {
        Span<double> lower = lowerBounds.Span, upper = upperBounds.Span;
        double largest = 0, sum = 0;
        for (int k = 0; k < lower.Length; k++)
        {
            double miss = Math.Abs(Excess(values[k], lower[k], upper[k]));
            (largest, sum) = (double.MaxNative(largest, miss), sum + miss);
        }

        return double.IsNaN(sum) ? sum : largest;
    }
}
