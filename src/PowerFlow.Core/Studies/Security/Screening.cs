using PowerFlow.Core.Studies.Opf;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Security;

/// <summary>
/// Finds, for one dispatch after another, the cases that miss. It does no more than that takes: earlier offenders go first, and of those
/// that fail the quick test only the worst are settled, until there are none.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="exclusions">The cases that cannot be secured, to which it adds.</param>
/// <param name="solver">Has the clock.</param>
/// <param name="cancellation">Stops the tests.</param>
internal sealed class Screening(OptimalPowerFlow study, Exclusions exclusions, ModelSolver solver, CancellationToken cancellation)
{
    // Of each period at a time. Securing these often secures the rest.
    private const int MostSettled = 32;

    private readonly Dictionary<OutageCase, Verdict> verdicts = [];
    private readonly HashSet<OutageCase> suspects = [];

    // Whether some dispatch survives a case does not depend on the present one, so neither search for that is made twice.
    private readonly HashSet<OutageCase> judged = [], tried = [];
    private (Attempt Dispatch, OutageScreen Screen)? current;
    private int round;

    /// <summary>Cases that are known to miss, worst first. None if all hold; null if time runs out.</summary>
    /// <param name="dispatch">A solved attempt.</param>
    /// <param name="open">The cases to test.</param>
    /// <param name="slight">Earlier offenders that miss by no more than this do not spare the others their test.</param>
    public List<Verdict>? FindFailing(Attempt dispatch, List<OutageCase> open, double slight = 0)
    {
        var screen = ScreenOf(dispatch);
        foreach (var group in new[] { open.FindAll(suspects.Contains), open })
        {
            var untested = group.FindAll(one => !verdicts.ContainsKey(one) && !exclusions.Contains(one));
            if (!Take(screen.Estimate(untested, cancellation), untested.Count, "Screening outages"))
                return null;
            for (OutageCase[] next; (next = NextToSettle(group)).Length > 0;)
            {
                if (Settle(dispatch, next) is null)
                    return null;
            }

            List<Verdict> failing = [.. Failing(group)];
            suspects.UnionWith(failing.Select(verdict => verdict.Case));
            if (untested.Count > 0)
                SecurityLog.Screened(study.Options.Logger, untested.Count, dispatch.Cases.Count, failing.Count);
            if (group == open || failing.Exists(verdict => verdict.Severity > slight))
                return failing.FindAll(verdict => !verdict.IsEstimate);
        }

        return [];
    }

    /// <summary>The same without the quick test, for cases that are likely to miss.</summary>
    public List<Verdict>? Settle(Attempt dispatch, OutageCase[] cases)
    {
        var fresh = cases.Where(one => !exclusions.AreComplete && judged.Add(one)).ToHashSet();
        return Take(ScreenOf(dispatch).Judge(cases, fresh, cancellation), cases.Length, "Solving outages") ? [.. Failing(cases)] : null;
    }

    /// <summary>Excludes those of some cases that no dispatch survives, and returns the others.</summary>
    public OutageCase[] Survivable(Attempt dispatch, IEnumerable<OutageCase> cases)
    {
        OutageCase[] all = [.. cases], untried = Array.FindAll(all, one => !exclusions.AreComplete && tried.Add(one));
        foreach (var (outageCase, exclusion) in untried.Zip(ScreenOf(dispatch).RuleOut(untried, cancellation)))
            exclusions.Add(outageCase, exclusion);
        return Array.FindAll(all, one => !exclusions.Contains(one));
    }

    private OutageScreen ScreenOf(Attempt dispatch)
    {
        if (!ReferenceEquals(dispatch, current?.Dispatch))
        {
            verdicts.Clear();
            current = (dispatch, new(study, dispatch));
        }

        return current.Value.Screen;
    }

    private IEnumerable<Verdict> Failing(IEnumerable<OutageCase> cases) => cases.Where(one => !exclusions.Contains(one))
        .Select(one => verdicts[one]).Where(verdict => verdict.Severity > 0).OrderByDescending(verdict => verdict.Severity);

    /// <summary>Those with no estimate, and the estimates among the worst of each period.</summary>
    private OutageCase[] NextToSettle(List<OutageCase> cases) =>
    [
        .. Failing(cases).GroupBy(verdict => verdict.Case.Period)
            .SelectMany(some => some.Where((verdict, place) => place < MostSettled || double.IsInfinity(verdict.Severity)))
            .Where(verdict => verdict.IsEstimate).Select(verdict => verdict.Case),
    ];

    /// <summary>Returns false if time runs out.</summary>
    private bool Take(IEnumerable<Verdict> found, int total, string what)
    {
        if (total == 0)
            return true;
        var (stage, done) = (Invariant($"{what}, round {++round}"), 0);
        foreach (var verdict in found.TakeWhile(_ => !solver.IsOutOfTime))
        {
            (verdicts[verdict.Case], done) = (verdict, done + 1);
            exclusions.Add(verdict.Case, verdict.Exclusion);
            study.StudyProgress?.Report(new StudyProgress { Stage = stage, Completed = done, Total = total });
        }

        return done == total;
    }
}
