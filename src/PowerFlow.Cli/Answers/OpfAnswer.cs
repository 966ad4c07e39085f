using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Answers;

internal sealed class OpfAnswer(OpfResult result) : Answer
{
    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override bool IsSecure => result.IsSecure && Contingencies.Passes;

    public override WindowResult Row => WindowResult.Of(result);

    public override OpfResult Dispatch => result;

    public override GridState? Solution => IsSolved ? result.PeakPeriod.State : null;

    public override Report Report => new OpfReport(result) { Responses = Responses.All, Contingencies = Contingencies.Periods };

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
}
