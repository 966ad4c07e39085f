using PowerFlow.Core;
using PowerFlow.Reports.Charts;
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
    public override Verdict Verdict => Judge(Result.IsSolved, Result.Violations.IsEmpty);

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => Result.Warnings;

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        Result.IsSolved
            ? [Headline(), .. Violations(), .. Moves()]
            : [Sentences.Failure("The power flow did not converge", Result.Diagnosis), Sentences.NoSolution],
        [.. Facts.Of(Result.State), Facts.Effort(Result.Iterations, Result.SolveTime)],
        [
            StudyTables.Diagnosis(Result.Diagnosis), GridTables.Violations(Result.Violations),
            .. HvdcTables.Of(Result.State), .. GridTables.Of(Result.State),
        ]);

    internal override IEnumerable<Chart> Charts() => Result.IsSolved ? GridCharts.Of([("Power flow", Result.State)], Result.State.IsLinear) : [];

    private string Headline() => Result.State.IsLinear
        ? "The linear power flow is solved."
        : $"The power flow converges, with {Significant(Result.State.Losses())} MW of losses.";

    private IEnumerable<string> Moves()
    {
        var controls = Result.State.Controls;
        if (!controls.IsEmpty)
            yield return $"Of {Count(controls.Length, "automatic control")}, {controls.Count(control => control.HasMoved)} moved.";
    }

    // A power flow ignores these limits, so converging says nothing about them.
    private IEnumerable<string> Violations()
    {
        if (Result.Violations is [var only])
            yield return $"A limit is violated: {only}.";
        else if (Result.Violations is [var worst, ..])
            yield return $"{Count(Result.Violations.Length, "limit is", "limits are")} violated. The worst is {worst}.";
    }
}
