using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Puts a method's first iterate strictly inside its bounds, with every product of a gap and its multiplier at or above mu.</summary>
internal static class StartingPoint
{
    /// <summary>Starts near a guess of x, with no knowledge of the multipliers.</summary>
    /// <param name="method">Takes the iterate; its form has its bounds.</param>
    /// <param name="guess">The variables.</param>
    /// <param name="mu">The first barrier parameter.</param>
    /// <param name="margin">How far inside to start, as a share of a bound's size or of the range, whichever is less.</param>
    public static void Cold(BarrierMethod method, ReadOnlySpan<double> guess, double mu, double margin)
    {
        var (form, point) = (method.Form, method.Point);
        Array.Clear(point.Values);
        guess.CopyTo(point.Values);
        PlaceVariablesAndSlacks(form, point, margin, Tune.Get("slackMargin", 3) * margin);
        if (form.IsElastic)
            CoverResiduals(form, point, mu);
        Centre(method, mu);
    }

    /// <summary>Starts from the solution of a similar model. Unknowns that it lacks start from the model's own guess.</summary>
    public static double Warm(BarrierMethod method, Model model, Solution earlier, double mu)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        int variables = Math.Min(model.VariableCount, earlier.Values.Length), rows = Math.Min(model.RowCount, earlier.RowMultipliers.Length);
        Array.Clear(point.Values);
        model.Start.CopyTo(point.Values);
        Array.Copy(earlier.Values, point.Values, variables);
        PlaceVariablesAndSlacks(form, point, 1e-10, 1e-10);
        Array.Clear(multipliers.Rows);
        for (int k = 0; k < form.Variables; k++)
            Balance(method, k, k < variables ? form.ObjectiveScale * earlier.BoundMultipliers[k] : 0, mu);
        for (int row = 0; row < form.Rows; row++)
        {
            int slack = form.Variables + row;
            double price = row < rows ? form.ObjectiveScale * earlier.RowMultipliers[row] : 0;
            Balance(method, slack, price, mu);
            multipliers.Rows[row] = form.Free[slack] > 0 ? multipliers.Upper[slack] - multipliers.Lower[slack] : -price;
        }

        return mu;
    }

    // An unknown that a price holds at its bound moves in a little and keeps the price; one that is free keeps its place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Balance(BarrierMethod method, int k, double price, double mu)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        double floor = Math.Sqrt(mu) * Tune.Get("warmFloor", 0.3) / Math.Min(1, Math.Pow(form.Upper[k] - form.Lower[k] + 1e-12, Tune.Get("rangePow", 1)) * Tune.Get("rangeK", 1)), room = 0.25 * (form.Upper[k] - form.Lower[k]);
        double below = Math.Min(room, mu / Math.Max(price, floor)), above = Math.Min(room, mu / Math.Max(-price, floor));
        Place(form, point, k, below, above);
        multipliers.Lower[k] = double.IsFinite(point.LowerGap[k]) ? Math.Max(price, mu / point.LowerGap[k]) : 0;
        multipliers.Upper[k] = double.IsFinite(point.UpperGap[k]) ? Math.Max(-price, mu / point.UpperGap[k]) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PlaceVariablesAndSlacks(StandardForm form, Point point, double margin, double slackMargin)
    {
        for (int k = 0; k < form.Variables + form.Rows; k++)
        {
            if (k == form.Variables)
            {
                Scaling.Apply(form, point.Values);
                form.Evaluator.EvaluateValues(point.Values);
                form.Evaluator.Values.AsSpan(0, form.Evaluator.RowCount).CopyTo(point.Values.AsSpan(k));
                margin = slackMargin;
            }

            double range = form.Upper[k] - form.Lower[k];
            Place(form, point, k, margin * Math.Min(range, Math.Max(1, Math.Abs(form.Lower[k]))), margin * Math.Min(range, Math.Max(1, Math.Abs(form.Upper[k]))));
        }

        if (form.Rows == 0)
            Scaling.Apply(form, point.Values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(StandardForm form, Point point, int k, double below, double above)
    {
        double lower = form.Lower[k], upper = form.Upper[k], value = double.IsFinite(point.Values[k]) ? point.Values[k] : 0;
        if (form.Free[k] == 0)
        {
            (point.Values[k], point.LowerGap[k], point.UpperGap[k]) = (lower, double.PositiveInfinity, double.PositiveInfinity);
            return;
        }

        value = value < lower + below ? lower + below : value > upper - above ? upper - above : value;
        point.Values[k] = value;
        point.LowerGap[k] = double.IsFinite(lower) ? Math.Max(value - lower, below) : double.PositiveInfinity;
        point.UpperGap[k] = double.IsFinite(upper) ? Math.Max(upper - value, above) : double.PositiveInfinity;
    }

    // The p and n with p - n = residual that minimise cost (p + n) - mu log(p n).
    private static void CoverResiduals(StandardForm form, Point point, double mu)
    {
        for (int row = 0; row < form.Rows; row++)
        {
            int over = form.Variables + form.Rows + row, under = over + form.Rows;
            if (form.Free[over] > 0)
            {
                double residual = form.Evaluator.Values[row] - point.Values[form.Variables + row], size = mu / form.LinearCost[over];
                double smaller = (size + (size * size / (double.Hypot(size, residual) + Math.Abs(residual)))) / 2;
                (point.Values[over], point.Values[under]) = (smaller + Math.Max(residual, 0), smaller + Math.Max(-residual, 0));
            }

            Place(form, point, over, 1e-20, 0);
            Place(form, point, under, 1e-20, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Centre(BarrierMethod method, double mu)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        double cap = form.IsElastic ? double.PositiveInfinity : Tune.Get("zcap", 1e3);
        for (int k = 0; k < form.Length; k++)
            (multipliers.Lower[k], multipliers.Upper[k]) = (Math.Min(cap, mu / point.LowerGap[k]), Math.Min(cap, mu / point.UpperGap[k]));
        for (int row = 0; row < form.Rows; row++)
        {
            int own = form.Variables + (form.IsElastic ? form.Rows : 0) + row;
            multipliers.Rows[row] = form.IsElastic && Tune.Get("y0", 1) > 0 ? 0 : form.LinearCost[own] + multipliers.Upper[own] - multipliers.Lower[own];
        }
    }
}
