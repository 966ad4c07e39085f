using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Answers;

internal sealed class WindowsAnswer(WindowResults results) : Answer
{
    public override SolveStatus Status => results.Status;

    public override bool IsSolved => results.IsSolved;

    public override bool IsSecure => results.IsSecure;

    public override bool IsPartlyRefused => results.Rows.Any(row => row.Status is null);

    public override bool IsStreamed => true;

    public override GridState? Solution => null;

    public override Report Report => new WindowsReport(results);

    public override void WriteJson(Utf8JsonWriter writer) => results.WriteJson(writer);

    public override void SaveCsv(string folder) => results.SaveCsv(folder);
}
