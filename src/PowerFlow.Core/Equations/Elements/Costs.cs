using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Turns cost curves into smooth terms of a point's cost.</summary>
internal static class Costs
{
    /// <summary>A curve counts as convex if its highest line is above it by less than this share, as with rounded figures.</summary>
    private const double Rounding = 1e-5;

    /// <summary>How far, in p.u., an output without a limit can go beyond the points of a curve that is not convex.</summary>
    private const double Farthest = 1e4;

    /// <summary>Adds the cost of a per-unit output that ranges between two limits in MW or Mvar.</summary>
    public static void Add(OperatingPoint point, CostCurve? curve, Affine output, double min, double max, bool isOn = true)
    {
        if (curve is null || !point.Settings.HasCost)
            return;
        var x = output.ToExpr(point.Model);
        bool isInDoubt = point.Model.IsRelaxation && !Formulas.IsConvexQuadratic(curve.Coefficients.AsSpan());
        if (isInDoubt && double.IsFinite(max - min))
            (curve, isInDoubt) = (CostHull.Below(curve, min, max), false);
        var cost = curve.IsPiecewiseLinear
            ? Piecewise(point, curve, x, min, max)
            : Formulas.Polynomial<Symbol>(curve.Coefficients.AsSpan(), x, point.BaseMva).Value;
        cost = isInDoubt ? point.Model.Relax(cost) : cost;
        point.SourceCost += isOn ? cost : Expr.SwitchedOff(cost);
    }

    private static Expr Piecewise(OperatingPoint point, CostCurve curve, Expr x, double min, double max)
    {
        int[] all = [.. Enumerable.Range(0, curve.Points.Length - 1)];
        double rounding = point.Model.IsRelaxation ? 0 : Rounding;
        if (IsConvex(curve, all, rounding))
            return Epigraph(point, curve, all, x, min, max);
        int first = curve.SegmentAt(min), last = curve.SegmentAt(max);
        int[] reached = all[first..(last > first && max == curve.Points[last].Mw ? last : last + 1)];
        return IsConvex(curve, reached, rounding)
            ? Epigraph(point, curve, reached, x, min, max)
            : Mixture(point, curve, reached, x, min, max);
    }

    private static bool IsConvex(CostCurve curve, int[] segments, double rounding)
    {
        if (segments.Skip(1).All(k => curve.Slope(k) >= curve.Slope(k - 1)))
            return true;
        var ends = curve.Points[segments[0]..(segments[^1] + 2)];
        double noise = rounding * ends.Max(end => Math.Abs(end.CostPerHour));
        return ends.All(end => segments.All(k => curve.Line<Real>(k, end.Mw).Value <= end.CostPerHour + noise));
    }

    /// <summary>A variable that lies on or above every segment's line, in a unit that gives the steepest line a slope of one.</summary>
    private static Expr Epigraph(OperatingPoint point, CostCurve curve, int[] segments, Expr x, double min, double max)
    {
        if (segments is [int only])
            return Line(only);
        double unit = point.BaseMva * Math.Max(1e-3, segments.Max(k => Math.Abs(curve.Slope(k))));

        // The ceiling never binds. It keeps the variable from drifting away where the objective is not the cost.
        bool bounded = double.IsFinite(max - min);
        double highest = bounded ? Math.Max(curve.CostPerHour(min), curve.CostPerHour(max)) : curve.Points[^1].CostPerHour;
        double ceiling = bounded ? highest / unit + 1 : double.PositiveInfinity;
        var height = point.Model.AddVariable(double.NegativeInfinity, ceiling, highest / unit);
        foreach (int k in segments)
            point.Model.AddConstraint(0, height - Line(k) / unit, double.PositiveInfinity);
        return unit * height;

        Expr Line(int k) => curve.Line<Symbol>(k, point.BaseMva * x).Value;
    }

    /// <summary>
    /// Output and cost as one weighted mean of the curve's corners. Free weights give the curve's convex hull, which is the tightest
    /// relaxation. A choice confines them to one convex stretch, where the cheapest mean lies on the curve.
    /// </summary>
    private static Expr Mixture(OperatingPoint point, CostCurve curve, int[] segments, Expr x, double min, double max)
    {
        var (model, baseMva) = (point.Model, point.BaseMva);

        // The ends lie a little beyond the limits, so that it is those which bind and carry the shadow price.
        double margin = 1e-3 * baseMva;
        double[] inner = [.. segments.Skip(1).Select(k => curve.Points[k].Mw)];
        double[] corners =
        [
            (double.IsFinite(min) ? min : curve.Points[0].Mw) - margin,
            .. inner,
            (double.IsFinite(max) ? max : curve.Points[^1].Mw) + margin,
        ];
        (corners[0], corners[^1]) = (Math.Min(corners[0], inner[0] - margin), Math.Max(corners[^1], inner[^1] + margin));
        Variable[] weights = [.. corners.Select(_ => model.AddVariable(0, double.PositiveInfinity, 1.0 / corners.Length))];
        var below = model.AddVariable(0, double.IsFinite(min) ? 0 : Farthest, 0);
        var above = model.AddVariable(0, double.IsFinite(max) ? 0 : Farthest, 0);
        model.AddEquation(Expr.Sum(weights), 1);
        model.AddEquation(Expr.Sum(weights.Select((weight, k) => corners[k] / baseMva * weight)) + above - below, x);

        int last = corners.Length - 1;
        int[] bends = [0, .. Enumerable.Range(1, last - 1).Where(k => curve.Slope(segments[k]) < curve.Slope(segments[k - 1])), last];
        int[] cornerOf = [0, .. Enumerable.Range(0, corners.Length), last];
        model.Choices.Add(new(
            [below.Index, .. weights.Select(weight => weight.Index), above.Index],
            [.. bends.Zip(bends.Skip(1), Stretch)],
            solution => bends[1..^1].Count(bend => corners[bend] < solution.Value(x) * baseMva)));
        return Expr.Sum(weights.Select((weight, k) => curve.Line<Real>(segments[Math.Min(k, last - 1)], corners[k]).Value * weight))
            + baseMva * curve.Slope(segments[^1]) * above - baseMva * curve.Slope(segments[0]) * below;

        (double, double)[] Stretch(int from, int to) =>
            [.. cornerOf.Select(k => (0.0, k >= from && k <= to ? double.PositiveInfinity : 0))];
    }
}
