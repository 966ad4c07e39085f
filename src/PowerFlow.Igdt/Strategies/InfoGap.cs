using System.Diagnostics;
using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>
/// The description of an info-gap study, made by <see cref="InfoGapExtensions.RiskAverse"/> or <see cref="InfoGapExtensions.RiskSeeking"/>.
/// It is immutable and safe to share between threads. Logging, limits, threads and progress are those of its <see cref="Study"/>.
/// </summary>
public sealed partial class InfoGap
{
    private const int MostCurvePoints = 10_000;

    internal InfoGap(OptimalPowerFlow study, Strategy strategy)
    {
        ArgumentNullException.ThrowIfNull(study);

        // The network may have been replaced since its generators were named.
        (Study, Strategy) = (study.WithUncertainGenerators(study.GetUncertainty().GeneratorRows(study.Network)), strategy);
    }

    private InfoGap(InfoGap other) : this(other.Study, other.Strategy) =>
        (Tolerance, TargetCost, GivenBase) = (other.Tolerance, other.TargetCost, other.GivenBase);

    /// <summary>The least-cost study on which this one is built.</summary>
    public OptimalPowerFlow Study { get; }

    /// <summary>The question asked.</summary>
    public Strategy Strategy { get; }

    /// <summary>The weights of the uncertain inputs.</summary>
    public Uncertainty Uncertainty => Study.GetUncertainty();

    /// <summary>The change in cost as a fraction of the base cost, or null if the target is absolute.</summary>
    public double? Tolerance { get; private init; }

    /// <summary>The absolute target, per hour or over the horizon, or null if it follows from a tolerance.</summary>
    public double? TargetCost { get; private init; }

    private OpfResult? GivenBase { get; init; }

    /// <summary>Sets the target as a fraction of the base cost, in place of the earlier one.</summary>
    /// <exception cref="InputException">The tolerance is negative or not finite.</exception>
    public InfoGap WithTolerance(double tolerance) => new(this) { Tolerance = Checked(tolerance), TargetCost = null };

    /// <summary>Sets the target as a cost, per hour or over the horizon, in place of the earlier one.</summary>
    /// <exception cref="InputException">The cost is not finite.</exception>
    public InfoGap WithTargetCost(double cost) => double.IsFinite(cost)
        ? new(this) { Tolerance = null, TargetCost = cost }
        : throw new InputException("target cost", Invariant($"must be a finite number, but is {cost}"));

    /// <summary>Reuses a base case, which saves solving it again.</summary>
    /// <param name="baseCase">The result of solving <see cref="Study"/>, such as an earlier <see cref="InfoGapResult.Base"/>.</param>
    /// <exception cref="InputException">It is the result of another study.</exception>
    public InfoGap WithBase(OpfResult baseCase)
    {
        ArgumentNullException.ThrowIfNull(baseCase);
        return baseCase.Answers(Study)
            ? new(this) { GivenBase = baseCase }
            : throw new InputException("base case", "it is not the least-cost dispatch of this study's network, periods and outages");
    }

    /// <summary>Finds the radius, and the least-cost dispatch at that radius.</summary>
    /// <exception cref="InputException">Nothing is uncertain, or the network cannot be optimised.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public InfoGapResult Solve(CancellationToken cancellationToken = default)
    {
        long started = Stopwatch.GetTimestamp();
        BaseCase baseCase = SolveBase(cancellationToken);
        var search = new CornerSearch(baseCase, Study.CreateSession());
        InfoGapResult result = search.Solve(GoalFor(baseCase), previous: null, cancellationToken);
        return result.WithEffort(
            result.Iterations + (GivenBase is null ? baseCase.Result.Iterations : 0), Stopwatch.GetElapsedTime(started));
    }

    /// <summary>Finds the radius at evenly spaced targets, from the base cost to this study's target, which is the last point.</summary>
    /// <param name="points">How many, both ends included: at least 2.</param>
    /// <param name="cancellationToken">Stops the solves.</param>
    /// <exception cref="InputException">The number of points is out of range, or as for <see cref="Solve"/>.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public InfoGapCurve SolveCurve(int points, CancellationToken cancellationToken = default)
    {
        CheckPoints(points);
        BaseCase baseCase = SolveBase(cancellationToken);
        return CurveTracer.Trace(baseCase, GoalsUpToTarget(baseCase, points), cancellationToken);
    }

    /// <summary>Finds the radius at each of some tolerances, in rising order. This study's own target plays no part.</summary>
    /// <exception cref="InputException">There is no tolerance, one is negative, or as for <see cref="Solve"/>.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public InfoGapCurve SolveCurveAt(IEnumerable<double> tolerances, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(tolerances);
        double[] rising = [.. tolerances.Select(Checked).Order()];
        if (rising.Length == 0)
            throw new InputException("tolerances", "a curve needs at least one");
        BaseCase baseCase = SolveBase(cancellationToken);
        return CurveTracer.Trace(
            baseCase, [.. rising.Select(tolerance => Goal.OfTolerance(Strategy, baseCase.Cost, tolerance))], cancellationToken);
    }

    internal BaseCase SolveBase(CancellationToken cancellationToken)
    {
        Uncertainty.Check(Study.Network);
        return new BaseCase(Study, Strategy, GivenBase ?? Study.Solve(cancellationToken));
    }

    internal Goal GoalFor(BaseCase baseCase) =>
        Tolerance is { } tolerance
            ? Goal.OfTolerance(Strategy, baseCase.Cost, tolerance)
            : Goal.OfCost(Strategy, baseCase.Cost, TargetCost!.Value);

    internal Goal[] GoalsUpToTarget(BaseCase baseCase, int points)
    {
        Goal last = GoalFor(baseCase);
        return [.. Enumerable.Range(0, points - 1).Select(k => k / (points - 1.0))
            .Select(share => new Goal(share * last.Tolerance, baseCase.Cost + share * (last.TargetCost - baseCase.Cost))), last];
    }

    private static double Checked(double tolerance) => tolerance >= 0 && double.IsFinite(tolerance)
        ? tolerance
        : throw new InputException("tolerance", Invariant($"must be a fraction of 0 or more, such as 0.05, but is {tolerance}"));

    private static int CheckPoints(int points) => points is >= 2 and <= MostCurvePoints
        ? points
        : throw new InputException("curve", Invariant($"needs 2 to {MostCurvePoints} points, not {points}"));
}
