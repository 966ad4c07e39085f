using System.Collections.Concurrent;
using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>
/// Runs tests of outage cases against one solved dispatch, in parallel. No verdict depends on another, nor on the number of threads.
/// </summary>
internal sealed class OutageScreen
{
    // The quick test's own solve and factors cost more than it can save on fewer cases of a period.
    private const int LeastForQuickTest = 3;

    private readonly int threads;
    private readonly SolverOptions options;
    private readonly Lazy<ScreenedPeriod>[] periods;
    private readonly Dictionary<int, double[]?> centres = [];
    private readonly ConcurrentStack<FullTest> idleFullTests;
    private readonly ConcurrentStack<QuickTest> idleQuickTests = [];

    /// <param name="study">The study.</param>
    /// <param name="solved">The dispatch.</param>
    /// <param name="earlier">The screen of the dispatch before, whose solvers have analysed the same models.</param>
    public OutageScreen(OptimalPowerFlow study, Attempt solved, OutageScreen? earlier)
    {
        (threads, options) = (study.Threads, study.Options with { Logger = NullLogger.Instance, Progress = null });
        var (problem, patterns) = (study.Problem, solved.Formulation.Patterns);
        var states = Array.ConvertAll(solved.Formulation.Periods, point => GridState.Read(point, solved.Solution));
        periods = [.. states.Select((state, k) => new Lazy<ScreenedPeriod>(() => new(problem, k, state, patterns)))];
        idleFullTests = earlier?.idleFullTests ?? [];
    }

    /// <summary>Finds most of the cases that hold, and estimates by how much the others miss.</summary>
    public IEnumerable<Verdict> Estimate(IReadOnlyList<OutageCase> cases, Evidence evidence, CancellationToken cancellation)
    {
        var worthwhile = cases.CountBy(one => one.Period).Where(count => count.Value >= LeastForQuickTest).Select(count => count.Key);
        int[] lacking = [.. worthwhile.Except(centres.Keys)];
        var found = RunFullTests(lacking, (test, period, token) => test.FindCentre(periods[period].Value, token), cancellation);
        foreach (var (period, centre) in lacking.Zip(found))
            centres[period] = centre;
        return Batch.RunWithWorkers(
            cases.OrderBy(one => one.Period), () => evidence, (how, one, _) =>
                new Verdict(one, how, Miss(one, how)), threads, cancellation);
    }

    /// <summary>Settles each case, given what a full test last found of it, if anything.</summary>
    public IEnumerable<Verdict> Judge((OutageCase Case, bool IsNew, Solution? Start)[] cases, CancellationToken cancellation) =>
        RunFullTests(
            cases, (test, one, token) => test.Judge(periods[one.Case.Period].Value, one.Case, one.IsNew, one.Start, token), cancellation);

    /// <inheritdoc cref="FullTest.RuleOut(ScreenedPeriod, OutageCase, CancellationToken)"/>
    public IEnumerable<Exclusion?> RuleOut(OutageCase[] cases, CancellationToken cancellation) =>
        RunFullTests(cases, (test, one, token) => test.RuleOut(periods[one.Period].Value, one, token), cancellation);

    private IEnumerable<TResult> RunFullTests<TItem, TResult>(
        TItem[] items, Func<FullTest, TItem, CancellationToken, TResult> run, CancellationToken cancellation)
    {
        return Batch.Run(items, RunOne, threads, cancellation);

        TResult RunOne(TItem item, CancellationToken token)
        {
            var test = idleFullTests.TryPop(out var idle) ? idle : new(options);
            var result = run(test, item, token);
            idleFullTests.Push(test);
            return result;
        }
    }

    private double Miss(OutageCase outageCase, Evidence evidence)
    {
        if (centres.GetValueOrDefault(outageCase.Period) is not { } centre)
            return double.PositiveInfinity;
        var period = periods[outageCase.Period].Value;
        var test = idleQuickTests.TryPop(out var idle) && idle.Period == period ? idle : new(period, centre);
        double miss = test.Miss(period.After(outageCase.Outage), isGlance: evidence == Evidence.Glance);
        idleQuickTests.Push(test);
        return miss;
    }
}
