using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Diagrams;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;
using PowerFlow.Reports.Tables;

namespace PowerFlow.Reports;

/// <summary>The report of a contingency analysis. Its page solves the worst outage again, to draw it.</summary>
/// <param name="Result">What is reported.</param>
public sealed record ContingencyReport(ContingencyAnalysisResult Result) : Report
{
    /// <inheritdoc/>
    public override string Kind => Result.Intact.State.IsLinear ? "Linear contingency analysis" : "Contingency analysis";

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Intact.Warnings;

    internal override bool IsSolved => Result.IsSolved;

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        [.. Faults(), .. ContingencySentences.Remarks([Result])],
        [.. Facts.Of(Result.Intact.State), ("Time", Wording.Duration(Result.SolveTime))],
        [.. ContingencyTables.Remarks([Result])])
    {
        Problems = [StudyTables.Diagnosis(Result.Intact.Diagnosis), .. ContingencyTables.Problems([Result])],
    };

    internal override IEnumerable<string> Faults() => ContingencySentences.Faults([Result]);

    private protected override IEnumerable<(string, string)> Settings() =>
        [.. Setups.Of(Result.Study.LoadFlow), Setups.Of("Outages", Result.Study)];

    private protected override IEnumerable<Picture> Pictures() => IsSolved ? [.. OutageCharts.Of([Result]), .. Grid()] : [];

    private protected override IEnumerable<(string, ResultTable)> Data() =>
        [.. Sheets(DispatchData.Causes(Result.Intact.Diagnosis)), .. Sheets(Result.Tables),
            .. Sheets(Result.Intact.State.Tables, "intact")];

    private IEnumerable<Picture> Grid()
    {
        Network intact = Result.Intact.Network;

        // A diagram shows flows and voltages, and not the limits of generators.
        var worst = Result.Ranking.FirstOrDefault(entry =>
            entry.Violation.ElementId.Kind is ElementKind.Branch or ElementKind.Bus)?.Contingency;
        if (worst?.SolveLoadFlow() is not { IsSolved: true } after)
            return GridDiagrams.Of(Result.Intact.State, " before any outage", Result.Intact.Violations);
        LimitViolation[] violations = [.. worst.Violations.OrderByDescending(violation => violation.IsNew)];
        string when = $" after the loss of {intact.Called(worst.Outage, worst.Name)}";
        return GridDiagrams.Of(after.State, when, violations, worst.Outage.Elements.Select(lost => (lost, Concern.None)), intact);
    }
}
