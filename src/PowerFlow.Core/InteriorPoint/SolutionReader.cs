using System.Runtime.InteropServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Turns a method's iterate into a solution in the model's own terms, and checks it against the model afresh.</summary>
internal static class SolutionReader
{
    /// <summary>What a solved point may violate any row or bound by, unscaled.</summary>
    public const double Promise = 1e-6;

    public static Solution Read(BarrierMethod method, Model model)
    {
        var (form, multipliers) = (method.Form, method.Multipliers);
        double[] relaxed = method.Point.Variables[..model.VariableCount], values = new double[model.VariableCount];
        double[] boundPrices = new double[model.VariableCount], rowPrices = new double[model.RowCount];
        double unit = form.IsElastic ? 1 : 1 / form.ObjectiveScale;
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = Math.Clamp(relaxed[k], model.Lower[k], model.Upper[k]);
            boundPrices[k] = unit * (form.Free[k] > 0 ? multipliers.Lower[k] - multipliers.Upper[k] : form.LagrangianGradient[k]);
        }

        for (int row = 0; row < rowPrices.Length; row++)
            rowPrices[row] = -unit * multipliers.Rows[row];

        // The last hair's breadth back inside the bounds can upset a steep row; the point then stays where the method left it.
        form.Evaluator.EvaluateValues(values);
        if (!(RowViolation(model, form.Evaluator.Values) <= Optimality.FeasibilityTolerance))
            form.Evaluator.EvaluateValues(values = relaxed);
        return new Solution(values, form.Evaluator.Values[..model.RowCount], rowPrices, boundPrices);
    }

    public static bool Holds(Model model, Solution solution) =>
        RowViolation(model, solution.RowValues) <= Promise && Violation(model.Lower, solution.Values, model.Upper) <= Promise;

    /// <summary>The most by which a row is outside its bounds; not a number if a row is not.</summary>
    public static double RowViolation(Model model, double[] rowValues) => Violation(model.RowLower, rowValues, model.RowUpper);

    private static double Violation(List<double> lowerBounds, double[] values, List<double> upperBounds)
    {
        Span<double> lower = CollectionsMarshal.AsSpan(lowerBounds), upper = CollectionsMarshal.AsSpan(upperBounds);
        double largest = 0;
        for (int k = 0; k < lower.Length; k++)
            largest = Math.Max(largest, Math.Max(lower[k] - values[k], values[k] - upper[k]));
        return largest;
    }
}
