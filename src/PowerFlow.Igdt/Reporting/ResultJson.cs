using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using static PowerFlow.Common.JsonText;

namespace PowerFlow.Igdt.Reporting;

/// <summary>Writes answers and comparisons as JSON.</summary>
internal static class ResultJson
{
    public static void Write(Utf8JsonWriter writer, InfoGapResult result)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteString("status", Word(result.Status));
        writer.WriteString("message", result.Message);
        writer.WriteString("strategy", Prose.Hyphenated(result.Strategy));
        writer.WriteFigure("tolerance", result.Tolerance);
        writer.WriteFigure("baseObjective", result.BaseCost);
        writer.WriteFigure("targetObjective", result.TargetCost);
        writer.WriteFigure("radius", result.Radius);
        if (result.Finding.Proof is not null)
        {
            writer.WriteFigure("radiusBound", result.RadiusBound);
            if (result.Status is SolveStatus.Infeasible or SolveStatus.Unreachable)
                writer.WriteBoolean("proven", result.IsProven);
        }

        writer.WriteString("limitedBy", Word(result.LimitedBy));
        writer.WriteString("corner", result.Corner);
        writer.WriteNumber("iterations", result.Iterations);
        writer.WriteNumber("solveSeconds", result.SolveTime.TotalSeconds);
        if (result.Explanation is { } explanation)
            Write(writer, explanation);
        result.Dispatch.WriteDispatchJson(writer);
    }

    public static void Write(Utf8JsonWriter writer, DesignComparison comparison)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteString("strategy", Prose.Hyphenated(comparison.Strategy));
        writer.WriteFigure("targetObjective", comparison.TargetCost);
        writer.WriteString("best", comparison.Best?.Name);
        RadiusTables.Of(comparison).WriteJson(writer);
    }

    private static void Write(Utf8JsonWriter writer, RadiusExplanation explanation)
    {
        writer.WriteStartObject("explanation");
        writer.WriteFigure("radiusPerTolerance", explanation.RadiusPerTolerance);
        writer.WriteFigure("costPerRadius", explanation.CostPerRadius);
        RadiusTables.Of(explanation).WriteJson(writer);
        writer.WriteEndObject();
    }
}
