using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;

namespace PowerFlow.Reports;

/// <summary>The report of a long horizon that was solved in windows.</summary>
/// <param name="Result">What is reported.</param>
public sealed record WindowsReport(WindowResults Result) : Report
{
    /// <inheritdoc/>
    public override string Kind => Strategy is { } strategy ? $"{strategy.Name()} radius by window" : "Optimal power flow by window";

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Warnings;

    internal override bool IsSolved => Result.IsSolved;

    private protected override string CostUnit => "$";

    private Strategy? Strategy => Result.Rows.Select(row => row.Strategy).FirstOrDefault(strategy => strategy is not null);

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        IsSolved ? [.. Faults(), Result.ToString()] : [Result.ToString()], [.. KeyFigures()], [Rows()])
    {
        Problems = [Failures()],
    };

    internal override IEnumerable<string> Faults() =>
    [
        .. Fault("An outage is not secured", row => !row.IsSecure),
        .. Fault("The promise fails its test", row => row.GuaranteeHolds == false),
        .. Fault("Load is shed", row => row.ShedMwh > 0 || row.BaseShedMwh > 0),
    ];

    private protected override IEnumerable<(string, string)> Settings()
    {
        string horizon = Wording.Count(Result.Total, "independent window")
            + (Result.Rows is [{ Number: 1 } first, ..] ? $" of {Wording.Given(first.Hours)} h, starting with {first.From}" : "");
        return
        [
            .. Result.Study is { } study ? Setups.Of(study, horizon) : [("Horizon", horizon)],
            .. Strategy is { } strategy ? Setups.Of(strategy, CommonTolerance(), Result.Study?.GetUncertainty(), Result.Study) : [],
        ];
    }

    private protected override IEnumerable<Picture> Pictures() => WindowCharts.Of(Result.Rows);

    private protected override IEnumerable<(string, ResultTable)> Data() => Sheets(Result.Tables);

    private double CommonTolerance() =>
        Result.Rows.Select(row => row.Tolerance).OfType<double>().Distinct().ToList() is [var only] ? only : double.NaN;

    private IEnumerable<string> Fault(string what, Func<WindowResult, bool> isIn) =>
        Result.Rows.Where(row => row.IsSolved && isIn(row)).Select(row => row.From).ToList() is [_, ..] starts
            ? [$"{what} in {Wording.Count(starts.Count, "window")}: from {Prose.Some(starts, 3)}."]
            : [];

    private IEnumerable<(string Name, string Value)> KeyFigures()
    {
        string resumed = Result.Resumed > 0 ? $", {Wording.Number(Result.Resumed, 0)} of them from the log" : "";
        yield return ("Windows", Wording.Number(Result.Rows.Length, 0) + resumed);
        if (Result.Rows.Sum(WindowCharts.ShedMwh) is > 0 and { } shedMwh)
            yield return ("Shed at the forecast", $"{Wording.Number(shedMwh, 1)} MWh");
        yield return ("Time of all solves", Wording.Duration(TimeSpan.FromSeconds(Result.Rows.Sum(row => row.SolveSeconds))));
    }

    private ReportTable<WindowResult> Failures() => ReportTable
        .Of("Windows that are not solved or not secure", Result.Rows.Where(row => !row.IsSolved || !row.IsSecure))
        .Text("From", row => row.From)
        .Text("Cause", row => row.Message)
        .Text("Proven", row => row.IsProven is { } isProven ? isProven ? "yes" : "no" : null);

    private ReportTable<WindowResult> Rows() => ReportTable.Of("Windows", Result.Rows)
        .Whole()
        .Id("Window", row => row.Number)
        .Text("From", row => row.From)
        .Number("Length", "h", 2, row => row.Hours)
        .Text("Status", row => row is { IsSolved: true, IsSecure: false } ? "not secure" : row.Status?.Name() ?? "refused")
        .Number("Radius", "%", 2, row => 100 * row.Radius)
        .Number("Bound", "%", 2, row => 100 * row.RadiusBound)
        .Text("Limited by", row => row.LimitedBy?.Name())
        .Number("Base cost", "$", 2, row => row.Strategy is null ? null : row.BaseCost)
        .Number("Cost", "$", 2, row => row.Cost)
        .Number("Lower bound", "$", 2, row => row.Strategy is null ? row.LowerBound : null)
        .Number("Shed", "MWh", 1, row => row.ShedMwh == 0 ? null : row.ShedMwh)
        .Number("Other radius", "%", 2, row => 100 * row.OtherRadius)
        .Text("Promise", row => row.GuaranteeHolds is { } holds ? holds ? "holds" : "fails" : null)
        .Number("Chance", "%", 1, row => 100 * row.Probability);
}
