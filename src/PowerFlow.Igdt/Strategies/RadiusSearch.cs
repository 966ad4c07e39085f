using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// Finds the radius toward one corner, on one thread. An answer takes one <see cref="RadiusProblem"/>. More follow only when that one stops
/// at neither the target nor the end of the range, which leaves open whether the grid stopped it or the balance of its two terms.
/// </summary>
internal sealed class RadiusSearch(BaseCase baseCase, Corner corner, OpfSession session)
{
    /// <summary>
    /// How many times steeper than estimated the cost may rise before the first problem stops short. The cost's weight is as much less,
    /// and with it the accuracy of a dispatch at the end of the range.
    /// </summary>
    private const double RisingLeeway = 5;

    /// <summary>How many times less steeply it may fall.</summary>
    private const double FallingLeeway = 30;

    /// <summary>
    /// Added to a target that equals the base cost, as a fraction of it, since no dispatch is strictly cheaper than the least.
    /// </summary>
    private const double Relief = 1e-7;

    private const int MostHalvings = 10;

    private readonly RadiusProblem problem = new(baseCase, corner);
    private RadiusSolver solver = null!;
    private double end;

    /// <summary>The iterations of the last answer.</summary>
    public int Iterations => solver.Iterations;

    public bool IsOutOfTime => solver.IsOutOfTime;

    /// <summary>
    /// How near the target, as a fraction of the cost, or the end of the range, as a fraction of it, counts as being there.
    /// </summary>
    private double Contact => baseCase.Accuracy;

    /// <param name="target">The target cost.</param>
    /// <param name="mostRadius">Where the range ends for this answer.</param>
    /// <param name="start">The base case, or the dispatch of an earlier answer.</param>
    /// <param name="token">Stops the solves.</param>
    public Finding Solve(double target, double mostRadius, OpfResult start, CancellationToken token)
    {
        (solver, end) = (new RadiusSolver(baseCase, problem, session, token), mostRadius);
        return baseCase.Strategy == Strategy.RiskAverse ? Averse(target, start) : Seeking(target, start);
    }

    private Finding Averse(double target, OpfResult start)
    {
        double margin = (target - baseCase.Cost) / baseCase.Sizes.Cost;
        if (margin < -Relief)
            return AtBase(SolveStatus.Unreachable, RadiusLimit.Cost);

        // Without a margin only the base case itself may be feasible. Room for a negative radius gives the problem an interior,
        // but would turn a pool's spread into a rebate.
        double least = margin < Contact && !baseCase.HasTwoWayTrade ? -0.01 * baseCase.Range : 0;
        double bound = Math.Max(target, baseCase.Cost + Relief * baseCase.Sizes.Cost);
        var aim = new Aim(bound, 1 / RisingLeeway, -baseCase.Sizes.Slope, least, end) { MostExcess = 0 };
        RadiusPoint point = solver.RunFirst(aim, start);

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

        var aim = new Aim(target, FallingLeeway, baseCase.Sizes.Slope, 0, baseCase.Range) { LeastExcess = 0 };
        RadiusPoint point = solver.RunFirst(aim, start);
        return Settled(point, SolveStatus.Unreachable) ?? PastTheSteepPart(target, point);
    }

    /// <summary>The cost has all but stopped falling. Finds out whether it gets to the target at any radius.</summary>
    private Finding PastTheSteepPart(double target, RadiusPoint from)
    {
        // More wind or sun can always be curtailed, so with those alone the cost is least at the end of the range.
        var free = new Aim(target, 1, 0, baseCase.IsWeatherAlone ? baseCase.Range : 0, baseCase.Range);

        // Where it may lie inside the range, a verdict of unreachable must not rest on one local minimum.
        RadiusPoint cheapest = solver.Run(free with { ChecksFromCold = !baseCase.IsWeatherAlone }, from.Dispatch);
        if (!cheapest.Dispatch.IsSolved)
            return Finding.Failure(cheapest.Dispatch);
        if (cheapest.Excess <= 0)
            return Nearest(target, cheapest.Dispatch, cheapest.Radius);
        if (IsAtEnd(cheapest))
            return AtEnd(cheapest, SolveStatus.Unreachable);

        Aim outwards = free with { Weight = 1 / RisingLeeway, RadiusPrice = -baseCase.Sizes.Slope };
        RadiusPoint last = solver.Run(outwards, cheapest.Dispatch);
        Finding farthest = !last.Dispatch.IsSolved ? Finding.Failure(last.Dispatch)
            : IsAtEnd(last) ? AtEnd(last, SolveStatus.Unreachable)
            : Farthest(outwards, last, SolveStatus.Unreachable);

        // With less load the cost can rise again, and the result is to hold the best that can be had.
        if (!farthest.Dispatch.IsSolved || farthest.Dispatch.Cost > cheapest.Dispatch.Cost + Contact * baseCase.Sizes.Cost)
        {
            RadiusLimit limit = farthest.LimitedBy ?? RadiusLimit.Feasibility;
            return new(SolveStatus.Unreachable, limit, InRange(cheapest), cheapest.Dispatch) { Point = cheapest };
        }

        // Beyond a plateau, such as before a falling price makes the pool worth buying from, the target may be met after all.
        return farthest.Dispatch.Cost > target ? farthest : Nearest(target, farthest.Dispatch, farthest.Radius);
    }

    /// <summary>The least radius that meets the target, from a dispatch that shows it to be within reach.</summary>
    private Finding Nearest(double target, OpfResult witness, double radius)
    {
        double meanSlope = (baseCase.Cost - witness.Cost) / Math.Max(radius, Contact * baseCase.Range);
        var aim = new Aim(target, 0, meanSlope, 0, baseCase.Range) { MostExcess = 0 };
        RadiusPoint point = solver.Run(aim, witness);

        // The witness belongs to a cheaper minimum than the base case, and that needs no deviation at all.
        if (point is { Dispatch.IsSolved: true } && point.Radius <= Contact * baseCase.Range && point.Excess < -Contact)
        {
            OpfResult least = solver.AtFixedRadius(target, 0, point.Dispatch).Dispatch;
            return least.IsSolved ? new(SolveStatus.Solved, RadiusLimit.Cost, 0, least) : Finding.Failure(least);
        }

        // Cost can have a hump, as when a pool that was selling starts to buy. A bound on the radius keeps the solve on its far side.
        for (int halving = 0; halving < MostHalvings && !Found(); halving++)
        {
            double middle = (aim.LeastRadius + radius) / 2;
            RadiusPoint probe = solver.AtFixedRadius(target, middle, witness);
            if (probe.Dispatch.IsSolved && probe.Excess <= 0)
                (radius, witness) = (middle, probe.Dispatch);
            else
                point = solver.Run(aim = aim with { LeastRadius = middle }, witness);
        }
        return Found() ? AtTarget(point) : Finding.Failure(point.Dispatch);

        bool Found() => point.Dispatch.IsSolved && MeetsTarget(point);
    }

    /// <summary>Pushes the radius out whatever it costs, then finds the least-cost dispatch there.</summary>
    private Finding Farthest(Aim aim, RadiusPoint from, SolveStatus status)
    {
        // Another corner's edge is often within a hair of this one's, and a push against both at once is degenerate.
        aim = aim with { MostRadius = baseCase.Range };
        var search = new EdgeSearch(baseCase, solver);
        RadiusPoint edge = search.Push(aim, from);
        if (!edge.Dispatch.IsSolved)
            return Finding.Failure(edge.Dispatch);

        // Only a risk-averse edge is itself the answer.
        RadiusPoint firstEdge = edge;
        if (status == SolveStatus.Solved && !IsAtTarget(edge) && !IsAtEnd(edge))
            (from, edge) = search.Confirm(aim, from, edge);
        if (IsAtEnd(edge) && end < baseCase.Range)
            return new(status, RadiusLimit.Range, end, from.Dispatch);
        if (IsAtTarget(edge))
            return AtTarget(edge);

        if (IsAtEnd(edge))
        {
            RadiusPoint last = solver.AtFixedRadius(aim.Target, end, from.Dispatch);
            return last.Dispatch.IsSolved ? AtEnd(last, status) : Finding.Failure(last.Dispatch);
        }

        var (least, isPushed) = search.JustInside(aim.Target, from, edge);

        // Where two pushes have ended on different branches there may be more, and a cheaper one among them.
        if (edge.Radius > firstEdge.Radius)
        {
            var there = new Aim(aim.Target, 1, 0, least.Radius, least.Radius) { ChecksFromCold = true };
            RadiusPoint cheaper = Cheaper(least, solver.Run(there, least.Dispatch));
            (least, isPushed) = (cheaper, isPushed && cheaper == least);
        }

        return new(status, RadiusLimit.Feasibility, InRange(least), least.Dispatch) { Point = least, Edge = edge, IsPushed = isPushed };

        bool IsAtTarget(RadiusPoint point) => aim.MostExcess == 0 && MeetsTarget(point);
    }

    /// <summary>The answer, if this point gives one.</summary>
    private Finding? Settled(RadiusPoint point, SolveStatus statusAtEnd) =>
        !point.Dispatch.IsSolved ? Finding.Failure(point.Dispatch)
        : MeetsTarget(point) && !(IsAtEnd(point) && statusAtEnd == SolveStatus.Solved) ? AtTarget(point)
        : IsAtEnd(point) ? AtEnd(point, statusAtEnd)
        : null;

    private RadiusPoint Cheaper(RadiusPoint point, RadiusPoint other) =>
        other.Dispatch.IsSolved && other.Excess < point.Excess - Contact ? other : point;

    private bool MeetsTarget(RadiusPoint point) => Math.Abs(point.Excess) <= Contact;

    private bool IsAtEnd(RadiusPoint point) => point.Radius >= end - Contact * baseCase.Range;

    private double InRange(RadiusPoint point) => Math.Clamp(point.Radius, 0, end);

    private Finding AtTarget(RadiusPoint point) =>
        new(SolveStatus.Solved, RadiusLimit.Cost, InRange(point), point.Dispatch) { Point = point };

    private Finding AtEnd(RadiusPoint point, SolveStatus status) =>
        new(status, RadiusLimit.Range, end, point.Dispatch) { Point = point };

    private Finding AtBase(SolveStatus status, RadiusLimit limit) => new(status, limit, 0, baseCase.Result);
}
