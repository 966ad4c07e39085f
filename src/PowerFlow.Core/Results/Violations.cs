using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Results;

/// <summary>Says, in the user's own names and units, which of a point's equations and limits do not hold.</summary>
internal static class Violations
{
    /// <summary>The largest first, compared by their size in the model's units. Each message is made as it is reached.</summary>
    public static IEnumerable<(Cause Cause, double Size)> Of(OperatingPoint point, Solution solution, double tolerance)
    {
        var found = new List<(Limit Limit, double Excess)>();
        foreach (var limit in point.Limits)
        {
            if (point.Kind == PointKind.LoadFlow && limit.Form == LimitForm.Bounds)
                continue;
            var (value, lower, upper, _) = limit.Read(point.Model, solution);
            double excess = Feasibility.Excess(value, lower, upper);
            if (Math.Abs(excess) <= tolerance)
                continue;

            // Both ends of a branch have the one rating, so only the worse of them is a cause.
            if (limit.Quantity == Quantities.ToFlow && found is [.., var last] && last.Limit.Index == limit.Index - 1)
                found[^1] = last.Excess > excess ? last : (limit, excess);
            else
                found.Add((limit, excess));
        }
        return found.OrderByDescending(item => Size(item.Excess))
            .Select(item => (Describe(item.Limit, item.Excess, point.BaseMva), Size(item.Excess)));

        static double Size(double excess) => double.IsNaN(excess) ? double.PositiveInfinity : Math.Abs(excess);
    }

    private static Cause Describe(Limit limit, double excess, double baseMva)
    {
        double amount = excess * limit.Unit.PerModelUnit(baseMva), size = Math.Abs(amount);
        string number = size is >= 100 and < 1e9 ? Invariant($"{size:F0}") : Invariant($"{size:G3}");
        string element = limit.Element, much = $"{number} {limit.Unit}".TrimEnd();
        string message = limit.Form switch
        {
            _ when double.IsNaN(excess) => $"{element}: {limit.Quantity} cannot be evaluated",
            LimitForm.Balance => excess > 0 ? $"{element} is {much} short" : $"{element} has {much} too much",
            LimitForm.Equation => $"{element}: {limit.Quantity} is off by {much}",
            _ when limit.Form == LimitForm.ApparentPower || limit.Quantity == Quantities.Flow => $"{element} needs {much} more",
            _ => $"{element}: {limit.Quantity} is {much} {(excess > 0 ? "above" : "below")} its limit",
        };
        return new Cause
        {
            ElementId = limit.Id,
            Element = element,
            Quantity = limit.Quantity,
            Amount = amount,
            Unit = limit.Unit.Symbol,
            Message = message,
        };
    }
}
