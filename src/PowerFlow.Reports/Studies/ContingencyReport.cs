using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;
using PowerFlow.Reports.Tables;

namespace PowerFlow.Reports;

/// <summary>The report of a contingency analysis.</summary>
/// <param name="Result">What is reported.</param>
public sealed record ContingencyReport(ContingencyAnalysisResult Result) : Report
{
    /// <inheritdoc/>
    public override string Kind => Result.Intact.State.IsLinear ? "Linear contingency analysis" : "Contingency analysis";

    /// <inheritdoc/>
    public override Verdict Verdict => Judge(Result.IsSolved, Result.IsSecure);

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Intact.Warnings;

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        [.. ContingencySentences.Of([Result])],
        [.. Facts.Of(Result.Intact.State), ("Time", Wording.Duration(Result.SolveTime))],
        [StudyTables.Diagnosis(Result.Intact.Diagnosis), .. ContingencyTables.Of([Result])]);

    internal override IEnumerable<Chart> Charts() => [];
}
