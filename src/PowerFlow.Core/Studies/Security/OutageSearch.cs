using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>The last attempt of a search, with the outages that it covered and what it found out about them.</summary>
internal sealed record SecuredAttempt(Attempt Attempt, Outage[] Outages, OutageFindings Findings);

/// <summary>
/// Solves a study so that its outages hold: solve, screen the cases that are not in the model, add the worst, and again until none
/// misses. Each round adds a case or excludes one, so it ends.
/// </summary>
internal sealed class OutageSearch
{
    // An interior point leaves a trace of a multiplier on everything. This is relative to the largest price.
    private const double Trace = 1e-5;

    // A longer list of named outages is screened, since most of it will hold anyway.
    private const int MostNamedAtOnce = 12;

    // So few cases that miss are as quickly enforced at once.
    private const int MostWithoutCuts = 3;

    private readonly OptimalPowerFlow study;
    private readonly OpfExtension? extension;
    private readonly OutageFindings? earlier;
    private readonly ModelSolver solver;
    private readonly Outage[] outages;
    private readonly Exclusions exclusions;
    private readonly Screening screening;
    private bool hasUsedCuts;

    public OutageSearch(
        OptimalPowerFlow study, OpfExtension? extension, OutageFindings? earlier, ModelSolver solver, CancellationToken cancellation)
    {
        (this.study, this.extension, this.earlier, this.solver) = (study, extension, earlier, solver);
        var changed = Enumerable.Range(0, study.Periods.Length).Where(period => !study.Periods[period].Changes.IsDefaultOrEmpty);

        // An element may be in service only in other periods, when this one is solved apart from them.
        bool othersChange = study.Problem.Whole?.Periods.Any(period => !period.Changes.IsDefaultOrEmpty) == true;
        var networks = changed.Select(study.Problem.NetworkOf).Concat(othersChange ? [study.Network] : []);
        outages = OutageList.Of(study.Network, study.Outages, study.ScreenedKinds, [.. networks]);
        exclusions = new(earlier?.Settled == study.Problem ? earlier.Excluded : null, study);
        screening = new(study, exclusions, solver, cancellation);
    }

    public SecuredAttempt Run(WarmStart? start)
    {
        var attempt = Secure(SolveFirst(start));

        // Outages that hold at an extension's inputs need not hold at the nominal ones.
        return new(attempt, outages,
            new(exclusions.AreComplete || extension is null ? study.Problem : null, FindBinding(attempt), exclusions.All));
    }

    /// <summary>A copy has no cost, so power in it has a price only if it holds the rest of the study back.</summary>
    private static OutageCase[] FindBinding(Attempt attempt)
    {
        if (!attempt.IsSolved)
            return [];
        var (formulation, solution) = (attempt.Formulation, attempt.Solution);
        double threshold = Trace * formulation.Points.Max(point => point.LargestPrice(solution));
        return [.. Enforced(attempt).Where((_, k) => formulation.Copies[k].LargestPrice(solution) > threshold)];
    }

    private static IEnumerable<OutageCase> Enforced(Attempt attempt) => attempt.Cases.Cast<OutageCase>();

    private Attempt Secure(Attempt current)
    {
        while (current.IsSolved)
        {
            List<OutageCase> open = [.. CasesOf(outages).Except(Enforced(current))];
            if (screening.FindFailing(current, open, isDoubted: current.Cases.Count == 0) is not { } failing)
                return OutOfTime(current);
            if (failing.Count == 0)
                break;
            if (solver.IsOutOfTime)
                return OutOfTime(current);
            bool usesCuts = !hasUsedCuts && extension is null && failing.Count > MostWithoutCuts;
            hasUsedCuts |= usesCuts;
            current = usesCuts ? Leap(current, open, failing) : Enforce(current, screening.Survivable(current, Worst(failing)));
        }

        return current;
    }

    /// <summary>Starts with a few named outages and those that bound last time. If that fails, screening will tell them apart.</summary>
    private Attempt SolveFirst(WarmStart? start)
    {
        var carried = earlier?.Binding.Where(bound => bound.Period < study.Periods.Length && outages.Contains(bound.Outage));
        OutageCase[] cases = [.. CasesOf(study.Outages.Length <= MostNamedAtOnce ? study.Outages : []).Union(carried ?? [])];
        foreach (var outageCase in cases.Where(_ => !exclusions.AreComplete))
            exclusions.Add(outageCase,
                Inspection.Of(study.Problem, new Aftermath(study.Problem.NetworkOf(outageCase.Period), outageCase.Outage)));
        var first = solver.Solve([.. cases.Where(outageCase => !exclusions.Contains(outageCase))], extension, start);
        bool isFinal = first.IsSolved || first.Cases.Count == 0 || exclusions.AreComplete || solver.IsOutOfTime;
        return solver.Diagnose(isFinal ? first : solver.Solve([], extension, null));
    }

    /// <summary>A few of each period: securing one outage often secures its neighbours, and every copy slows all later solves.</summary>
    private static OutageCase[] Worst(List<Verdict> failing) =>
        [.. failing.Select(verdict => verdict.Case).GroupBy(one => one.Period)
            .SelectMany(some => some.Take(MostWithoutCuts + some.Count() / 10))];

    /// <summary>Enforces at once the cases that cuts show to bind. If that fails, nothing is lost but time.</summary>
    private Attempt Leap(Attempt current, List<OutageCase> open, List<Verdict> failing)
    {
        if (new CutSearch(study.Problem, screening, exclusions, solver).Run(current, open, failing) is not { } forecast)
            return current;
        foreach (var (doubtful, rivals) in forecast.Doubtful.Where(_ => !exclusions.AreComplete))
            TestDoubtful(doubtful, Array.FindAll(rivals, forecast.Cases.Contains));
        var next = Solve(Enforced(current).Concat(forecast.Cases), forecast.Start);
        if (next.IsSolved)
            return next;

        // A conflict counts only with cases that are secured.
        exclusions.WithdrawConflicts();
        return current;
    }

    /// <summary>What fails alone, or with a few others, fails with all of them, and a small model shows that far sooner.</summary>
    private void TestDoubtful(OutageCase doubtful, OutageCase[] rivals)
    {
        var alone = solver.Diagnose(solver.Solve([doubtful], null, null));
        if (alone.Status == SolveStatus.Infeasible)
            exclusions.Add(doubtful, new(OutageStatus.Unsurvivable, alone.Diagnosis));
        else if (alone.IsSolved && rivals.Length > 0
            && solver.Diagnose(solver.Solve([.. rivals, doubtful], null, null)) is { Status: SolveStatus.Infeasible } together)
            exclusions.Add(doubtful, new(OutageStatus.Conflicting, together.Diagnosis));
    }

    /// <summary>
    /// Adds cases to the model. If they cannot be met, adds the worst outage alone, then its worst period, or excludes that.
    /// </summary>
    private Attempt Enforce(Attempt current, OutageCase[] added)
    {
        if (added.Length == 0)
            return current;
        var next = Solve(Enforced(current).Concat(added), hasUsedCuts ? Extend(current, added) : current.AsStart());
        if (next.IsSolved || exclusions.AreComplete || solver.IsOutOfTime)
            return solver.Diagnose(next);
        var worst = added[0];
        if (added.Length > 1)
        {
            var ofWorst = Array.FindAll(added, other => other.Outage == worst.Outage);
            return Enforce(current, ofWorst.Length < added.Length ? ofWorst : [worst]);
        }

        // Whether an outage can be secured is a question about the plain study, whatever an extension asks on top.
        var together = solver.Diagnose(extension is null ? next : solver.Solve(next.Cases, null, null));
        if (together.IsSolved)
            return extension is null ? together : solver.Diagnose(next);
        var alone = next.Cases.Count == 1 ? together : solver.Diagnose(solver.Solve([worst], null, null));
        bool conflicts = alone.IsSolved && together.Status == SolveStatus.Infeasible;
        exclusions.Add(worst, alone.Status == SolveStatus.Infeasible
            ? new(OutageStatus.Unsurvivable, alone.Diagnosis)
            : new(conflicts ? OutageStatus.Conflicting : OutageStatus.Undecided, together.Diagnosis));
        return current;
    }

    /// <summary>After cuts the dispatch is close to its end, so new copies start where their tests left them.</summary>
    private WarmStart Extend(Attempt current, OutageCase[] added) => added.Where(screening.Points.ContainsKey).Aggregate(
        current.AsStart() with { IsPolish = true },
        (start, one) => start.With(one, new(screening.Points[one].Values, screening.Points[one].RowValues)));

    private Attempt Solve(IEnumerable<OutageCase> cases, WarmStart? start) => solver.Solve([.. cases], extension, start);

    private static Attempt OutOfTime(Attempt attempt)
    {
        var cause = new Cause { Element = "solver", Message = "the time limit was reached before every outage was secured" };
        return attempt with { Status = SolveStatus.NotConverged, Message = cause.Message, Diagnosis = [cause] };
    }

    private IEnumerable<OutageCase> CasesOf(IEnumerable<Outage> outages) =>
        outages.SelectMany(outage => Enumerable.Range(0, study.Periods.Length).Select(period => new OutageCase(outage, period)));
}
