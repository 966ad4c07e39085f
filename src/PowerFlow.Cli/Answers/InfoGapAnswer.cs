using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Answers;

internal sealed class InfoGapAnswer(InfoGapResult result) : Answer
{
    public InfoGapCurve? Curve { get; init; }

    /// <summary>The other strategy's answer to the same tolerance.</summary>
    public InfoGapResult? Other { get; init; }

    public InfoGapCurve? OtherCurve { get; init; }

    public DesignComparison? Comparison { get; init; }

    public GuaranteeCheck? Guarantee { get; init; }

    public TargetProbability? Probability { get; init; }

    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override bool IsSecure => result.IsSecure && Other?.IsSecure != false && Contingencies.Passes;

    public override WindowResult Row => WindowResult.Of(result) with
    {
        OtherRadius = Other is null ? null : WindowResult.Of(Other).Radius,
        GuaranteeHolds = Guarantee?.Holds,
        Probability = Probability is { Probability: >= 0 and var chance } ? chance : null,
        Warnings = [.. Report.Warnings],
    };

    public override OpfResult Dispatch => result.Dispatch;

    public override GridState? Solution => result.Dispatch.IsSolved ? result.Dispatch.PeakPeriod.State : null;

    public override Report Report => new InfoGapReport(result)
    {
        Curve = Curve,
        Other = Other,
        OtherCurve = OtherCurve,
        Comparison = Comparison,
        Guarantee = Guarantee,
        Probability = Probability,
        Responses = Responses.All,
        Contingencies = Contingencies.Periods,
    };

    public override void WriteJson(Utf8JsonWriter writer)
    {
        result.WriteJson(writer);
        Responses.WriteJson(writer);
        Contingencies.WriteJson(writer);
        Curve?.WriteJson(writer);
        Nest("otherStrategy", Other, other =>
        {
            other.WriteJson(writer);
            OtherCurve?.WriteJson(writer);
        });
        Nest("comparison", Comparison, comparison => comparison.WriteJson(writer));
        Nest("guarantee", Guarantee, guarantee => guarantee.WriteJson(writer));
        Nest("probability", Probability, probability => probability.WriteJson(writer));

        void Nest<T>(string name, T? part, Action<T> write)
        {
            if (part is null)
                return;
            writer.WriteStartObject(name);
            write(part);
            writer.WriteEndObject();
        }
    }

    public override void SaveCsv(string folder)
    {
        result.SaveCsv(folder);
        Responses.SaveCsv(folder);
        Contingencies.SaveCsv(folder);
        Curve?.SaveCsv(folder);
        Comparison?.SaveCsv(folder);
        Other?.SaveCsv(Path.Combine(folder, "otherStrategy"));
        OtherCurve?.SaveCsv(Path.Combine(folder, "otherStrategy"));
    }
}
