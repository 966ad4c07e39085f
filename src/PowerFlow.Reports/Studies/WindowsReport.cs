using PowerFlow.Common;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports;

/// <summary>The report of a long horizon that was solved in windows.</summary>
/// <param name="Result">What is reported.</param>
public sealed record WindowsReport(WindowResults Result) : Report
{
    /// <inheritdoc/>
    public override string Kind => Strategy is { } strategy ? $"{strategy.Name()} radius by window" : "Optimal power flow by window";

    /// <inheritdoc/>
    public override Verdict Verdict => Judge(Result.IsSolved, Result.IsSecure && Result.Rows.All(row => row.GuaranteeHolds != false));

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Warnings;

    private Strategy? Strategy => Result.Rows.Select(row => row.Strategy).FirstOrDefault(strategy => strategy is not null);

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new([Result.ToString()], [.. KeyFigures()], [Failures(), Rows()]);

    internal override IEnumerable<Chart> Charts() => [];

    private IEnumerable<(string Name, string Value)> KeyFigures()
    {
        string resumed = Result.Resumed > 0 ? $", {Wording.Number(Result.Resumed, 0)} of them from the log" : "";
        yield return ("Windows", Wording.Number(Result.Rows.Length, 0) + resumed);
        if (Result.Rows.Sum(row => row.BaseShedMwh) is > 0 and { } shedMwh)
            yield return ("Shed at the forecast", $"{Wording.Number(shedMwh, 1)} MWh");
        yield return ("Time of all solves", Wording.Duration(TimeSpan.FromSeconds(Result.Rows.Sum(row => row.SolveSeconds))));
    }

    private ReportTable<WindowResult> Failures() => ReportTable.Of("Windows that are not solved", Result.Rows.Where(row => !row.IsSolved))
        .Text("From", row => row.From)
        .Text("Cause", row => row.Message);

    private ReportTable<WindowResult> Rows() => ReportTable.Of("Windows", Result.Rows)
        .Whole()
        .Id("Window", row => row.Number)
        .Text("From", row => row.From)
        .Number("Length", "h", 2, row => row.Hours)
        .Text("Status", row => row is { IsSolved: true, IsSecure: false } ? "not secure" : row.Status?.Name() ?? "refused")
        .Number("Radius", "%", 2, row => 100 * row.Radius)
        .Text("Limited by", row => row.LimitedBy?.Name())
        .Number("Base cost", "$", 2, row => row.Strategy is null ? null : row.BaseCost)
        .Number("Cost", "$", 2, row => row.Cost)
        .Number("Shed", "MWh", 1, row => row.ShedMwh == 0 ? null : row.ShedMwh)
        .Number("Other radius", "%", 2, row => 100 * row.OtherRadius)
        .Text("Promise", row => row.GuaranteeHolds is { } holds ? holds ? "holds" : "fails" : null)
        .Number("Chance", "%", 1, row => 100 * row.Probability);
}
