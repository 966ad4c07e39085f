using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Answers;

internal sealed class ContingencyAnswer(ContingencyAnalysisResult result, bool isStreamed) : Answer
{
    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override bool IsSecure => result.IsSecure;

    public override bool IsStreamed => isStreamed;

    public override GridState? Solution => IsSolved ? result.Intact.State : null;

    public override Report Report => new ContingencyReport(result);

    public override void WriteJson(Utf8JsonWriter writer) => result.WriteJson(writer);

    public override void SaveCsv(string folder)
    {
        result.Intact.State.SaveCsv(folder);
        result.SaveCsv(folder);
    }
}
