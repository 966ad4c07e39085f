using System.Text.Json;
using PowerFlow.Cli.Charts;
using PowerFlow.Cli.Presentation;
using PowerFlow.Cli.Tables;
using PowerFlow.Core;
using static PowerFlow.Cli.Presentation.Wording;

namespace PowerFlow.Cli.Answers;

internal sealed class LoadFlowAnswer(LoadFlowResult result) : Answer
{
    public override string Title => "Power flow";

    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override GridState? Solution => IsSolved ? result.State : null;

    public override IReadOnlyList<string> Warnings => result.Warnings;

    public override void WriteJson(Utf8JsonWriter writer) => result.WriteJson(writer);

    public override void SaveCsv(string folder) => result.SaveCsv(folder);

    public override Summary Summarize() => new(
        IsSolved
            ? [Headline(), .. Violations(), .. Moves()]
            : [Sentences.Failure("The power flow did not converge", result.Diagnosis), Sentences.NoSolution],
        [.. Facts.Of(result.State), Facts.Effort(result.Iterations, result.SolveTime)],
        [
            StudyTables.Diagnosis(result.Diagnosis), GridTables.Violations(result.Violations),
            .. HvdcTables.Of(result.State), .. GridTables.Of(result.State),
        ]);

    public override IEnumerable<Chart> Charts() => IsSolved ? GridCharts.Of([("Power flow", result.State)], result.State.IsLinear) : [];

    private string Headline() => result.State.IsLinear
        ? "The linear power flow is solved."
        : $"The power flow converges, with {Significant(result.State.Losses())} MW of losses.";

    private IEnumerable<string> Moves()
    {
        var controls = result.State.Controls;
        if (!controls.IsEmpty)
            yield return $"Of {Count(controls.Length, "automatic control")}, {controls.Count(control => control.HasMoved)} moved.";
    }

    // A power flow ignores these limits, so converging says nothing about them.
    private IEnumerable<string> Violations()
    {
        if (result.Violations is [var only])
            yield return $"A limit is violated: {only}.";
        else if (result.Violations is [var worst, ..])
            yield return $"{Count(result.Violations.Length, "limit is", "limits are")} violated. The worst is {worst}.";
    }
}
