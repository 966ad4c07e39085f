using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Which cases are likely to bind, and where the study with their copies is likely to end.</summary>
/// <param name="Cases">Those cases.</param>
/// <param name="Start">The start for that study.</param>
/// <param name="Doubtful">The cases whose cuts no dispatch met.</param>
internal sealed record Forecast(OutageCase[] Cases, WarmStart Start, OutageCase[] Doubtful);

/// <summary>
/// Finds out which outages bind without a copy of the grid for any, by Benders' decomposition: a round with cuts costs about one intact
/// solve. AC cuts can be wrong, so nothing is concluded from them. They only choose the copies and the start of the real solve.
/// </summary>
internal sealed class CutSearch(OpfProblem problem, Screening screening, ModelSolver solver)
{
    private const int MostRounds = 30;

    // A cut binds if its multiplier is this share of the largest.
    private const double Trace = 1e-5;

    // In p.u. What misses by less is left to the solve with copies.
    private const double CloseEnough = 1e-2;

    // As a share of the cost.
    private const double LeastRise = 5e-4;

    private readonly List<Cut> cuts = [];
    private readonly Dictionary<OutageCase, Solution> latest = [];
    private readonly HashSet<OutageCase> doubtful = [];

    /// <param name="dispatch">A solved attempt of the plain study.</param>
    /// <param name="open">The cases that are not in its model.</param>
    /// <param name="failing">Those that are known to miss.</param>
    /// <returns>Null if the cuts led nowhere.</returns>
    public Forecast? Run(Attempt dispatch, List<OutageCase> open, List<Verdict> failing)
    {
        double[] prices = [];
        for (int round = 0; round < MostRounds && failing.Exists(IsFar); round++)
        {
            Note(failing);
            cuts.AddRange(failing.Select(verdict => verdict.Cut).OfType<Cut>());
            double before = dispatch.Solution.Objective;
            if (Solve(dispatch) is not { } next)
                return null;
            (dispatch, prices) = next;

            // The cuts of those that missed are refined for as long as that moves the cost. Then it is the turn of the others.
            bool hasMoved = dispatch.Solution.Objective - before > LeastRise * Math.Abs(before);
            var far = failing.Where(verdict => hasMoved && IsFar(verdict)).Select(verdict => verdict.Case).Except(doubtful);
            if (screening.Settle(dispatch, [.. far]) is not { } again)
                return null;
            Note(again);
            var survivable = screening.Survivable(dispatch, again.Where(IsFar).Select(verdict => verdict.Case));
            var hopeless = again.Where(IsFar).Select(verdict => verdict.Case).Except(survivable).ToHashSet();
            if (hopeless.Count > 0)
            {
                cuts.RemoveAll(cut => hopeless.Contains(cut.Case));
                again.RemoveAll(verdict => hopeless.Contains(verdict.Case));
                if (Solve(dispatch) is not { } without)
                    return null;
                (dispatch, prices) = without;
            }

            var others = open.Except(doubtful).Except(Binding(prices).Select(group => group.Key));
            if ((again.Exists(IsFar) ? again : screening.FindFailing(dispatch, [.. others], CloseEnough)) is not { } found)
                return null;
            failing = found;
        }

        Note(failing);
        return Conclude(dispatch, prices, failing.Where(verdict => verdict.Cut is not null).Select(verdict => verdict.Case));
    }

    private static bool IsFar(Verdict verdict) => verdict.Cut is not null && verdict.Severity > CloseEnough;

    private void Note(List<Verdict> failing)
    {
        foreach (var cut in failing.Select(verdict => verdict.Cut).OfType<Cut>())
            latest[cut.Case] = cut.Source;
    }

    private ILookup<OutageCase, (Cut Cut, double Price)> Binding(double[] prices)
    {
        double least = Trace * prices.DefaultIfEmpty().Max();
        return cuts.Zip(prices, (cut, price) => (Cut: cut, Price: price)).Where(one => one.Price > least).ToLookup(one => one.Cut.Case);
    }

    /// <summary>Solves with the cuts, setting aside the cases whose cuts cannot be met.</summary>
    private (Attempt Dispatch, double[] Prices)? Solve(Attempt last)
    {
        while (!solver.IsOutOfTime)
        {
            var model = new CutModel(problem, cuts);
            var next = solver.Solve(last.Cases, model, null);
            if (next.IsSolved)
                return (next, [.. model.Rows.Select(row => -next.Solution.RowMultipliers[row])]);
            var broken = Feasibility.BrokenRows(next.Formulation.Model, next.Solution).Select(row => row.Row).ToHashSet();
            doubtful.UnionWith(cuts.Where((_, k) => broken.Contains(model.Rows[k])).Select(cut => cut.Case));
            if (next.Status != SolveStatus.Infeasible || cuts.RemoveAll(cut => doubtful.Contains(cut.Case)) == 0)
                break;
        }

        return null;
    }

    /// <summary>A copy starts at its last point of least violation, with its cuts' multipliers as the dispatch has priced them.</summary>
    private Forecast Conclude(Attempt dispatch, double[] prices, IEnumerable<OutageCase> slightlyMissed)
    {
        var binding = Binding(prices);
        var cases = screening.Survivable(dispatch, binding.Select(group => group.Key).Union(slightlyMissed));
        var start = dispatch.AsStart();
        foreach (var outageCase in cases)
        {
            var point = latest[outageCase];
            var (rows, bounds) = (new double[point.RowValues.Length], new double[point.Values.Length]);
            foreach (var (cut, price) in binding[outageCase])
            {
                AddMultiple(rows, price / cut.Scale, cut.Source.RowMultipliers);
                AddMultiple(bounds, price / cut.Scale, cut.Source.BoundMultipliers);
            }

            start = start.With(outageCase, new(point.Values, point.RowValues, rows, bounds));
        }

        return new(cases, start, [.. doubtful]);
    }

    private static void AddMultiple(double[] sum, double factor, double[] terms)
    {
        for (int k = 0; k < sum.Length; k++)
            sum[k] += factor * terms[k];
    }
}
