using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Answers;

internal sealed class LoadFlowAnswer(LoadFlowResult result) : Answer
{
    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override GridState? Solution => IsSolved ? result.State : null;

    public override Report Report => new LoadFlowReport(result);

    public override void WriteJson(Utf8JsonWriter writer) => result.WriteJson(writer);

    public override void SaveCsv(string folder) => result.SaveCsv(folder);
}
