using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// Puts a method's first iterate strictly inside its bounds, with the products of gaps and multipliers near mu, and scales its form
/// there. The evaluator is left with the values at that iterate.
/// </summary>
internal static class StartingPoint
{
    // A slack is further from its row than a variable from its guess at no cost but a residual.
    private const double SlackMargin = 3;
    private const double LargestMultiplier = 1e3;
    private const double GapPerRootOfMu = 1.3;

    // The more the rows miss by at a warm start, the more bounds will change sides, and the larger its barrier parameter is.
    private const double MuPerMiss = 4e-6;
    private const double LeastWarmMu = 5e-7;
    private const double LargestWarmMu = 1.3e-4;

    // A row was at its full price if less than this share of its cost was left.
    private const double CoverShare = 0.1;

    /// <summary>Starts near a guess of x, with no knowledge of the multipliers.</summary>
    /// <param name="method">Takes the iterate; its form has its bounds.</param>
    /// <param name="guess">The variables.</param>
    /// <param name="mu">The first barrier parameter.</param>
    /// <param name="margin">How far inside to start, as a share of a bound's size or of the range, whichever is less.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Cold(BarrierMethod method, ReadOnlySpan<double> guess, double mu, double margin)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        Array.Clear(point.Values);
        guess.CopyTo(point.Values);
        PlaceInside(form, point, margin);
        if (form.IsElastic)
            CoverResiduals(form, point, mu);
        double largest = form.IsElastic ? double.PositiveInfinity : LargestMultiplier;
        for (int k = 0; k < form.Length; k++)
            (multipliers.Lower[k], multipliers.Upper[k]) =
                (Math.Min(largest, mu / point.LowerGap[k]), Math.Min(largest, mu / point.UpperGap[k]));

        // Multipliers at the elastic costs would make the first Hessians wildly indefinite.
        for (int row = 0, slack = form.Variables; row < form.Rows; row++, slack++)
            multipliers.Rows[row] = form.IsElastic ? 0 : multipliers.Upper[slack] - multipliers.Lower[slack];
    }

    /// <summary>Starts from the solution of a similar model. Unknowns that it lacks start from the model's own guess.</summary>
    /// <returns>The first barrier parameter.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Warm(BarrierMethod method, Model model, Solution earlier)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        int variables = Math.Min(model.VariableCount, earlier.Values.Length);
        int rows = Math.Min(model.RowCount, earlier.RowMultipliers.Length);
        Array.Clear(point.Values);
        model.Start.Span.CopyTo(point.Values);
        Array.Copy(earlier.Values, point.Values, variables);
        PlaceInside(form, point, 1e-10);
        double mu = WarmMu(form, point, model.RowCount);
        for (int k = 0; k < form.Variables; k++)
            Balance(method, k, k < variables ? form.ObjectiveScale * earlier.BoundMultipliers[k] : 0, mu);
        HoldNewVariables(method, model, earlier, mu);
        form.Evaluator.EvaluateValues(point.Values);
        for (int row = 0, slack = form.Variables; row < form.Rows; row++, slack++)
        {
            double price = row < rows ? form.ObjectiveScale * earlier.RowMultipliers[row] : 0;
            Balance(method, slack, price, mu);
            multipliers.Rows[row] = form.Free[slack] > 0 ? multipliers.Upper[slack] - multipliers.Lower[slack] : -price;
        }

        return mu;
    }

    /// <summary>Starts the elastic form from where it ended on a model of the same size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WarmElastic(BarrierMethod method, Solution earlier, double mu)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        Array.Clear(point.Values);
        earlier.Values.CopyTo(point.Values, 0);
        PlaceInside(form, point, 1e-10);
        for (int k = 0; k < form.Variables; k++)
            Balance(method, k, k < earlier.Values.Length ? earlier.BoundMultipliers[k] : 0, mu);
        form.Evaluator.EvaluateValues(point.Values);
        for (int row = 0, slack = form.Variables; row < form.Rows; row++, slack++)
        {
            bool isRow = row < earlier.RowValues.Length;
            double price = isRow ? earlier.RowMultipliers[row] : 0;
            Balance(method, slack, price, mu);
            double y = multipliers.Rows[row] = form.Free[slack] > 0 ? multipliers.Upper[slack] - multipliers.Lower[slack] : -price;
            double residual = isRow ? form.Evaluator.Values[row] - point.Values[slack] : 0;
            Cover(slack + form.Rows, residual, y);
            Cover(slack + 2 * form.Rows, -residual, -y);
        }

        // One whose row was at its full price goes on covering the violation.
        void Cover(int k, double residual, double y)
        {
            double price = form.LinearCost[k] - y;
            point.Values[k] = price < CoverShare * form.LinearCost[k] ? residual : 0;
            Balance(method, k, price, mu);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double WarmMu(StandardForm form, Point point, int rows)
    {
        double miss = 0;
        for (int row = 0; row < rows; row++)
            miss += Math.Abs(form.Evaluator.Values[row] - point.Values[form.Variables + row]);
        return Math.Max(LeastWarmMu, double.MinNumber(MuPerMiss * miss, LargestWarmMu));
    }

    // A variable with no earlier multiplier gets the objective's slope for one, if that presses it against the bound where it starts.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HoldNewVariables(BarrierMethod method, Model model, Solution earlier, double mu)
    {
        var (form, pattern) = (method.Form, method.Form.Evaluator.JacobianPattern);
        for (int p = pattern.Start[model.RowCount]; p < pattern.Count; p++)
        {
            var (k, slope) = (pattern.Column[p], form.Evaluator.Jacobian[p]);
            bool isNew = k >= earlier.Values.Length || (earlier.BoundMultipliers[k] == 0 && earlier.Values[k] == model.Start[k]);
            if (!isNew || !double.IsFinite(slope) || !(slope > 0 ? model.Start[k] <= model.Lower[k] : model.Start[k] >= model.Upper[k]))
                continue;
            if (!method.Options.Uses(Heuristic.NewVariableMultipliers))
                return;
            method.Point.Values[k] = model.Start[k];
            Balance(method, k, form.ObjectiveScale * slope, mu);
        }
    }

    // An unknown that a price holds at its bound moves in by mu / price and keeps the price. One that is free keeps its place, unless
    // that is nearer a bound than about the root of mu; a narrow range, such as a voltage's, makes that distance smaller.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Balance(BarrierMethod method, int k, double price, double mu)
    {
        var (form, point, multipliers) = (method.Form, method.Point, method.Multipliers);
        double range = form.Upper[k] - form.Lower[k];
        double furthest = double.MinNative(range / 4, GapPerRootOfMu * Math.Sqrt(mu) * (range < 1 ? Math.Sqrt(Math.Sqrt(range)) : 1));
        Place(form, point, k, price * furthest > mu ? mu / price : furthest, -price * furthest > mu ? -mu / price : furthest);
        multipliers.Lower[k] = double.IsFinite(point.LowerGap[k]) ? double.MaxNative(price, mu / point.LowerGap[k]) : 0;
        multipliers.Upper[k] = double.IsFinite(point.UpperGap[k]) ? double.MaxNative(-price, mu / point.UpperGap[k]) : 0;
    }

    private static void PlaceInside(StandardForm form, Point point, double margin)
    {
        Place(form, point, 0..form.Variables, margin);
        Scaling.Apply(form, point.Values);
        Array.Copy(form.Evaluator.Values, 0, point.Values, form.Variables, form.Evaluator.RowCount);
        Place(form, point, form.Variables..(form.Variables + form.Rows), SlackMargin * margin);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(StandardForm form, Point point, Range unknowns, double margin)
    {
        for (int k = unknowns.Start.Value; k < unknowns.End.Value; k++)
        {
            double lower = form.Lower[k], upper = form.Upper[k];
            Place(
                form,
                point,
                k,
                margin * double.MinNative(upper - lower, double.MaxNative(1, Math.Abs(lower))),
                margin * double.MinNative(upper - lower, double.MaxNative(1, Math.Abs(upper))));
        }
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

        point.Values[k] = value = value < lower + below ? lower + below : value > upper - above ? upper - above : value;
        point.LowerGap[k] = double.MaxNative(value - lower, below);
        point.UpperGap[k] = double.MaxNative(upper - value, above);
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
                double smaller = (size + size * size / (double.Hypot(size, residual) + Math.Abs(residual))) / 2;
                (point.Values[over], point.Values[under]) = (smaller + Math.Max(residual, 0), smaller + Math.Max(-residual, 0));
            }

            Place(form, point, over, 1e-20, 0);
            Place(form, point, under, 1e-20, 0);
        }
    }
}
