using PowerFlow.Core;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Diagrams;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;
using PowerFlow.Reports.Tables;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports;

/// <summary>The report of a power flow.</summary>
/// <param name="Result">What is reported.</param>
public sealed record LoadFlowReport(LoadFlowResult Result) : Report
{
    /// <inheritdoc/>
    public override string Kind => "Power flow";

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Warnings;

    internal override bool IsSolved => Result.IsSolved;

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        IsSolved
            ? [.. Faults(), Convergence(), .. Sentences.Moves(Result.State)]
            : [Sentences.Failure("The power flow did not converge", Result.Diagnosis), Sentences.NoSolution],
        [.. Facts.Of(Result.State), Facts.Effort(Result.Iterations, Result.SolveTime)],
        [.. HvdcTables.Of(Result.State), .. GridTables.Of(Result.State)])
    {
        Problems =
        [
            StudyTables.Diagnosis(Result.Diagnosis),
            GridTables.Violations("Violated limits, worst first", Result.Violations.Where(one => !one.IsOfGenerator()), Result.Network),
            GridTables.Violations("Generators beyond their limits, worst first", Result.Violations.Where(Figures.IsOfGenerator),
                Result.Network),
        ],
    };

    // A power flow ignores these limits, so converging says nothing about them.
    internal override IEnumerable<string> Faults() => Sentences.Violated(Result.Violations, Result.Network);

    private protected override IEnumerable<(string, string)> Settings() => Setups.Of(Result.Study);

    private protected override IEnumerable<Picture> Pictures() => !IsSolved ? [] :
        [.. GridDiagrams.Of(Result.State, "", Result.Violations), .. GridCharts.Of([("Power flow", Result.State)], Result.State.IsLinear)];

    private protected override IEnumerable<(string, ResultTable)> Data() =>
        [.. Sheets(DispatchData.Causes(Result.Diagnosis)), .. Sheets(Result.Tables.OrderBy(table => table.Name != "violations"))];

    private string Convergence() => Result.State.IsLinear
        ? "The linear power flow is solved."
        : $"The power flow converges, with {Significant(Result.State.Losses())} MW of losses.";
}
