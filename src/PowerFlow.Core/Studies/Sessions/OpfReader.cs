using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Horizons;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Security;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>Turns a study's last attempt into its result.</summary>
internal sealed class OpfReader(OptimalPowerFlow study, OpfExtension? extension, Attempt attempt)
{
    private readonly Formulation formulation = attempt.Formulation;

    // The multipliers of a failed solve are no prices.
    private readonly Solution solution = attempt.IsSolved ? attempt.Solution : new(attempt.Solution.Values, attempt.Solution.RowValues);
    private readonly double costWeight = attempt.IsSolved && extension?.CostWeight(attempt.Solution) is > 0 and var weight ? weight : 1;

    /// <param name="secured">How the search for a secure dispatch ended, or null for a study without outages.</param>
    /// <param name="solver">What made the attempts.</param>
    public OpfResult Read(SecuredAttempt? secured, ModelSolver solver)
    {
        var copies = formulation.Copies.ToLookup(copy => copy.PeriodIndex);
        ImmutableArray<PeriodResult> periods = [.. formulation.Periods.Select(point => Read(point, copies[point.PeriodIndex]))];
        var security = secured is null ? SecurityReport.None : SecurityReport.Of(study.Problem, secured, periods, copy => Read(copy, []));
        ImmutableArray<Cause> diagnosis = [.. attempt.Diagnosis, .. security.Diagnosis];
        var status = attempt.IsSolved ? security.Status : attempt.Status;
        return new OpfResult(study, solution)
        {
            Status = status,
            Message = status != attempt.Status ? Causes.Summary(diagnosis)
                : attempt.IsSolved ? security.Qualify(attempt.Message)
                : attempt.Message,
            Periods = periods,
            Outages = security.Outages,
            Diagnosis = diagnosis,
            BranchingGapPercent = 100 * attempt.Gap,
            RoundingCost = status == SolveStatus.Solved ? attempt.RoundingLoss / costWeight : null,
            Warnings = [.. Warnings(study, periods, security, attempt.Gap)],
            Precedent = attempt.IsSolved ? new(attempt.AsStart(), formulation.Patterns, secured?.Findings) : null,
            IsExtended = extension is not null,
            Iterations = solver.Iterations,
            SolveTime = solver.Elapsed,
        };
    }

    public static IEnumerable<string> Warnings(
        OptimalPowerFlow study, IReadOnlyList<PeriodResult> periods, SecurityReport security, double gap)
    {
        var warnings = study.Network.Warnings.Concat(IdleFactors.Warnings(study.Network, periods))
            .Concat(OperationWarnings.Of(study, periods))
            .Concat(periods.SelectMany(period => period.State.Warnings).Distinct()).Concat(security.Warnings);
        return gap > 0
            ? warnings.Append(Invariant($"the search over discrete choices was cut short: others may be up to {100 * gap:G2} % better"))
            : warnings;
    }

    private PeriodResult Read(OperatingPoint point, IEnumerable<OperatingPoint> copies)
    {
        var period = study.Problem.Horizon?[point.PeriodIndex] ?? study.Periods[0];
        return new PeriodResult(point.PeriodIndex + 1, period, GridState.Read(point, solution, point.Hours * costWeight, copies));
    }
}
