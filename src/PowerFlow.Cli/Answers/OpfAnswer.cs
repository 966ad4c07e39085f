using System.Text.Json;
using PowerFlow.Cli.Charts;
using PowerFlow.Cli.Presentation;
using PowerFlow.Cli.Tables;
using PowerFlow.Core;

namespace PowerFlow.Cli.Answers;

internal sealed class OpfAnswer(OpfResult result) : Answer
{
    public override string Title => result.Study.IsLinear ? "Linear optimal power flow" : "Optimal power flow";

    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override bool IsSecure => result.IsSecure && Contingencies.Passes;

    public override OpfResult Dispatch => result;

    public override GridState? Solution => IsSolved ? result.Peak().State : null;

    public override IReadOnlyList<string> Warnings => result.Warnings;

    public override void WriteJson(Utf8JsonWriter writer)
    {
        result.WriteJson(writer);
        Responses.WriteJson(writer);
        Contingencies.WriteJson(writer);
    }

    public override void SaveCsv(string folder)
    {
        result.SaveCsv(folder);
        Responses.SaveCsv(folder);
        Contingencies.SaveCsv(folder);
    }

    public override Summary Summarize() => new(
        [
            IsSolved ? Sentences.LeastCost(result) : Sentences.Failure(result), .. Sentences.Qualifiers(result),
            .. Responses.Sentences(), .. Contingencies.Sentences(),
        ],
        [("Cost", Facts.Cost(result, result.Cost)), .. Facts.Of(result.Peak().State), Facts.Effort(result.Iterations, result.SolveTime)],
        [
            StudyTables.Diagnosis(result.Diagnosis), Responses.Table(), .. Contingencies.Tables(),
            .. StudyTables.Of(result), .. GridTables.Of(result.Peak().State),
        ]);

    public override IEnumerable<Chart> Charts() => IsSolved ? DispatchCharts.Of([("Least cost", result)]) : [];
}
