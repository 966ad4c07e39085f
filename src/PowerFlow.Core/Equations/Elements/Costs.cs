using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Turns cost curves into smooth terms of a point's cost.</summary>
internal static class Costs
{
    /// <summary>Adds the cost of a per-unit output that ranges between two limits in MW or Mvar.</summary>
    public static void Add(OperatingPoint point, CostCurve? curve, Affine output, double min, double max)
    {
        if (curve is null || !point.Settings.HasCost)
            return;
        var x = output.ToExpr(point.Model);
        point.SourceCost += curve.IsPiecewiseLinear
            ? Epigraph(point, curve, x, min, max)
            : Formulas.Polynomial<Symbol>(curve.Coefficients.AsSpan(), x, point.BaseMva).Value;
    }

    /// <summary>A variable that lies on or above every segment's line, in a unit that gives the steepest line a slope of one.</summary>
    private static Expr Epigraph(OperatingPoint point, CostCurve curve, Expr x, double min, double max)
    {
        int segments = curve.Points.Length - 1;
        if (segments == 1)
            return Line(0);
        double unit = point.BaseMva * Math.Max(1e-3, Enumerable.Range(0, segments).Max(k => Math.Abs(curve.Slope(k))));

        // The ceiling never binds. It keeps the variable from drifting away where the objective is not the cost.
        bool bounded = double.IsFinite(max - min);
        double highest = bounded ? Math.Max(curve.CostPerHour(min), curve.CostPerHour(max)) : curve.Points[^1].CostPerHour;
        double ceiling = bounded ? highest / unit + 1 : double.PositiveInfinity;
        var height = point.Model.AddVariable(double.NegativeInfinity, ceiling, highest / unit);
        for (int k = 0; k < segments; k++)
            point.Model.AddConstraint(0, height - Line(k) / unit, double.PositiveInfinity);
        return unit * height;

        Expr Line(int k) => curve.Line<Symbol>(k, point.BaseMva * x).Value;
    }
}
