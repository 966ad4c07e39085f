using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Security;

/// <summary>
/// Finds, for one dispatch after another, the cases that miss. It does no more than that takes: earlier offenders go first, and of those
/// that fail the quick test only the worst are settled, until there are none. A case holds only if a point is found that meets all of
/// its limits.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="exclusions">The cases that cannot be secured, to which it adds.</param>
/// <param name="solver">Has the clock.</param>
/// <param name="cancellation">Stops the tests.</param>
internal sealed class Screening(OptimalPowerFlow study, Exclusions exclusions, ModelSolver solver, CancellationToken cancellation)
{
    // Of each period at a time. Securing these often secures the rest.
    private const int MostSettled = 32;

    // A glance at fewer cases saves less than it costs.
    private const int LeastForGlance = 100;

    private readonly Dictionary<OutageCase, Verdict> verdicts = [];
    private readonly Dictionary<OutageCase, Solution> points = [];

    // Whether some dispatch survives a case does not depend on the present one, so neither search for that is made twice.
    private readonly HashSet<OutageCase> judged = [], tried = [];
    private (Attempt Dispatch, OutageScreen Screen)? current;
    private int round;

    /// <summary>Where the last full test of each case ended, with whichever dispatch.</summary>
    public IReadOnlyDictionary<OutageCase, Solution> Points => points;

    /// <summary>Cases that are known to miss, worst first. None if all are proven to hold; null if time runs out.</summary>
    /// <param name="dispatch">A solved attempt.</param>
    /// <param name="open">The cases to test.</param>
    /// <param name="isDoubted">Whether some are expected to miss, so that the proof that the others hold can wait.</param>
    public List<Verdict>? FindFailing(Attempt dispatch, List<OutageCase> open, bool isDoubted)
    {
        var failing = Test(dispatch, open.FindAll(judged.Contains), Evidence.QuickTest);
        if (failing is [] && isDoubted)
            failing = Glance(dispatch, open);
        return failing is [] ? Test(dispatch, open, Evidence.QuickTest) : failing;
    }

    /// <summary>The same in less time, but a case that it passes is not proven to hold.</summary>
    public List<Verdict>? Glance(Attempt dispatch, List<OutageCase> cases) =>
        Test(dispatch, cases, cases.Count >= LeastForGlance ? Evidence.Glance : Evidence.QuickTest);

    /// <summary>Those of some cases that miss, by full tests of all. Null if time runs out.</summary>
    public List<Verdict>? Settle(Attempt dispatch, IReadOnlyCollection<OutageCase> cases)
    {
        var screen = ScreenOf(dispatch);
        (OutageCase, bool, Solution?)[] untested =
        [
            .. cases.Where(one => !exclusions.Contains(one) && verdicts.GetValueOrDefault(one)?.Evidence != Evidence.FullTest)
                .Select(one => (one, judged.Add(one) && !exclusions.AreComplete, points.GetValueOrDefault(one))),
        ];
        return Take(screen.Judge(untested, cancellation), untested.Length, "Solving outages") ? [.. Failing(cases)] : null;
    }

    /// <summary>Excludes those of some cases that no dispatch survives, and returns the others.</summary>
    public OutageCase[] Survivable(Attempt dispatch, IEnumerable<OutageCase> cases)
    {
        OutageCase[] all = [.. cases], untried = Array.FindAll(all, one => !exclusions.AreComplete && tried.Add(one));
        foreach (var (outageCase, exclusion) in untried.Zip(ScreenOf(dispatch).RuleOut(untried, cancellation)))
            exclusions.Add(outageCase, exclusion);
        return Array.FindAll(all, one => !exclusions.Contains(one));
    }

    /// <summary>Whether a full test has been needed for it with any dispatch.</summary>
    public bool IsSuspect(OutageCase outageCase) => judged.Contains(outageCase);

    private List<Verdict>? Test(Attempt dispatch, List<OutageCase> cases, Evidence evidence)
    {
        if (cases.Count == 0)
            return [];
        var screen = ScreenOf(dispatch);
        var untested = cases.FindAll(one => !exclusions.Contains(one) && !(verdicts.GetValueOrDefault(one)?.Evidence >= evidence));
        if (!Take(screen.Estimate(untested, evidence, cancellation), untested.Count, "Screening outages"))
            return null;
        for (OutageCase[] next; (next = NextToSettle(cases)).Length > 0;)
        {
            if (Settle(dispatch, next) is null)
                return null;
        }

        List<Verdict> failing = [.. Failing(cases)];
        if (untested.Count > 0)
            SecurityLog.Screened(study.Options.Logger, untested.Count, dispatch.Cases.Count, failing.Count);
        return failing.FindAll(verdict => verdict.Evidence == Evidence.FullTest);
    }

    private OutageScreen ScreenOf(Attempt dispatch)
    {
        if (!ReferenceEquals(dispatch, current?.Dispatch))
        {
            verdicts.Clear();
            current = (dispatch, new(study, dispatch, current?.Screen));
        }

        return current.Value.Screen;
    }

    private IEnumerable<Verdict> Failing(IEnumerable<OutageCase> cases) => cases.Where(one => !exclusions.Contains(one))
        .Select(one => verdicts[one]).Where(verdict => verdict.Misses).OrderByDescending(verdict => verdict.Severity);

    /// <summary>Those with no estimate, and the estimates among the worst of each period.</summary>
    private OutageCase[] NextToSettle(List<OutageCase> cases) =>
    [
        .. Failing(cases).GroupBy(verdict => verdict.Case.Period)
            .SelectMany(some => some.Where((verdict, place) => place < MostSettled || double.IsInfinity(verdict.Severity)))
            .Where(verdict => verdict.Evidence != Evidence.FullTest).Select(verdict => verdict.Case),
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
            if (verdict.Point is { } point)
                points[verdict.Case] = point;
            exclusions.Add(verdict.Case, verdict.Exclusion);
            study.StudyProgress?.Report(new StudyProgress { Stage = stage, Completed = done, Total = total });
        }

        return done == total;
    }
}
