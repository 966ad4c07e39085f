using PowerFlow.Core;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;
using PowerFlow.Reports.Tables;

namespace PowerFlow.Reports;

/// <summary>The report of a least-cost dispatch, of one period or of a horizon.</summary>
/// <param name="Result">What is reported.</param>
public sealed record OpfReport(OpfResult Result) : DispatchReport
{
    /// <inheritdoc/>
    public override string Kind => Result.Study.IsLinear ? "Linear optimal power flow" : "Optimal power flow";

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Warnings;

    internal override bool IsSolved => Result.IsSolved;

    private protected override OpfResult Dispatch => Result;

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        IsSolved
            ? [.. Faults(), Sentences.LeastCost(Result), .. Sentences.Bound(Result), .. Remarks()]
            : [Sentences.Failure(Result), .. Sentences.Bound(Result), .. Remarks(), .. Faults()],
        [.. Facts.Costs(Result), .. Facts.Of(Result.PeakPeriod.State), Facts.Effort(Result.Iterations, Result.SolveTime)],
        [.. Tests(), .. StudyTables.Of(Result), .. GridTables.Of(Result.PeakPeriod.State)])
    {
        Problems = [.. Problems()],
    };

    private protected override IEnumerable<Picture> Pictures() =>
        IsSolved ? [.. DispatchPictures(""), .. DispatchCharts.Of([("Least cost", Result)])] : [];
}
