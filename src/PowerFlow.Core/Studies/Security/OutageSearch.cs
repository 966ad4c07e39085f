using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;
using static System.FormattableString;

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

    private readonly OptimalPowerFlow study;
    private readonly OpfExtension? extension;
    private readonly OutageFindings? earlier;
    private readonly ModelSolver solver;
    private readonly CancellationToken cancellation;
    private readonly Outage[] outages;
    private readonly Dictionary<OutageCase, Exclusion> excluded;

    // An earlier solve of this very problem has shown which outages can be secured together.
    private readonly bool isSettled;

    // The verdicts on the current dispatch, and the cases that missed under an earlier one.
    private readonly Dictionary<OutageCase, double> severities = [];
    private readonly HashSet<OutageCase> suspects = [];
    private int round;

    public OutageSearch(
        OptimalPowerFlow study, OpfExtension? extension, OutageFindings? earlier, ModelSolver solver, CancellationToken cancellation)
    {
        (this.study, this.extension, this.earlier, this.solver, this.cancellation) = (study, extension, earlier, solver, cancellation);
        var changed = Enumerable.Range(0, study.Periods.Length).Where(period => !study.Periods[period].Changes.IsDefaultOrEmpty);

        // An element may be in service only in other periods, when this one is solved apart from them.
        bool othersChange = study.Problem.Whole?.Periods.Any(period => !period.Changes.IsDefaultOrEmpty) == true;
        var networks = changed.Select(study.Problem.NetworkOf).Concat(othersChange ? [study.Network] : []);
        outages = OutageList.Of(study.Network, study.Outages, study.ScreenedKinds, [.. networks]);
        isSettled = earlier?.Settled == study.Problem;
        excluded = isSettled ? new(earlier!.Excluded) : [];
    }

    public SecuredAttempt Run(WarmStart? start)
    {
        var attempt = Secure(SolveFirst(start));

        // Outages that hold at an extension's inputs need not hold at the nominal ones.
        return new(attempt, outages, new(isSettled || extension is null ? study.Problem : null, FindBinding(attempt), excluded));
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
            var violated = FindViolated(current);
            if (violated is null)
                return OutOfTime(current);
            if (violated.Count == 0)
                break;
            var next = Enforce(current, Worst(violated));
            if (!ReferenceEquals(next, current))
                severities.Clear();
            current = next;
        }

        return current;
    }

    /// <summary>Starts with the named outages and those that bound last time. If that fails, screening will tell them apart.</summary>
    private Attempt SolveFirst(WarmStart? start)
    {
        var carried = earlier?.Binding.Where(bound => bound.Period < study.Periods.Length && outages.Contains(bound.Outage));
        OutageCase[] cases = [.. CasesOf(study.Outages).Union(carried ?? [])];
        foreach (var outageCase in cases.Where(_ => !isSettled))
            Exclude(outageCase, Inspection.Of(study.Problem, new Aftermath(study.Problem.NetworkOf(outageCase.Period), outageCase.Outage)));
        var first = solver.Solve([.. cases.Where(outageCase => !IsExcluded(outageCase))], extension, start);
        bool isFinal = first.IsSolved || first.Cases.Count == 0 || isSettled || solver.IsOutOfTime;
        return solver.Diagnose(isFinal ? first : solver.Solve([], extension, null));
    }

    /// <summary>The cases that miss, worst first; null if time runs out. Earlier offenders go first, as a pass over all is dear.</summary>
    private List<OutageCase>? FindViolated(Attempt current)
    {
        var open = CasesOf(outages).Except(Enforced(current)).ToList();
        foreach (var group in new[] { open.FindAll(suspects.Contains), open })
        {
            Screen(current, group.FindAll(outageCase => !severities.ContainsKey(outageCase) && !IsExcluded(outageCase)));
            var left = group.FindAll(outageCase => !IsExcluded(outageCase));
            if (!left.TrueForAll(severities.ContainsKey))
                return null;
            var violated = left.Where(outageCase => severities[outageCase] > 0).OrderByDescending(severities.GetValueOrDefault).ToList();
            suspects.Clear();
            suspects.UnionWith(violated);
            if (violated.Count > 0)
                return solver.IsOutOfTime ? null : violated;
        }

        return [];
    }

    private void Screen(Attempt current, List<OutageCase> cases)
    {
        if (cases.Count == 0)
            return;
        string stage = Invariant($"Screening outages, round {++round}");
        int done = 0, violated = 0;
        foreach (var verdict in new OutageScreen(study, current, !isSettled).Run(cases, cancellation))
        {
            if (solver.IsOutOfTime)
                return;
            severities[verdict.Case] = verdict.Severity;
            violated += verdict.Severity > 0 ? 1 : 0;
            Exclude(verdict.Case, verdict.Exclusion);
            study.StudyProgress?.Report(new StudyProgress { Stage = stage, Completed = ++done, Total = cases.Count });
        }

        SecurityLog.Screened(study.Options.Logger, cases.Count, current.Cases.Count, violated);
    }

    /// <summary>A few of each period: securing one outage often secures its neighbours, and every copy slows all later solves.</summary>
    private static OutageCase[] Worst(List<OutageCase> violated) =>
        [.. violated.GroupBy(outageCase => outageCase.Period).SelectMany(period => period.Take(2 + period.Count() / 10))];

    /// <summary>Adds cases to the model. If they cannot be met, adds the worst outage alone, then its worst period, or excludes that.</summary>
    private Attempt Enforce(Attempt current, OutageCase[] added)
    {
        var next = Solve(Enforced(current).Concat(added), current);
        if (next.IsSolved || isSettled || solver.IsOutOfTime)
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
        Exclude(worst, alone.Status == SolveStatus.Infeasible
            ? new(OutageStatus.Unsurvivable, alone.Diagnosis)
            : new(conflicts ? OutageStatus.Conflicting : OutageStatus.Undecided, together.Diagnosis));
        return current;
    }

    private Attempt Solve(IEnumerable<OutageCase> cases, Attempt start) => solver.Solve([.. cases], extension, start.AsStart());

    private static Attempt OutOfTime(Attempt attempt)
    {
        var cause = new Cause { Element = "solver", Message = "the time limit was reached before every outage was secured" };
        return attempt with { Status = SolveStatus.NotConverged, Message = cause.Message, Diagnosis = [cause] };
    }

    private IEnumerable<OutageCase> CasesOf(IEnumerable<Outage> outages) =>
        outages.SelectMany(outage => Enumerable.Range(0, study.Periods.Length).Select(period => new OutageCase(outage, period)));

    private bool IsExcluded(OutageCase outageCase) => excluded.ContainsKey(outageCase);

    private void Exclude(OutageCase outageCase, Exclusion? exclusion)
    {
        if (exclusion is not null && excluded.TryAdd(outageCase, exclusion))
            SecurityLog.Excluded(
                study.Options.Logger, outageCase.Outage, study.Problem.FirstPeriod + outageCase.Period + 1, exclusion.Status);
    }
}
