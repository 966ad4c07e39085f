using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Which cases are likely to bind, and where the study with their copies is likely to end.</summary>
/// <param name="Cases">Those cases.</param>
/// <param name="Start">The start for that study.</param>
/// <param name="Doubtful">The cases that the cuts could not secure, each with those that stood in its way.</param>
internal sealed record Forecast(OutageCase[] Cases, WarmStart Start, IReadOnlyDictionary<OutageCase, OutageCase[]> Doubtful);

/// <summary>
/// Finds out which outages bind without a copy of the grid for any, by Benders' decomposition: a round with cuts costs about one intact
/// solve. AC cuts can be wrong, so nothing is concluded from them. They only choose the copies and the start of the real solve.
/// </summary>
internal sealed class CutSearch(OpfProblem problem, Screening screening, Exclusions exclusions, ModelSolver solver)
{
    private const int MostRounds = 100;
    private const int MostCutsOfACase = 16;

    // Of more cases that missed, many will now pass the quick test.
    private const int MostRetested = 16;

    // A cut binds if its multiplier is this share of the largest.
    private const double Trace = 1e-5;

    // In p.u. What misses by less is left to the solve with copies.
    private const double CloseEnough = 0.03;

    private readonly List<Cut> cuts = [];
    private readonly Dictionary<OutageCase, OutageCase[]> doubtful = [];
    private ILookup<OutageCase, (Cut Cut, double Price)> binding = Priced([], []);

    /// <param name="dispatch">A solved attempt of the plain study.</param>
    /// <param name="open">The cases that are not in its model.</param>
    /// <param name="failing">Those that are known to miss.</param>
    /// <returns>Null if the cuts led nowhere.</returns>
    public Forecast? Run(Attempt dispatch, List<OutageCase> open, List<Verdict>? failing)
    {
        for (int round = 0; round < MostRounds && failing?.Exists(IsFar) == true; round++)
        {
            AddCuts(dispatch, failing);
            if (Solve(dispatch) is not { } next)
                return null;
            failing = FindFailing(dispatch = next, open, [.. failing.Where(IsFar).Select(verdict => verdict.Case).Where(IsOpen)]);
        }

        return failing is null ? null : Conclude(dispatch, failing);
    }

    private static bool IsFar(Verdict verdict) => verdict.Cut is not null && verdict.Severity > CloseEnough;

    private static ILookup<OutageCase, (Cut Cut, double Price)> Priced(List<Cut> cuts, double[] prices)
    {
        double least = Trace * prices.DefaultIfEmpty().Max();
        return cuts.Zip(prices, (cut, price) => (Cut: cut, Price: price)).Where(one => one.Price > least).ToLookup(one => one.Cut.Case);
    }

    private static void AddMultiple(double[] sum, double factor, double[] terms)
    {
        for (int k = 0; k < sum.Length; k++)
            sum[k] += factor * terms[k];
    }

    private bool IsOpen(OutageCase outageCase) => !doubtful.ContainsKey(outageCase) && !exclusions.Contains(outageCase);

    /// <summary>A case that keeps missing would drag the dispatch along for nothing if it cannot be secured.</summary>
    private void AddCuts(Attempt dispatch, List<Verdict> failing)
    {
        var counts = cuts.CountBy(cut => cut.Case).ToDictionary();
        OutageCase[] repeated = [.. failing.Where(IsFar).Select(verdict => verdict.Case).Where(counts.ContainsKey)];
        foreach (var stuck in screening.Survivable(dispatch, repeated).Where(one => counts[one] >= MostCutsOfACase))
            doubtful.Add(stuck, []);
        cuts.AddRange(failing.Select(verdict => verdict.Cut).OfType<Cut>());
        cuts.RemoveAll(cut => !IsOpen(cut.Case));
    }

    /// <summary>
    /// Tests those that missed last, then earlier offenders, then the rest, and last those that bind, until some miss by far. So the
    /// last round leaves each that binds with a point that suits the dispatch.
    /// </summary>
    private List<Verdict>? FindFailing(Attempt dispatch, List<OutageCase> open, List<OutageCase> missed)
    {
        List<OutageCase> bound = [.. binding.Select(group => group.Key).Union(missed).Where(IsOpen)];
        List<OutageCase> others = [.. open.Where(IsOpen).Except(bound)];
        var found = missed.Count > MostRetested ? screening.Glance(dispatch, missed) : screening.Settle(dispatch, missed);
        if (found?.Exists(IsFar) == false)
            found = screening.Glance(dispatch, others.FindAll(screening.IsSuspect));
        if (found?.Exists(IsFar) == false)
            found = screening.Glance(dispatch, others);
        if (found?.Exists(IsFar) == false)
            found = screening.Settle(dispatch, [.. bound.Union(found.Select(verdict => verdict.Case))]);
        return found;
    }

    /// <summary>Solves with the cuts, setting aside the cases whose cuts cannot be met.</summary>
    private Attempt? Solve(Attempt last)
    {
        while (!solver.IsOutOfTime)
        {
            var model = new CutModel(problem, cuts);
            var next = solver.Solve(last.Cases, model, null);
            binding = Priced(cuts, [.. model.Rows.Select(row => -next.Solution.RowMultipliers[row])]);
            if (next.Status != SolveStatus.Infeasible)
                return next.IsSolved ? next : null;
            var excess = Feasibility.BrokenRows(next.Formulation.Model, next.Solution).ToDictionary();
            var broken = cuts.Zip(model.Rows).Where(pair => excess.ContainsKey(pair.Second));
            if (broken.OrderByDescending(pair => excess[pair.Second]).Select(pair => pair.First).FirstOrDefault() is not { } worst)
                return null;
            doubtful.Add(worst.Case, [.. binding.Select(group => group.Key).Where(other => other != worst.Case)]);
            cuts.RemoveAll(cut => cut.Case == worst.Case);
        }

        return null;
    }

    /// <summary>A copy starts at its last point of least violation, with its cuts' multipliers as the dispatch has priced them.</summary>
    private Forecast Conclude(Attempt dispatch, List<Verdict> missed)
    {
        var wanted = binding.Select(group => group.Key).Union(missed.Select(verdict => verdict.Case));
        var (cases, start) = (screening.Survivable(dispatch, wanted.Where(IsOpen)), dispatch.AsStart() with { IsPolish = true });
        foreach (var outageCase in cases.Where(screening.Points.ContainsKey))
        {
            var point = screening.Points[outageCase];
            var (rows, bounds) = (new double[point.RowValues.Length], new double[point.Values.Length]);
            foreach (var (cut, price) in binding[outageCase])
            {
                AddMultiple(rows, price / cut.Scale, cut.Source.RowMultipliers);
                AddMultiple(bounds, price / cut.Scale, cut.Source.BoundMultipliers);
            }

            start = start.With(outageCase, new(point.Values, point.RowValues, rows, bounds));
        }

        return new(cases, start, doubtful);
    }
}
