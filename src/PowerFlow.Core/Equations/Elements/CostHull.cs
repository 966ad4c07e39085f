namespace PowerFlow.Core.Equations;

/// <summary>A convex curve that lies nowhere above a polynomial cost, and close below that cost's convex hull.</summary>
internal static class CostHull
{
    private const int Stretches = 32;

    /// <summary>For outputs between two finite limits, in MW.</summary>
    public static CostCurve Below(CostCurve polynomial, double min, double max)
    {
        double step = (max - min) / Stretches;
        if (!(step > 1e-9 * Math.Max(1, Math.Abs(max))))
            return CostCurve.Polynomial(Math.Min(polynomial.CostPerHour(min), polynomial.CostPerHour(max)));

        // A chord of width h lies above a curve by at most h^2 / 8 times its greatest second derivative.
        double bend = polynomial.Coefficients.Select((c, n) => n < 2 ? 0 : n * (n - 1) * Greatest(c, n - 2)).Sum();
        double sag = Math.Max(0, bend) * step * step / 8;
        List<(double Mw, double Cost)> hull = [];
        for (int k = 0; k <= Stretches; k++)
        {
            double mw = k == Stretches ? max : min + (k * step), cost = polynomial.CostPerHour(mw) - sag;
            while (hull is [.., var a, var b] && (b.Cost - a.Cost) / (b.Mw - a.Mw) >= (cost - b.Cost) / (mw - b.Mw))
                hull.RemoveAt(hull.Count - 1);
            hull.Add((mw, cost));
        }

        return CostCurve.PiecewiseLinear([.. hull]);

        double Greatest(double c, int power) => new[] { min, max, Math.Clamp(0, min, max) }.Max(mw => c * Math.Pow(mw, power));
    }
}
