using System.Collections.Immutable;
using System.Text.Json;
using static PowerFlow.Common.JsonText;

namespace PowerFlow.Igdt.Sampling;

/// <summary>Writes the evidence from sampling as JSON.</summary>
internal static class SamplingJson
{
    public static void Write(Utf8JsonWriter writer, GuaranteeCheck check)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteBoolean("holds", check.Holds);
        writer.WriteFigure("promisedObjective", check.PromisedCost);
        writer.WriteFigure("highestObjective", check.HighestCost);
        writer.WriteNumber("draws", check.Draws.Length);
        Write(writer, "breaches", check.Breaches);
        Write(writer, "failures", check.Failures);
    }

    public static void Write(Utf8JsonWriter writer, TargetProbability estimate)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteFigure("targetObjective", estimate.TargetCost);
        writer.WriteFigure("probability", estimate.Probability);
        writer.WriteFigure("lower", estimate.Lower);
        writer.WriteFigure("upper", estimate.Upper);
        writer.WriteFigure("confidence", estimate.Confidence);
        writer.WriteNumber("draws", estimate.Draws.Length);
        writer.WriteNumber("successes", estimate.Successes);
        Write(writer, "failures", estimate.Failures);
    }

    private static void Write(Utf8JsonWriter writer, string name, ImmutableArray<Draw> draws) => writer.WriteObjects(name, draws, draw =>
    {
        writer.WriteNumber("number", draw.Number);
        writer.WriteString("description", draw.Description);
        writer.WriteString("status", Word(draw.Status));
        writer.WriteFigure("objective", draw.Cost);
        writer.WriteString("cause", draw.Cause);
    });
}
