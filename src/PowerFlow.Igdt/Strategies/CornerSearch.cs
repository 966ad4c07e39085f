using System.Diagnostics;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// Answers one target after another, on one thread. A risk-averse radius is the least over the corners of the uncertainty set, each with a
/// dispatch of its own. A corner is searched only up to the least radius so far, so one that does not decide takes a single solve.
/// </summary>
/// <remarks>
/// Where the least cost is convex in the loads, it is highest at a corner, and the corner that a dispatch's prices point to is at least as
/// dear as the dispatch's own. So the search follows the prices from several corners until they lead to no new one.
/// </remarks>
internal sealed class CornerSearch(BaseCase baseCase, OpfSession session)
{
    /// <summary>Up to this many two-sided inputs, each counted once in every period, all corners are tried.</summary>
    private const int MostEnumerated = 4;

    /// <summary>How many corners one answer may take.</summary>
    private const int MostCorners = 32;

    private readonly Dictionary<Corner, RadiusSearch> searches = [];
    private readonly Dictionary<Corner, OpfResult> starts = [];
    private Corner[]? seeds;
    private int iterations;

    private double Hair => baseCase.Accuracy * baseCase.Range;

    /// <param name="goal">The target.</param>
    /// <param name="previous">The answer to a less demanding target, from which to start; null to start from the base case.</param>
    /// <param name="token">Stops the solves.</param>
    public InfoGapResult Solve(Goal goal, InfoGapResult? previous, CancellationToken token)
    {
        long started = Stopwatch.GetTimestamp();
        iterations = 0;
        if (previous is not { Dispatch.IsSolved: true, Finding.Corner: { } last })
            starts.Clear();
        else
            starts[last] = previous.Dispatch;
        Finding finding = !baseCase.Result.IsSolved ? Finding.NoBase(baseCase.Result)
            : previous is not null && StaysAt(previous, goal) ? previous.Finding
            : Least(goal.TargetCost, token);
        if (baseCase.Study.FindsBound)
            finding = finding with { Proof = RadiusProof.Of(baseCase, goal.TargetCost, finding, token) };
        return new InfoGapResult(baseCase, goal, finding, iterations, Stopwatch.GetElapsedTime(started));
    }

    /// <summary>Whether an answer that the target did not limit is the answer to this target too.</summary>
    private bool StaysAt(InfoGapResult previous, Goal goal) =>
        previous.LimitedBy is RadiusLimit.Range or RadiusLimit.Feasibility
        && baseCase.Strategy.Sign() * (goal.TargetCost - previous.Cost) > 0
        && (baseCase.TwoSided.Length == 0 || goal.TargetCost >= previous.TargetCost);

    private Finding Least(double target, CancellationToken token)
    {
        seeds ??= [.. Seeds().Distinct()];
        Queue<Corner> open = new(seeds);
        HashSet<Corner> seen = [.. seeds];
        List<Finding> atLeastRadius = [];
        List<(Corner Corner, double Cap, Finding Failure)> failed = [];
        Finding? least = null;
        for (int tried = 0; tried < MostCorners && open.TryDequeue(out Corner? corner); tried++)
        {
            double cap = least?.Radius ?? baseCase.Range;
            Finding found = Search(corner, target, cap, token);
            if (seeds.Length == 1 || found.Status == SolveStatus.Unreachable || searches[corner].IsOutOfTime)
                return found;
            if (found.Status != SolveStatus.Solved)
            {
                failed.Add((corner, cap, found));
                continue;
            }

            bool decides = least is null || Decides(found, least);
            least = decides ? found : least!;
            if (least.Radius <= Hair)
                return least;
            if (found.Radius < cap - Hair)
                atLeastRadius.Clear();
            if (found.Point is not null)
                atLeastRadius.Add(found);
            if ((decides || seeds.Contains(corner)) && (found.Edge ?? found.Point) is { } point)
                Add(Corner.Dearest(baseCase, point.Dispatch, point.CostPerDeviceInput));
            if (open.Count == 0 && atLeastRadius.Count > 1)
                Add(DearestByPeriod(atLeastRadius));

            // A corner that could not be followed all the way need only hold up to the radius that another has since set.
            foreach (var entry in failed.FindAll(entry => least.Radius < entry.Cap - Hair))
            {
                failed.Remove(entry);
                open.Enqueue(entry.Corner);
            }
        }
        return failed.Find(entry => seeds.Contains(entry.Corner)).Failure
            ?? least! with { HasUntriedCorners = open.Count + failed.Count > 0 };

        void Add(Corner corner)
        {
            if (seen.Add(corner))
                open.Enqueue(corner);
        }
    }

    private Finding Search(Corner corner, double target, double cap, CancellationToken token)
    {
        if (!searches.TryGetValue(corner, out RadiusSearch? search))
            searches[corner] = search = new RadiusSearch(baseCase, corner, session);
        Finding found = search.Solve(target, cap, starts.GetValueOrDefault(corner, baseCase.Result), token);
        iterations += search.Iterations;
        if (found.Dispatch.IsSolved)
            starts[corner] = found.Dispatch;
        return found with { Corner = corner };
    }

    /// <summary>A corner that holds as far as it was searched decides only where all hold over the whole range, by being dearest.</summary>
    private bool Decides(Finding found, Finding least) => found.LimitedBy != RadiusLimit.Range
        ? found.Radius < least.Radius
        : least.LimitedBy == RadiusLimit.Range && found.Dispatch.Cost > least.Dispatch.Cost + baseCase.Accuracy * baseCase.Sizes.Cost;

    /// <summary>Costs add up over periods, so the dearest corner may take each period from another one.</summary>
    private Corner DearestByPeriod(List<Finding> findings)
    {
        Corner[] dearest = [.. Enumerable.Range(0, baseCase.Study.Periods.Length).Select(period =>
            findings.Aggregate((best, next) => Cost(next, period) > Cost(best, period) + Noise(best, period) ? next : best).Corner!)];
        return new(baseCase, (input, period) => dearest[period].IsReversed(input, period));

        static double Cost(Finding finding, int period) => finding.Dispatch.Periods[period].State.CostPerHour;

        double Noise(Finding finding, int period) => baseCase.Accuracy * Math.Abs(Cost(finding, period));
    }

    private IEnumerable<Corner> Seeds()
    {
        int inputs = baseCase.TwoSided.Length, periods = baseCase.Study.Periods.Length;
        yield return Corner.Usual(baseCase);
        if (inputs == 0)
            yield break;
        yield return new(baseCase, (_, _) => true);
        yield return Corner.Dearest(baseCase, baseCase.Result);

        // A swing from one period to the next strains the ramps, and no price shows that until they bind.
        if (periods > 1 && baseCase.Study.CouplesPeriods)
        {
            yield return new(baseCase, (_, period) => period % 2 == 0);
            yield return new(baseCase, (_, period) => period % 2 == 1);
        }
        foreach (int sides in Enumerable.Range(0, inputs * periods <= MostEnumerated ? 1 << (inputs * periods) : 0))
            yield return new(baseCase, (input, period) => (sides >> (period * inputs + input) & 1) == 1);
    }
}
