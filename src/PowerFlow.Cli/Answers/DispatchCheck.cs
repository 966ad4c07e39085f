using System.Text.Json;
using PowerFlow.Cli.Presentation;
using PowerFlow.Cli.Tables;
using PowerFlow.Core;
using static PowerFlow.Cli.Presentation.Wording;

namespace PowerFlow.Cli.Answers;

/// <summary>The contingency analyses of a dispatch, one for each period, in words and tables.</summary>
internal sealed class DispatchCheck(ContingencyAnalysisResult[] periods)
{
    public static DispatchCheck None { get; } = new([]);

    public IReadOnlyList<ContingencyAnalysisResult> Periods => periods;

    public bool Passes => periods.All(period => period.IsSecure);

    public static DispatchCheck Of(OpfResult dispatch, Outage[] named, OutageKinds kinds, CancellationToken cancellation) => new(
    [
        .. dispatch.Periods.Select(period =>
            dispatch.Contingencies(period.Number).WithoutOutages().WithOutages(named).WithEverySingleOutage(kinds).Solve(cancellation)),
    ]);

    public IEnumerable<string> Sentences()
    {
        if (Array.Find(periods, period => !period.IsSolved) is { } failed)
            yield return Answers.Sentences.Failure("No outage was tried, since the intact power flow did not converge", failed.Intact.Diagnosis);
        if (!periods.Any(period => period.IsSolved))
            yield break;

        ContingencyResult[] outages = [.. periods.SelectMany(period => period.Outages)];
        ContingencyViolation[] ranked = [.. periods.SelectMany(period => period.Ranking)];
        string all = Count(outages.Length, "outage") + (periods.Length > 1 ? $" in {Count(periods.Length, "period")}" : "");
        int harmful = ranked.DistinctBy(entry => entry.Contingency, ReferenceEqualityComparer.Instance).Count();
        int unsolved = outages.Count(outage => !outage.IsSolved), before = periods.Sum(period => period.Intact.Violations.Length);
        yield return Passes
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

    public IEnumerable<Table> Tables() => ContingencyTables.Of(periods);

    public void WriteJson(Utf8JsonWriter writer)
    {
        if (periods.Length == 0)
            return;
        writer.WriteStartArray("contingencies");
        foreach (var (k, period) in periods.Index())
        {
            writer.WriteStartObject();
            writer.WriteNumber("period", k + 1);
            period.WriteJson(writer);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }

    public void SaveCsv(string folder) => ContingencyAnalysisResult.Tabulate(periods).SaveCsv(folder);
}
