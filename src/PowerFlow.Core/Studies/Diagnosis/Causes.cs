using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Diagnosis;

/// <summary>Lists what does not hold anywhere in a study, largest first, each with its period and outage.</summary>
internal static class Causes
{
    // A search that ends on a plateau leaves residues. They are below this both in p.u. and as a share of the largest violation.
    private const double Residue = 1e-4;

    /// <summary>The horizon is null for a study of one period.</summary>
    public static List<Cause> Of(IReadOnlyList<Period>? horizon, Model model, IEnumerable<OperatingPoint> points, Solution solution)
    {
        var labelled = points.SelectMany(point => point.Limits).Where(limit => limit.Form != LimitForm.Bounds)
            .Select(limit => limit.Index).ToHashSet();
        var unlabelled = Feasibility.BrokenRows(model, solution).Where(broken => !labelled.Contains(broken.Row))
            .Select(broken => (Cause: Unlabelled(broken.Excess), Size: Math.Abs(broken.Excess)));
        var found = points.SelectMany(point => Violations.Of(point, solution, Feasibility.Tolerance)
            .Select(violation => violation with { Cause = Place(violation.Cause, point, horizon) }));
        var all = found.Concat(unlabelled).OrderByDescending(violation => violation.Size).ToList();
        return [.. all.Where(violation => !(violation.Size < Residue * Math.Min(1, all[0].Size))).Select(violation => violation.Cause)];
    }

    /// <summary>
    /// The largest cause, and the total shortfall: without losses or congestion, how that is shared among buses is arbitrary.
    /// </summary>
    public static string Summary(IReadOnlyList<Cause> causes)
    {
        if (causes.Count == 1)
            return causes[0].Message;
        var first = causes[0];
        var alike = causes.Where(cause => IsShortOfPower(cause) && (cause.Period, cause.Outage) == (first.Period, first.Outage)).ToList();
        string total = IsShortOfPower(first) && alike.Count > 1
            ? Invariant($"; {alike.Count} buses lack {alike.Sum(cause => cause.Amount):0.#} MW in all")
            : "";
        return Invariant($"{first.Message} (the first of {causes.Count} causes{total})");
    }

    private static bool IsShortOfPower(Cause cause) =>
        cause is { Quantity: Quantities.ActivePower, Amount: > 0, ElementId.Kind: ElementKind.Bus };

    private static Cause Unlabelled(double excess) => new()
    {
        Element = "added constraint",
        Amount = excess,
        Message = Invariant($"a constraint without a label is {Math.Abs(excess):G3} {(excess > 0 ? "above" : "below")} its bound"),
    };

    private static Cause Place(Cause cause, OperatingPoint point, IReadOnlyList<Period>? horizon)
    {
        string label = horizon?[point.PeriodIndex].Label is { } text ? $" ({text})" : "";
        string when = horizon is not null ? Invariant($"in period {point.PeriodIndex + 1}{label}, ") : "";
        string after = point.Outage is null ? "" : $"without {point.Outage}, ";
        string direction = cause.Amount > 0 ? "upward" : "downward";
        string what = cause.Quantity is Quantities.Ramp or Quantities.Redispatch
            ? Invariant($"{cause.Element} needs {Math.Abs(cause.Amount):0.###} MW more {direction} {cause.Quantity}")
            : cause.Message;
        int? period = horizon is not null ? point.PeriodIndex + 1 : null;
        return cause with { Period = period, Outage = point.Outage, Message = when + after + what };
    }
}
