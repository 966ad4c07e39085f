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
    public override Verdict Verdict => Judge(Result.IsSolved, Result.IsSecure && SurvivesChecks);

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Warnings;

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        [
            Result.IsSolved ? Sentences.LeastCost(Result) : Sentences.Failure(Result), .. Sentences.Qualifiers(Result),
            .. Sentences.Of(Responses), .. ContingencySentences.Of(Contingencies),
        ],
        [("Cost", Facts.Cost(Result, Result.Cost)), .. Facts.Of(Result.PeakPeriod.State), Facts.Effort(Result.Iterations, Result.SolveTime)],
        [
            StudyTables.Diagnosis(Result.Diagnosis), StudyTables.Actions(Responses), .. ContingencyTables.Of(Contingencies),
            .. StudyTables.Of(Result), .. GridTables.Of(Result.PeakPeriod.State),
        ]);

    internal override IEnumerable<Chart> Charts() => Result.IsSolved ? DispatchCharts.Of([("Least cost", Result)]) : [];
}
