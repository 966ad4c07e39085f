using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint.Blocking;

/// <summary>
/// Near a solution it is only a few bounds that block a step: those that come to bind or cease to. This gives them the targets with
/// which the step stays inside, with no further factorisation, so that they are swapped in one iteration instead of several.
/// </summary>
internal sealed class BlockingBounds(NewtonSystem system)
{
    // More of either saves a few iterations in a hundred, and costs as much time.
    private const int UnknownsPerRound = 8;
    private const int Rounds = 4;
    private const int MostUnknowns = Rounds * UnknownsPerRound;

    // A predictor aims at products of zero, so it takes about all of one factor of each.
    private const double LeastOverreach = 1.02;

    // A step that gets further than this is left to the line search, which goes on past its blocking bounds.
    private const double EnoughReach = 0.5;

    private readonly NewtonSystem.Probing probing = new(system, MostUnknowns);
    private readonly CondensedProblem problem = new(MostUnknowns);
    private readonly (double Overreach, int Unknown)[] worst = new (double, int)[UnknownsPerRound];
    private readonly double[] responses = new double[MostUnknowns];

    /// <summary>Replaces a predictor by the step to the system's targets. Returns false if that is not finite.</summary>
    public bool Correct(Point point, Multipliers multipliers, double mu, Direction step)
    {
        probing.Begin(point.Residual, mu);
        TrySettle(point, multipliers, mu, step);
        if (!probing.Finish(multipliers, step))
            return false;

        // What the first ones cannot take up falls to others.
        for (int round = 1; round < Rounds && Math.Min(step.PrimalReach, step.DualReach) < EnoughReach; round++)
        {
            if (!TrySettle(point, multipliers, mu, step))
                break;
            if (!probing.Finish(multipliers, step))
                return false;
        }

        return probing.Refine(multipliers, step);
    }

    // Watches the unknowns that block a step worst, and sets the targets of all that are watched. Returns false if it changes none.
    private bool TrySettle(Point point, Multipliers multipliers, double mu, Direction step)
    {
        int found = FindWorst(point, multipliers, step);
        if (found == 0)
            return false;
        foreach (var (_, k) in worst.AsSpan(0, found))
        {
            var bounds = new BoundPair(point.LowerGap[k], point.UpperGap[k], multipliers.Lower[k], multipliers.Upper[k]);
            probing.Watch(k, responses);
            problem.Place(probing.Count - 1, bounds, responses);
        }

        for (int place = 0; place < probing.Count; place++)
            problem.SetStep(place, probing.Change(place), system.LowerTarget[probing[place]], system.UpperTarget[probing[place]]);
        if (!problem.Solve(probing.Count, mu))
            return false;
        for (int place = 0; place < probing.Count; place++)
        {
            var (lower, upper) = problem.Targets(place);
            probing.Retarget(place, lower, upper);
        }

        return true;
    }

    // Lists the unwatched unknowns of which the step takes away the largest multiples of a gap or a multiplier, and returns their number.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindWorst(Point point, Multipliers multipliers, Direction step)
    {
        Span<Vector<double>> dv = step.Values.Lanes(), dLower = step.Multipliers.Lower.Lanes(), dUpper = step.Multipliers.Upper.Lanes();
        Span<Vector<double>> lower = multipliers.Lower.Lanes(), upper = multipliers.Upper.Lanes();
        Span<Vector<double>> lowerGap = point.LowerGap.Lanes(), upperGap = point.UpperGap.Lanes();
        Vector<double> tiny = Vector.Create(1e-100);
        (int count, double least) = (0, LeastOverreach);
        for (int k = 0; k < dv.Length; k++)
        {
            var limit = Vector.Create(-least);
            if (!Vector.AnyWhereAllBitsSet(Vector.LessThan(dv[k], limit * lowerGap[k]) | Vector.LessThan(-dv[k], limit * upperGap[k])
                | Vector.LessThan(dLower[k], limit * lower[k]) | Vector.LessThan(dUpper[k], limit * upper[k])))
                continue;
            var overreach = Vector.MaxNative(
                Vector.MaxNative(-dv[k] / lowerGap[k], dv[k] / upperGap[k]),
                -Vector.MinNative(dLower[k] / (lower[k] + tiny), dUpper[k] / (upper[k] + tiny)));
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                if (overreach[lane] > least && Insert(overreach[lane], (k * Vector<double>.Count) + lane, ref count))
                    least = worst[^1].Overreach;
            }
        }

        return count;
    }

    // Returns whether the list is full.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Insert(double overreach, int unknown, ref int count)
    {
        for (int watched = 0; watched < probing.Count; watched++)
        {
            if (probing[watched] == unknown)
                return false;
        }

        int place = count < worst.Length ? count++ : count - 1;
        for (; place > 0 && worst[place - 1].Overreach < overreach; place--)
            worst[place] = worst[place - 1];
        worst[place] = (overreach, unknown);
        return count == worst.Length;
    }
}
