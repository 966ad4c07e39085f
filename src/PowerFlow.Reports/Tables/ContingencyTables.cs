using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>The tables of the contingency analyses of one or more periods.</summary>
internal static class ContingencyTables
{
    public static IEnumerable<ReportTable> Problems(IReadOnlyList<ContingencyAnalysisResult> periods)
    {
        var outages = Rows(periods, period => period.Outages).ToList();
        var ranked = Rows(periods, period => period.Ranking).OrderByDescending(row => row.Item.Violation.Severity)
            .ToLookup(row => row.Item.Violation.IsOfGenerator());
        yield return Violations("Violations after outages, worst first", ranked[false]);
        yield return ReportTable.Of("Outages without a solution", outages.Where(row => !row.Item.IsSolved))
            .Id("Period", row => row.Period)
            .Text("Loss of", row => row.Network.Called(row.Item.Outage, row.Item.Name))
            .Text("Cause", row => row.Item.Message);
        yield return Violations("Generators beyond their limits after outages, worst first", ranked[true]);
        yield return ReportTable
            .Of("Violations before any outage", Rows(periods, period => period.Intact.Violations)
                .OrderBy(row => row.Item.IsOfGenerator()).ThenByDescending(row => row.Item.Severity))
            .Id("Period", row => row.Period)
            .Text("Element", row => row.Network.Called(row.Item))
            .Text("Quantity", row => row.Item.Quantity)
            .Figure("Value", "", row => Wording.Significant(row.Item.Value))
            .Figure("Limit", "", row => Wording.Significant(row.Item.Limit))
            .Text("Unit", row => row.Item.Unit);
    }

    public static IEnumerable<ReportTable> Remarks(IReadOnlyList<ContingencyAnalysisResult> periods)
    {
        var outages = Rows(periods, period => period.Outages).ToList();
        yield return ReportTable
            .Of("Outages that cut off buses or load", outages.Where(row => !row.Item.CutOff.IsEmpty || row.Item.LostLoadMw != 0))
            .Id("Period", row => row.Period)
            .Text("Loss of", row => row.Network.Called(row.Item.Outage, row.Item.Name))
            .Text("Buses", row => Prose.Some(row.Item.CutOff, shown: 4))
            .Number("Load", "MW", 2, row => row.Item.LostLoadMw)
            .Number("Generation", "MW", 2, row => row.Item.LostGenerationMw)
            .Preferring("those that lose the most load", row => row.Item.LostLoadMw);
        yield return ReportTable.Of("Warnings after outages", outages.SelectMany(row => row.Item.Warnings, (row, text) => (row, text)))
            .Id("Period", entry => entry.row.Period)
            .Text("Loss of", entry => entry.row.Item.Name)
            .Text("Warning", entry => entry.text);
    }

    private static ReportTable<(int? Period, Network Network, ContingencyViolation Item)> Violations(
        string title, IEnumerable<(int? Period, Network Network, ContingencyViolation Item)> rows) =>
        ReportTable.Of(title, rows)
            .Id("Period", row => row.Period)
            .Text("Loss of", row => row.Network.Called(row.Item.Contingency.Outage, row.Item.Contingency.Name))
            .Text("Element", row => row.Network.Called(row.Item.Violation))
            .Text("Quantity", row => row.Item.Violation.Quantity)
            .Figure("Before", "", row => row.Item.Violation.Before is { } before ? Wording.Significant(before) : null)
            .Figure("After", "", row => Wording.Significant(row.Item.Violation.Value))
            .Figure("Limit", "", row => Wording.Significant(row.Item.Violation.Limit))
            .Text("Unit", row => row.Item.Violation.Unit);

    private static IEnumerable<(int? Period, Network Network, T Item)> Rows<T>(
        IReadOnlyList<ContingencyAnalysisResult> periods, Func<ContingencyAnalysisResult, IEnumerable<T>> items) => periods
        .SelectMany((period, k) => items(period).Select(item => (periods.Count > 1 ? k + 1 : (int?)null, period.Study.Network, item)));
}
