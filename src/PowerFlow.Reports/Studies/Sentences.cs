using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Studies;

/// <summary>Results in plain words.</summary>
internal static class Sentences
{
    public const string NoSolution = "The figures below are where the solver stopped. They are not a solution.";

    private const int NamesListed = 5;

    public static string LeastCost(OpfResult result) => (result.IsSecure ? "" : $"{result.Message} ") + (result.IsHorizon()
        ? $"The least cost is {Facts.Cost(result, result.Cost)} over {Count(result.Periods.Length, "period")}."
        : $"The least cost is {Facts.Cost(result, result.Cost)}, for {Significant(result.State.LoadMw)} MW of load.");

    public static string Failure(OpfResult result) => result.Status == SolveStatus.Infeasible
        ? Failure("No dispatch was found that keeps every limit", result.Diagnosis)
        : Failure($"The solver did not converge ({result.Message.TrimEnd('.')})", result.Diagnosis);

    public static string Failure(string what, IReadOnlyList<Cause> diagnosis) =>
        diagnosis.Count == 0 ? $"{what}." : $"{what}: {diagnosis[0].Message.TrimEnd('.')}.";

    /// <summary>What a reader must know before trusting the rest.</summary>
    public static IEnumerable<string> Qualifiers(OpfResult result)
    {
        if (!result.IsSolved)
            yield return NoSolution;
        else if (!result.Outages.IsEmpty)
        {
            OutageResult[] binding = [.. result.Outages.Where(outage => outage.Status == OutageStatus.Binding)];
            OutageResult[] open = [.. result.Outages.Where(outage => !outage.IsSecured)];
            int total = result.Outages.Length;
            yield return $"The dispatch survives {Number(total - open.Length, 0)} of {Count(total, "outage")}."
                + (binding.Length > 0 ? $" Binding: {Names(binding)}." : " None of them binds.");
            OutageResult[] shedding = [.. result.Outages.Where(outage => outage.LostLoadMw > 0)];
            if (shedding.MaxBy(outage => outage.LostLoadMw) is { } largest)
            {
                yield return $"Load is cut off by {Count(shedding.Length, "outage")}: the most, {Significant(largest.LostLoadMw)} MW, "
                    + $"by the loss of {largest.Name}.";
            }
        }
        if (result.IsHorizon())
            yield return $"Details of the grid are those of period {result.PeakPeriod.Number}, which has the highest load.";
    }

    public static IEnumerable<string> Of(IEnumerable<OutageResponse> responses) =>
        responses.Where(response => !response.Holds).Select(response => $"With this dispatch, {response}.").Take(1);

    public static string Of(GuaranteeCheck check, OpfResult study) => check.Holds
        ? $"The promise holds in all {Count(check.Draws.Length, "draw")} from the uncertainty set; "
            + $"the dearest costs {Facts.Cost(study, check.HighestCost)}."
        : $"The promise does not hold: of {Count(check.Draws.Length, "draw")} from the uncertainty set, {check.Breaches.Length} cost more "
            + $"than the target and {check.Failures.Length} could not be solved.";

    public static string Of(TargetProbability estimate) =>
        $"Given the forecast errors, cost stays within the target with a probability of {Percent(estimate.Probability)} "
        + $"({Percent(estimate.Lower)} to {Percent(estimate.Upper)} at {GivenPercent(estimate.Confidence)} confidence; "
        + $"{Count(estimate.Draws.Length, "draw")}, of which {estimate.Failures.Length} could not be solved).";

    private static string Names(OutageResult[] outages) => Prose.Series(outages.Length <= NamesListed
        ? [.. outages.Select(outage => outage.Name)]
        : [.. outages.Take(NamesListed - 1).Select(outage => outage.Name), $"{outages.Length - NamesListed + 1} more"]);
}
