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

    public override bool IsSolved => result.IsSolved;

    public override GridState? Solution => IsSolved ? result.State : null;

    public override IReadOnlyList<string> Warnings => result.Warnings;

    public override void WriteJson(Utf8JsonWriter writer) => result.WriteJson(writer);

    public override void SaveCsv(string folder) => result.SaveCsv(folder);

    public override Summary Summarize() => new(
        IsSolved
            ? [Headline(), .. Violations()]
            : [Sentences.Failure("The power flow did not converge", result.Diagnosis), Sentences.NoSolution],
        [.. Facts.Of(result.State), Facts.Effort(result.Iterations, result.SolveTime)],
        [StudyTables.Diagnosis(result.Diagnosis), .. HvdcTables.Of(result.State), .. GridTables.Of(result.State)]);

    public override IEnumerable<Chart> Charts() => IsSolved ? GridCharts.Of([("Power flow", result.State)], isLinear: false) : [];

    private string Headline() => $"The power flow converges, with {Significant(result.State.Losses())} MW of losses.";

    // A power flow ignores these limits, so converging says nothing about them.
    private IEnumerable<string> Violations()
    {
        GridState state = result.State;
        int buses = state.Buses.Count(bus => state.VoltageMargin(bus) < -1e-6);
        int branches = state.Branches.Count(branch => branch.LoadingPercent > 100.01);
        if (buses > 0)
            yield return $"The voltage is outside its limits at {Count(buses, "bus", "buses")}.";
        if (branches > 0)
            yield return $"{Count(branches, "branch is", "branches are")} overloaded.";
    }
}
