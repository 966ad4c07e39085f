using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Security;

/// <summary>What screening made of one case: it holds, it misses by some severity, or it is ruled out.</summary>
internal sealed record Verdict(OutageCase Case, double Severity = 0, Exclusion? Exclusion = null)
{
    /// <summary>Whether only the quick test has failed, so that the case may yet hold.</summary>
    public bool IsEstimate { get; init; }

    /// <summary>What the dispatch would have to change, if the case is known to miss.</summary>
    public Cut? Cut { get; init; }
}

/// <summary>
/// Tests outage cases against one solved dispatch, in parallel, from cheap to dear. However it is found, a case holds only if a point is
/// found that meets all of its limits. No verdict depends on another, nor on the number of threads.
/// </summary>
internal sealed class OutageScreen
{
    // The quick test's own solve and factors cost more than it can save on fewer cases of a period.
    private const int LeastForQuickTest = 3;

    private readonly int threads;
    private readonly SolverOptions options;
    private readonly Lazy<ScreenedPeriod>[] periods;
    private readonly double[]?[] centres;

    public OutageScreen(OptimalPowerFlow study, Attempt solved)
    {
        (threads, options) = (study.Threads, study.Options with { Logger = NullLogger.Instance, Progress = null });
        var states = Array.ConvertAll(solved.Formulation.Periods, point => GridState.Read(point, solved.Solution));
        periods = [.. states.Select((state, k) => new Lazy<ScreenedPeriod>(() => new(study.Problem, k, state, solved.Formulation.Patterns)))];
        centres = new double[periods.Length][];
    }

    /// <summary>Finds most of the cases that hold, and estimates by how much the others miss.</summary>
    public IEnumerable<Verdict> Estimate(IReadOnlyList<OutageCase> cases, CancellationToken cancellation)
    {
        int[] worthwhile = [.. cases.CountBy(one => one.Period).Where(count => count.Value >= LeastForQuickTest && centres[count.Key] is null).Select(count => count.Key)];
        foreach (var (period, centre) in worthwhile.Zip(Batch.Run(worthwhile, FindCentre, threads, cancellation)))
            centres[period] = centre;
        return Batch.RunWithWorkers(cases.OrderBy(one => one.Period), () => new Worker(), Estimate, threads, cancellation);
    }

    /// <inheritdoc cref="FullTest.Judge"/>
    public IEnumerable<Verdict> Judge(OutageCase[] cases, HashSet<OutageCase> fresh, CancellationToken cancellation) =>
        RunFullTests(cases, (test, period, one, token) => test.Judge(period, one, fresh.Contains(one), token), cancellation);

    /// <inheritdoc cref="FullTest.RuleOut(ScreenedPeriod, OutageCase, CancellationToken)"/>
    public IEnumerable<Exclusion?> RuleOut(OutageCase[] cases, CancellationToken cancellation) =>
        RunFullTests(cases, (test, period, one, token) => test.RuleOut(period, one, token), cancellation);

    private IEnumerable<T> RunFullTests<T>(
        OutageCase[] cases, Func<FullTest, ScreenedPeriod, OutageCase, CancellationToken, T> run, CancellationToken cancellation) =>
        Batch.RunWithWorkers(
            cases, () => new FullTest(options), (test, one, token) => run(test, periods[one.Period].Value, one, token), threads, cancellation);

    // With no objective, an interior-point method heads for the analytic centre.
    private double[]? FindCentre(int period, CancellationToken cancellation)
    {
        var found = new SearchPolicy(options with { Effort = SearchEffort.Quick }).Solve(periods[period].Value.Tied(null).Point.Model, null, cancellation);
        return found.Status == SolveStatus.Solved ? found.Solution.Values : null;
    }

    private Verdict Estimate(Worker worker, OutageCase outageCase, CancellationToken cancellation)
    {
        if (centres[outageCase.Period] is not { } centre)
            return new(outageCase, double.PositiveInfinity) { IsEstimate = true };
        var period = periods[outageCase.Period].Value;
        if (worker.Period != period)
            (worker.Period, worker.Test) = (period, new(period, centre));
        double miss = worker.Test!.Miss(period.After(outageCase.Outage));
        return new(outageCase, miss) { IsEstimate = miss > 0 };
    }

    private sealed class Worker
    {
        public ScreenedPeriod? Period { get; set; }

        public QuickTest? Test { get; set; }
    }
}
