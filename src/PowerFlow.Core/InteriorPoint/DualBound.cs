using PowerFlow.Core.Modeling;
using PowerFlow.Core.Modeling.Convex;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// What any point and any multipliers prove of a convex model, by weak duality. With multipliers y of the right signs, the Lagrangian
/// <c>L = f - y' (c - b)</c> is convex, and no higher than f wherever the rows hold. So f is at least the least value that L's tangent
/// plane takes within the variables' bounds. Nothing rests on convergence: a poor point only proves less.
/// </summary>
internal sealed class DualBound(Model model)
{
    /// <summary>How far a variable without any limit is taken to be from the point at most, in units of its size or of one.</summary>
    private const double Reach = 1e3;

    /// <summary>By how much each row may be off for rounding, in the data and in the sums here.</summary>
    private const double Rounding = 1e-9;

    private readonly Interval[] ranges = RangesOf(model);

    /// <summary>
    /// A value that the objective cannot fall below, and how far that would fall if rows were kept only to the tolerance.
    /// </summary>
    public (double Value, double Leeway) OfObjective(ModelEvaluator evaluator, Solution point)
    {
        var (value, weight) = Minimum(evaluator, point, objectiveWeight: 1);
        return (double.IsFinite(value) ? value - (Rounding * weight) : double.NegativeInfinity, Feasibility.Tolerance * weight);
    }

    /// <summary>
    /// Whether no point keeps the rows, not even to the tolerance of a solved one: with an objective of 0, the bound is above 0.
    /// </summary>
    public bool ProvesInfeasible(ModelEvaluator evaluator, Solution point)
    {
        var (value, weight) = Minimum(evaluator, point, objectiveWeight: 0);
        return double.IsFinite(value) && value > Feasibility.Tolerance * weight;
    }

    private static Interval[] RangesOf(Model model)
    {
        Interval[] ranges = [.. Enumerable.Range(0, model.VariableCount).Select(k => Interval.Of(model, k))];
        foreach (var (variable, implied) in model.ConvexParts?.ImpliedRanges ?? [])
            ranges[variable] = ranges[variable].Within(implied.Lower, implied.Upper);
        return ranges;
    }

    private (double Value, double Weight) Minimum(ModelEvaluator evaluator, Solution point, double objectiveWeight)
    {
        // Convexity is proven only within the bounds.
        double[] x = new double[model.VariableCount], weights = new double[model.RowCount + 1], slopes = new double[x.Length];
        for (int k = 0; k < x.Length; k++)
            x[k] = Math.Clamp(point.Values[k], model.Lower[k], model.Upper[k]);
        evaluator.EvaluateValuesAndJacobian(x);
        weights[^1] = objectiveWeight;
        double value = objectiveWeight * evaluator.Values[model.RowCount], weight = 0;
        for (int row = 0; row < model.RowCount; row++)
        {
            double y = point.RowMultipliers[row], side = y > 0 ? model.RowLower[row] : model.RowUpper[row];
            if (double.IsFinite(side))
                (weights[row], value, weight) = (-y, value - (y * (evaluator.Values[row] - side)), weight + Math.Abs(y));
        }

        evaluator.JacobianPattern.AddTransposedProduct(evaluator.Jacobian, weights, slopes);
        for (int k = 0; k < x.Length; k++)
        {
            double end = slopes[k] > 0 ? ranges[k].Lower : ranges[k].Upper;
            value += double.IsFinite(end) ? slopes[k] * (end - x[k]) : -Math.Abs(slopes[k]) * Reach * Math.Max(1, Math.Abs(x[k]));
        }

        return (value, weight);
    }
}
