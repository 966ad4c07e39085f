using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>
/// Solves a study so that its outages hold: solve, screen the cases that are not in the model, add the worst, and again until none
/// misses. Each round adds a case or excludes an outage, so it ends. Without outages it is one solve.
/// </summary>
internal sealed class OutageSearch
{
    private readonly OptimalPowerFlow study;
    private readonly OpfExtension? extension;
    private readonly Precedent? precedent;
    private readonly ModelSolver solver;
    private readonly CancellationToken cancellation;

    // An earlier solve of this very problem has shown which outages can be secured together.
    private readonly bool isSettled;

    // The verdicts on the current dispatch, and the cases that missed under an earlier one.
    private readonly Dictionary<OutageCase, double> severities = [];
    private readonly HashSet<OutageCase> suspects = [];
    private int round;

    public OutageSearch(
        OptimalPowerFlow study, OpfExtension? extension, Precedent? precedent, ModelSolver solver, CancellationToken cancellation)
    {
        (this.study, this.extension, this.precedent, this.solver, this.cancellation) = (study, extension, precedent, solver, cancellation);
        Outages = OutageList.Of(study.Problem);
        isSettled = precedent?.Settled == study.Problem;
        Excluded = isSettled ? new(precedent!.Excluded) : [];
    }

    public Outage[] Outages { get; }

    public Dictionary<Outage, Exclusion> Excluded { get; }

    /// <summary>What a solved attempt hands on. Outages that hold at an extension's inputs need not hold at the nominal ones.</summary>
    public Precedent Conclude(Attempt solved, OutageCase[] binding) =>
        new(isSettled || extension is null ? study.Problem : null, solved.AsStart(), binding, Excluded, solved.Formulation.Patterns);

    public Attempt Run()
    {
        var current = SolveFirst();
        while (current.IsSolved && Outages.Length > 0)
        {
            var violated = FindViolated(current);
            if (violated is null)
                return OutOfTime(current);
            var next = current.Cases.Any(IsExcluded) ? Diagnose(Solve(current.Cases.Where(outageCase => !IsExcluded(outageCase)), current))
                : violated.Count > 0 ? Enforce(current, Worst(violated))
                : null;
            if (next is null)
                break;
            if (!ReferenceEquals(next, current))
                severities.Clear();
            current = next;
        }

        return current;
    }

    /// <summary>Starts with the named outages and those that bound last time. If that fails, screening will tell them apart.</summary>
    private Attempt SolveFirst()
    {
        var carried = precedent?.Binding.Where(earlier => earlier.Period < study.Periods.Length && Outages.Contains(earlier.Outage));
        OutageCase[] cases = [.. CasesOf(study.Outages).Union(carried ?? [])];
        foreach (var outage in cases.Select(outageCase => outageCase.Outage).Distinct().Where(_ => !isSettled))
            Exclude(outage, new Contingency(study.Network, outage).Inspect());
        var start = extension is { StartsCold: true } ? null : precedent?.Start;
        var first = solver.Solve([.. cases.Where(outageCase => !IsExcluded(outageCase))], extension, start);
        bool isFinal = first.IsSolved || first.Cases.Count == 0 || isSettled || solver.IsOutOfTime;
        return Diagnose(isFinal ? first : solver.Solve([], extension, null));
    }

    /// <summary>The cases that miss, worst first; null if time runs out. Earlier offenders go first, as a pass over all is dear.</summary>
    private List<OutageCase>? FindViolated(Attempt current)
    {
        var open = CasesOf(Outages).Except(current.Cases).ToList();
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
        foreach (var verdict in new OutageScreen(study, extension, current, !isSettled).Run(cases, cancellation))
        {
            if (solver.IsOutOfTime)
                return;
            severities[verdict.Case] = verdict.Severity;
            violated += verdict.Severity > 0 ? 1 : 0;
            Exclude(verdict.Case.Outage, verdict.Exclusion);
            study.StudyProgress?.Report(new StudyProgress { Stage = stage, Completed = ++done, Total = cases.Count });
        }

        StudyLog.Screened(study.Options.Logger, cases.Count, current.Cases.Count, violated);
    }

    /// <summary>A few of each period: securing one outage often secures its neighbours, and every copy slows all later solves.</summary>
    private static OutageCase[] Worst(List<OutageCase> violated) =>
        [.. violated.GroupBy(outageCase => outageCase.Period).SelectMany(period => period.Take(2 + period.Count() / 10))];

    /// <summary>Adds cases to the model. If they cannot be met, adds the worst outage alone, and failing that excludes it.</summary>
    private Attempt Enforce(Attempt current, OutageCase[] added)
    {
        var next = Solve(current.Cases.Concat(added), current);
        if (next.IsSolved || isSettled || solver.IsOutOfTime)
            return Diagnose(next);
        var outage = added[0].Outage;
        if (Array.Exists(added, other => other.Outage != outage))
            return Enforce(current, Array.FindAll(added, other => other.Outage == outage));

        // Whether an outage can be secured is a question about the plain study, whatever an extension asks on top.
        var together = solver.Diagnose(extension is null ? next : solver.Solve(next.Cases, null, null));
        if (together.IsSolved)
            return extension is null ? together : Diagnose(next);
        OutageCase[] own = [.. next.Cases.Where(other => other.Outage == outage)];
        var alone = own.Length == next.Cases.Count ? together : solver.Diagnose(solver.Solve(own, null, null));
        bool conflicts = alone.IsSolved && together.Status == SolveStatus.Infeasible;
        Exclude(outage, alone.Status == SolveStatus.Infeasible
            ? new(OutageStatus.Unsurvivable, alone.Diagnosis)
            : new(conflicts ? OutageStatus.Conflicting : OutageStatus.Undecided, together.Diagnosis));
        return current;
    }

    private Attempt Solve(IEnumerable<OutageCase> cases, Attempt start) => solver.Solve([.. cases], extension, start.AsStart());

    private Attempt Diagnose(Attempt attempt) => extension is { Diagnoses: false } ? solver.Explain(attempt) : solver.Diagnose(attempt);

    private static Attempt OutOfTime(Attempt attempt)
    {
        var cause = new Cause { Element = "solver", Message = "the time limit was reached before every outage was secured" };
        return attempt with { Status = SolveStatus.NotConverged, Message = cause.Message, Diagnosis = [cause] };
    }

    private IEnumerable<OutageCase> CasesOf(IEnumerable<Outage> outages) =>
        outages.SelectMany(outage => Enumerable.Range(0, study.Periods.Length).Select(period => new OutageCase(outage, period)));

    private bool IsExcluded(OutageCase outageCase) => Excluded.ContainsKey(outageCase.Outage);

    private void Exclude(Outage outage, Exclusion? exclusion)
    {
        if (exclusion is not null && Excluded.TryAdd(outage, exclusion))
            StudyLog.Excluded(study.Options.Logger, outage, exclusion.Status);
    }
}
