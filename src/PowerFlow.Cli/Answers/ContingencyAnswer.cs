using System.Text.Json;
using PowerFlow.Cli.Presentation;
using PowerFlow.Cli.Tables;
using PowerFlow.Core;

namespace PowerFlow.Cli.Answers;

internal sealed class ContingencyAnswer(ContingencyAnalysisResult result) : Answer
{
    private readonly DispatchCheck findings = new([result]);

    public override string Title => result.Intact.State.IsLinear ? "Linear contingency analysis" : "Contingency analysis";

    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override bool IsSecure => result.IsSecure;

    public override GridState? Solution => IsSolved ? result.Intact.State : null;

    public override IReadOnlyList<string> Warnings => result.Intact.Warnings;

    public override void WriteJson(Utf8JsonWriter writer) => result.WriteJson(writer);

    public override void SaveCsv(string folder)
    {
        result.Intact.State.SaveCsv(folder);
        result.SaveCsv(folder);
    }

    public override Summary Summarize() => new(
        [.. findings.Sentences()],
        [.. Facts.Of(result.Intact.State), ("Time", Wording.Duration(result.SolveTime))],
        [StudyTables.Diagnosis(result.Intact.Diagnosis), .. findings.Tables()]);

    public override IEnumerable<Chart> Charts() => [];
}
