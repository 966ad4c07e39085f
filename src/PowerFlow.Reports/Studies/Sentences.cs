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

    public static string LeastCost(OpfResult result) => result.IsHorizon()
        ? $"The least cost is {Facts.Cost(result, result.Cost)} over {Count(result.Periods.Length, "period")}."
        : $"The least cost is {Facts.Cost(result, result.Cost)}, for {Significant(result.State.LoadMw)} MW of load.";

    public static IEnumerable<string> Bound(OpfResult result)
    {
        if (result is { Status: SolveStatus.Infeasible, Bound: not null })
        {
            yield return result.IsProven ? "This is proven." : "This verdict is local: the relaxation does not prove it.";
        }
        else if (double.IsFinite(result.GapPercent))
        {
            yield return $"No dispatch can cost less than {Facts.Cost(result, result.LowerBound)}: "
                + $"a gap of {Percent(result.GapPercent / 100)}.";
        }
    }

    /// <summary>What a solved dispatch leaves undone.</summary>
    public static IEnumerable<string> Faults(OpfResult result)
    {
        if (!result.IsSolved)
            yield break;
        if (!result.IsSecure)
            yield return result.Message;
        var shed = result.Periods.SelectMany(period => period.State.ShedLoads, (period, load) => (period, load)).ToList();
        if (shed.Count > 0 && shed.MaxBy(entry => entry.load.PMw) is var (when, most))
        {
            string amount = result.IsHorizon() ? $"{Significant(result.ShedMwh)} MWh" : $"{Significant(result.State.ShedMw)} MW";
            var bus = ElementId.Bus(most.Bus);
            yield return $"{amount} of load is shed: the most, {Significant(most.PMw)} MW, "
                + $"at {result.Network.Called(bus, bus.ToString())}{In(when)}.";
        }
        var lacking = result.Periods.SelectMany(period => period.State.Reserves, (period, reserve) => (period, reserve))
            .Where(entry => entry.reserve.ShortfallMw > 0).OrderByDescending(entry => entry.reserve.ShortfallMw);
        foreach (var (period, reserve) in lacking.Take(1))
        {
            string place = reserve.Area is { } area ? $" in area {Id(area)}" : "";
            yield return $"Reserve is short by {Significant(reserve.ShortfallMw)} MW{place}{In(period)}.";
        }

        string In(PeriodResult period) => result.Periods.Length > 1 ? $" in {period.Name()}" : "";
    }

    public static IEnumerable<string> Violated(IReadOnlyList<LimitViolation> worstFirst, Network network, string when = "")
    {
        if (worstFirst.Count < 2)
            return worstFirst.Select(only => $"A limit is violated{when}: {network.Told(only)}.");
        string count = $"{Count(worstFirst.Count, "limit")} are violated{when}.";
        return worstFirst[0].IsOfGenerator() && worstFirst.FirstOrDefault(one => !one.IsOfGenerator()) is { } other
            ? [$"{count} The worst in the network is {network.Told(other)}.", $"The worst of a generator is {network.Told(worstFirst[0])}."]
            : [$"{count} The worst is {network.Told(worstFirst[0])}."];
    }

    public static IEnumerable<string> Moves(GridState state) => state.Controls is { IsEmpty: false } controls
        ? [$"Of {Count(controls.Length, "automatic control")}, {controls.Count(control => control.HasMoved)} moved."]
        : [];

    public static string Failure(OpfResult result) => result.Status == SolveStatus.Infeasible
        ? Failure("No dispatch was found that keeps every limit", result.Diagnosis)
        : Failure($"The solver did not converge ({result.Message.TrimEnd('.')})", result.Diagnosis);

    public static string Failure(string what, IReadOnlyList<Cause> diagnosis) =>
        diagnosis.Count == 0 ? $"{what}." : $"{what}: {diagnosis[0].Message.TrimEnd('.')}."
            + (diagnosis.Count > 1 ? $" That is the largest of {Count(diagnosis.Count, "cause")}." : "");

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
        if (result.Periods.Length > 1)
            yield return $"Details of the grid are those of {result.PeakPeriod.Name()}, which has the highest load.";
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
