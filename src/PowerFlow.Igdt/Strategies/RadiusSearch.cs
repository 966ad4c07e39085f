using System.Diagnostics;
using PowerFlow.Core;
using PowerFlow.Igdt.Explanations;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// Answers one target after another, on one thread. An answer takes one <see cref="RadiusProblem"/>. More follow only when that one stops
/// at neither the target nor the end of the range, which leaves open whether the grid stopped it or the balance of its two terms.
/// </summary>
internal sealed class RadiusSearch(BaseCase baseCase, OpfSession session)
{
    /// <summary>By what factor the cost's slope may differ from its estimate before the first problem stops short.</summary>
    private const double Leeway = 5;

    /// <summary>Squared, the further factor that leaves the lesser term of the objective no say in the radius.</summary>
    private const double Dominance = 200;

    /// <summary>
    /// Added to a target that equals the base cost, as a fraction of it, since no dispatch is strictly cheaper than the least.
    /// </summary>
    private const double Relief = 1e-7;

    /// <summary>How many times further from the edge of feasibility to stay when cost rises too steeply there to be solved for.</summary>
    private const double WideBerth = 20;

    /// <summary>The share of the range over which a move of the radius changes so many limits that a cold start is quicker.</summary>
    private const double LongestWarmMove = 0.7;

    private const int MostHalvings = 10;

    private int iterations;
    private CancellationToken cancellation;

    /// <summary>
    /// How near the target, as a fraction of the cost, or the end of the range, as a fraction of it, counts as being there.
    /// </summary>
    private double Contact => baseCase.Accuracy;

    /// <param name="goal">The target.</param>
    /// <param name="previous">The answer to a less demanding target, from which to start; null to start from the base case.</param>
    /// <param name="token">Stops the solves.</param>
    public InfoGapResult Solve(Goal goal, InfoGapResult? previous, CancellationToken token)
    {
        long started = Stopwatch.GetTimestamp();
        (iterations, cancellation) = (0, token);
        OpfResult start = previous is { Dispatch.IsSolved: true } ? previous.Dispatch : baseCase.Result;
        Finding finding =
            !baseCase.Result.IsSolved ? Finding.NoBase(baseCase.Result)
            : previous is { LimitedBy: RadiusLimit.Range or RadiusLimit.Feasibility } && StaysAt(previous, goal) ? previous.Finding
            : baseCase.Strategy == Strategy.RiskAverse ? Averse(goal.TargetCost, start)
            : Seeking(goal.TargetCost, start);
        return new InfoGapResult(baseCase, goal, finding, iterations, Stopwatch.GetElapsedTime(started));
    }

    /// <summary>Whether an answer that the target did not limit is the answer to this target too.</summary>
    private bool StaysAt(InfoGapResult previous, Goal goal) => baseCase.Strategy.Sign() * (goal.TargetCost - previous.Cost) > 0;

    private Finding Averse(double target, OpfResult start)
    {
        double margin = (target - baseCase.Cost) / baseCase.Sizes.Cost;
        if (margin < -Relief)
            return AtBase(SolveStatus.Unreachable, RadiusLimit.Cost);

        // Without a margin only the base case itself may be feasible. Room for a negative radius gives the problem an interior.
        double least = margin < Contact ? -0.01 * baseCase.Range : 0;
        double bound = Math.Max(target, baseCase.Cost + Relief * baseCase.Sizes.Cost);
        var aim = new Aim(bound, 1 / Leeway, -baseCase.Sizes.Slope, least, baseCase.Range) { MostExcess = 0 };
        RadiusPoint point = RunFirst(aim, start);

        // A radius clearly below 0 belongs to a worse local optimum than the base case, which itself meets the target.
        if (point.Dispatch.IsSolved && point.Radius < -Contact * baseCase.Range)
            return AtBase(SolveStatus.Solved, RadiusLimit.Cost);
        return Settled(point, SolveStatus.Solved) ?? Farthest(aim, point, SolveStatus.Solved);
    }

    private Finding Seeking(double target, OpfResult start)
    {
        if (target >= baseCase.Cost)
            return AtBase(SolveStatus.Solved, RadiusLimit.Cost);
        if (baseCase.Range == 0)
            return AtBase(SolveStatus.Unreachable, RadiusLimit.Range);

        var aim = new Aim(target, Leeway, baseCase.Sizes.Slope, 0, baseCase.Range) { LeastExcess = 0 };
        RadiusPoint point = RunFirst(aim, start);
        return Settled(point, SolveStatus.Unreachable) ?? PastTheSteepPart(target, point);
    }

    /// <summary>The cost has all but stopped falling. Finds out whether it gets to the target at any radius.</summary>
    private Finding PastTheSteepPart(double target, RadiusPoint from)
    {
        // More wind can always be curtailed, so with wind alone the cost is least at the end of the range.
        var free = new Aim(target, 1, 0, baseCase.IsWindAlone ? baseCase.Range : 0, baseCase.Range);
        RadiusPoint cheapest = Run(free, from.Dispatch);
        if (!cheapest.Dispatch.IsSolved)
            return Finding.Failure(cheapest.Dispatch);
        if (cheapest.Excess <= 0)
            return Nearest(target, cheapest.Dispatch, cheapest.Radius);
        if (IsAtEnd(cheapest))
            return AtEnd(cheapest, SolveStatus.Unreachable);

        Aim outwards = free with { Weight = 1 / Leeway, RadiusPrice = -baseCase.Sizes.Slope };
        RadiusPoint last = Run(outwards, cheapest.Dispatch);
        Finding end = !last.Dispatch.IsSolved ? Finding.Failure(last.Dispatch)
            : IsAtEnd(last) ? AtEnd(last, SolveStatus.Unreachable)
            : Farthest(outwards, last, SolveStatus.Unreachable);

        // With less load the cost can rise again, and the result is to hold the best that can be had.
        if (!end.Dispatch.IsSolved || end.Dispatch.Cost > cheapest.Dispatch.Cost + Contact * baseCase.Sizes.Cost)
        {
            RadiusLimit limit = end.LimitedBy ?? RadiusLimit.Feasibility;
            return new(SolveStatus.Unreachable, limit, InRange(cheapest), cheapest.Dispatch, Explainer.AtRange(baseCase, cheapest));
        }

        // Beyond a plateau, such as before a falling price makes the pool worth buying from, the target may be met after all.
        return end.Dispatch.Cost > target ? end : Nearest(target, end.Dispatch, end.Radius);
    }

    /// <summary>The least radius that meets the target, from a dispatch that shows it to be within reach.</summary>
    private Finding Nearest(double target, OpfResult witness, double radius)
    {
        double meanSlope = (baseCase.Cost - witness.Cost) / Math.Max(radius, Contact * baseCase.Range);
        var aim = new Aim(target, 0, meanSlope, 0, baseCase.Range) { MostExcess = 0 };
        RadiusPoint point = Run(aim, witness);

        // Cost can have a hump, as when a pool that was selling starts to buy. A bound on the radius keeps the solve on its far side.
        for (int halving = 0; halving < MostHalvings && !Found(); halving++)
        {
            double middle = (aim.LeastRadius + radius) / 2;
            RadiusPoint probe = AtFixedRadius(target, middle, witness);
            if (probe.Dispatch.IsSolved && probe.Excess <= 0)
                (radius, witness) = (middle, probe.Dispatch);
            else
                point = Run(aim = aim with { LeastRadius = middle }, witness);
        }
        return Found() ? AtTarget(point) : Finding.Failure(point.Dispatch);

        bool Found() => point.Dispatch.IsSolved && MeetsTarget(point);
    }

    /// <summary>Pushes the radius out whatever it costs, then finds the least-cost dispatch there.</summary>
    private Finding Farthest(Aim aim, RadiusPoint from, SolveStatus status)
    {
        // Only raising one term would make multipliers huge. Only lowering the other would make them tiny, and contact with a bound vague.
        RadiusPoint edge = Run(aim with { Weight = aim.Weight / Dominance, RadiusPrice = aim.RadiusPrice * Dominance }, from.Dispatch);
        if (!edge.Dispatch.IsSolved)
            return Finding.Failure(edge.Dispatch);
        if (aim.MostExcess == 0 && MeetsTarget(edge))
            return AtTarget(edge);

        // Just inside the edge the problem has an interior, and prices are finite.
        double radius = IsAtEnd(edge) ? baseCase.Range : Math.Max(0, edge.Radius - Contact * baseCase.Range);
        RadiusPoint least = AtFixedRadius(aim.Target, radius, from.Dispatch);
        if (IsAtEnd(edge))
            return least.Dispatch.IsSolved ? AtEnd(least, status) : Finding.Failure(least.Dispatch);

        // The first point is the least-cost one at its own radius too, only with prices that carry the push on the radius.
        if (!least.Dispatch.IsSolved && edge.Radius - from.Radius <= Contact * baseCase.Range)
            least = from;
        if (!least.Dispatch.IsSolved)
            least = AtFixedRadius(aim.Target, Math.Max(0, edge.Radius - WideBerth * Contact * baseCase.Range), from.Dispatch);
        return least.Dispatch.IsSolved
            ? new(status, RadiusLimit.Feasibility, InRange(least), least.Dispatch, Explainer.AtEdge(baseCase, edge, least))
            : Finding.Failure(least.Dispatch);
    }

    /// <summary>The answer, if this point gives one.</summary>
    private Finding? Settled(RadiusPoint point, SolveStatus statusAtEnd) =>
        !point.Dispatch.IsSolved ? Finding.Failure(point.Dispatch)
        : MeetsTarget(point) && !(IsAtEnd(point) && statusAtEnd == SolveStatus.Solved) ? AtTarget(point)
        : IsAtEnd(point) ? AtEnd(point, statusAtEnd)
        : null;

    private bool MeetsTarget(RadiusPoint point) => Math.Abs(point.Excess) <= Contact;

    private bool IsAtEnd(RadiusPoint point) => point.Radius >= (1 - Contact) * baseCase.Range;

    private double InRange(RadiusPoint point) => Math.Clamp(point.Radius, 0, baseCase.Range);

    private Finding AtTarget(RadiusPoint point) =>
        new(SolveStatus.Solved, RadiusLimit.Cost, InRange(point), point.Dispatch, Explainer.AtTarget(baseCase, point));

    private Finding AtEnd(RadiusPoint point, SolveStatus status) =>
        new(status, RadiusLimit.Range, baseCase.Range, point.Dispatch, Explainer.AtRange(baseCase, point));

    private Finding AtBase(SolveStatus status, RadiusLimit limit) => new(status, limit, 0, baseCase.Result, null);

    private RadiusPoint AtFixedRadius(double target, double radius, OpfResult start) => Run(new Aim(target, 1, 0, radius, radius), start);

    /// <summary>
    /// From the base case, a distant answer is sought afresh, about where the slope of the cost puts it. So is one to which the base
    /// case's prices show no way, unless the target leaves no margin.
    /// </summary>
    private RadiusPoint RunFirst(Aim aim, OpfResult start)
    {
        double slope = baseCase.Strategy.Sign() * baseCase.Sizes.Slope;
        double radius = Math.Min((aim.Target - baseCase.Cost) / slope, baseCase.Range);
        bool isFar = radius > LongestWarmMove * baseCase.Range || (baseCase.Sizes.IsFlat && aim.LeastRadius == 0);
        if (start != baseCase.Result || !isFar)
            return Run(aim, start);

        // At the end of the range it is the weight that scales the prices, and they are best left as they are.
        Aim scaled = radius < baseCase.Range ? aim : aim with { Weight = 1, RadiusPrice = aim.RadiusPrice / aim.Weight };
        RadiusPoint point = Run(scaled with { Guess = (radius, baseCase.Cost + slope * radius - aim.Target) }, start);
        return point.Dispatch.IsSolved ? point : Run(aim, start);
    }

    private RadiusPoint Run(Aim aim, OpfResult start)
    {
        var problem = new RadiusProblem(baseCase, aim);
        session.StartFrom(start);
        OpfResult dispatch = session.SolveWith(problem, cancellation);
        iterations += dispatch.Iterations;
        return problem.Read(dispatch);
    }
}
