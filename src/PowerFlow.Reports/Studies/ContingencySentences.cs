using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Studies;

/// <summary>The contingency analyses of one or more periods, in words.</summary>
internal static class ContingencySentences
{
    /// <summary>None if, and only if, every period is secure.</summary>
    public static IEnumerable<string> Faults(IReadOnlyList<ContingencyAnalysisResult> periods)
    {
        if (periods.All(period => period.IsSecure))
            yield break;
        if (periods.FirstOrDefault(period => !period.IsSolved) is { } failed)
            yield return Sentences.Failure("No outage was tried, since the intact power flow did not converge", failed.Intact.Diagnosis);

        Network network = periods[0].Study.Network;
        ContingencyViolation[] ranked =
            [.. periods.SelectMany(period => period.Ranking).OrderByDescending(entry => entry.Violation.Severity)];
        if (ranked is [var first, ..])
        {
            var worst = Array.Find(ranked, entry => !entry.Violation.IsOfGenerator()) ?? first;
            bool isOutranked = !ReferenceEquals(worst.Violation, first.Violation);
            int harmful = ranked.DistinctBy(entry => entry.Contingency, ReferenceEqualityComparer.Instance).Count();
            yield return $"Of {All(periods)}, {Count(harmful, "causes or worsens", "cause or worsen")} a violation. "
                + $"The worst{(isOutranked ? " for the network" : "")} is the loss of {Lost(worst)}.";
            yield return $"After it, {network.Told(worst.Violation)}.";
            if (isOutranked)
                yield return $"The worst for a generator is the loss of {Lost(first)}. After it, {network.Told(first.Violation)}.";
        }

        string[] unsolved = [.. Outages(periods).Where(outage => !outage.IsSolved).Select(outage => outage.Name)];
        if (unsolved.Length > 0)
            yield return $"{Count(unsolved.Length, "outage has", "outages have")} no solution: {Prose.Some([.. unsolved.Distinct()], 3)}.";

        LimitViolation[] before = [.. periods.SelectMany(period => period.Intact.Violations).OrderByDescending(found => found.Severity)];
        foreach (string sentence in Sentences.Violated(before, network, " before any outage"))
            yield return sentence;
        if (ranked.Length + unsolved.Length == 0 && periods.Any(period => period.IsSolved))
            yield return $"Of {All(periods)}, none causes or worsens a violation.";

        string Lost(ContingencyViolation entry) => network.Called(entry.Contingency.Outage, entry.Contingency.Name);
    }

    public static IEnumerable<string> Remarks(IReadOnlyList<ContingencyAnalysisResult> periods)
    {
        if (periods.Count > 0 && periods.All(period => period.IsSecure))
            yield return $"Every limit is kept, before and after {All(periods)}.";
        if (Outages(periods).Where(outage => outage.LostLoadMw > 0).ToList() is { Count: > 0 } cutting)
        {
            yield return $"{Count(cutting.Count, "outage loses", "outages lose")} load, "
                + $"up to {Significant(cutting.Max(one => one.LostLoadMw))} MW.";
        }
    }

    private static IEnumerable<ContingencyResult> Outages(IReadOnlyList<ContingencyAnalysisResult> periods) =>
        periods.SelectMany(period => period.Outages);

    private static string All(IReadOnlyList<ContingencyAnalysisResult> periods) =>
        Count(Outages(periods).Count(), "outage") + (periods.Count > 1 ? $" in {Count(periods.Count, "period")}" : "");
}
