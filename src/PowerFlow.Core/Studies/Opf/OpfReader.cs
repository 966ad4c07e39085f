using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Turns a study's last attempt into its result.</summary>
internal sealed class OpfReader(OptimalPowerFlow study, OpfExtension? extension, Attempt attempt)
{
    // An interior point leaves a trace of a multiplier on everything. This is relative to the largest price.
    private const double Trace = 1e-5;

    private readonly Formulation formulation = attempt.Formulation;

    // The multipliers of a failed solve are no prices.
    private readonly Solution solution = attempt.IsSolved ? attempt.Solution : new(attempt.Solution.Values, attempt.Solution.RowValues);
    private readonly double costWeight = attempt.IsSolved && extension?.CostWeight(attempt.Solution) is > 0 and var weight ? weight : 1;

    public OpfResult Read(OutageSearch search, ModelSolver solver)
    {
        var copies = formulation.Copies.ToLookup(copy => copy.PeriodIndex);
        ImmutableArray<PeriodResult> periods = [.. formulation.Periods.Select(point => Read(point, copies[point.PeriodIndex]))];
        var binding = FindBinding();
        var outages = ReadOutages(search, binding);
        var refused = outages.Take(study.Outages.Length).Where(outage => search.Excluded.ContainsKey(outage.Outage)).ToList();
        ImmutableArray<Cause> diagnosis = [.. attempt.Diagnosis, .. refused.SelectMany(Explain)];
        bool failsOnOutages = attempt.IsSolved && refused.Count > 0;
        return new OpfResult(study, solution)
        {
            Status = !failsOnOutages ? attempt.Status
                : refused.TrueForAll(outage => outage.Status == OutageStatus.Undecided) ? SolveStatus.NotConverged
                : SolveStatus.Infeasible,
            Message = failsOnOutages ? Causes.Summary(diagnosis) : attempt.Message,
            Periods = periods,
            Outages = outages,
            Diagnosis = diagnosis,
            Warnings =
            [
                .. study.Network.Warnings,
                .. periods.SelectMany(period => period.State.Warnings).Distinct(),
                .. outages.Skip(study.Outages.Length).Where(outage => search.Excluded.ContainsKey(outage.Outage))
                    .Select(outage => $"not secured: {outage}"),
            ],
            Precedent = attempt.IsSolved ? search.Conclude(attempt, binding) : null,
            IsExtended = extension is not null,
            Iterations = solver.Iterations,
            SolveTime = solver.Elapsed,
        };
    }

    /// <summary>An outage's causes, the first of which says in full what became of it.</summary>
    private static IEnumerable<Cause> Explain(OutageResult outage) => outage.Diagnosis
        .DefaultIfEmpty(new Cause { Element = outage.Name, Outage = outage.Name, Message = "" })
        .Select((cause, k) => k == 0 ? cause with { Message = outage.ToString() } : cause);

    private PeriodResult Read(OperatingPoint point, IEnumerable<OperatingPoint> copies)
    {
        var period = study.Periods[point.PeriodIndex];
        return new PeriodResult(point.PeriodIndex + 1, period, GridState.Read(point, solution, point.Hours * costWeight, copies));
    }

    private ImmutableArray<OutageResult> ReadOutages(OutageSearch search, OutageCase[] binding)
    {
        var copies = formulation.Cases.Zip(formulation.Copies).ToLookup(pair => pair.First.Outage, pair => pair.Second);
        return [.. search.Outages.Select(outage => new OutageResult(outage, Contingency.NameOf(study.Network, outage))
        {
            Status = search.Excluded.TryGetValue(outage, out var exclusion) ? exclusion.Status
                : !attempt.IsSolved ? OutageStatus.Undecided
                : Array.Exists(binding, outageCase => outageCase.Outage == outage) ? OutageStatus.Binding
                : OutageStatus.Holds,
            Diagnosis = [.. exclusion?.Causes ?? []],
            Periods = [.. copies[outage].OrderBy(copy => copy.PeriodIndex).Select(copy => Read(copy, []))],
        })];
    }

    /// <summary>A copy has no cost, so power in it has a price only if it holds the rest of the study back.</summary>
    private OutageCase[] FindBinding()
    {
        if (formulation.Copies.Count == 0)
            return [];
        double threshold = Trace * formulation.Points.Max(point => point.LargestPrice(solution));
        return [.. formulation.Cases.Where((_, k) => formulation.Copies[k].LargestPrice(solution) > threshold)];
    }
}
