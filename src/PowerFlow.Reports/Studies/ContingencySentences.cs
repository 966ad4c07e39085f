using PowerFlow.Core;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Studies;

/// <summary>The contingency analyses of one or more periods, in words.</summary>
internal static class ContingencySentences
{
    public static IEnumerable<string> Of(IReadOnlyList<ContingencyAnalysisResult> periods)
    {
        if (periods.FirstOrDefault(period => !period.IsSolved) is { } failed)
            yield return Sentences.Failure("No outage was tried, since the intact power flow did not converge", failed.Intact.Diagnosis);
        if (!periods.Any(period => period.IsSolved))
            yield break;

        ContingencyResult[] outages = [.. periods.SelectMany(period => period.Outages)];
        ContingencyViolation[] ranked = [.. periods.SelectMany(period => period.Ranking)];
        string all = Count(outages.Length, "outage") + (periods.Count > 1 ? $" in {Count(periods.Count, "period")}" : "");
        int harmful = ranked.DistinctBy(entry => entry.Contingency, ReferenceEqualityComparer.Instance).Count();
        int unsolved = outages.Count(outage => !outage.IsSolved), before = periods.Sum(period => period.Intact.Violations.Length);
        yield return periods.All(period => period.IsSecure)
            ? $"Every limit is kept, before and after {all}."
            : $"Of {all}, {Count(harmful, "causes or worsens", "cause or worsen")} a violation"
                + (unsolved > 0 ? $", and {Count(unsolved, "has", "have")} no solution." : ".");
        if (ranked.MaxBy(entry => entry.Violation.Severity) is { } worst)
            yield return $"The worst is {worst}.";
        if (before > 0)
            yield return $"{Count(before, "limit is", "limits are")} violated before any outage.";
        if (outages.Count(outage => outage.LostLoadMw > 0) is > 0 and int cutting)
            yield return $"{Count(cutting, "outage loses", "outages lose")} load, up to {Significant(outages.Max(one => one.LostLoadMw))} MW.";
    }
}
