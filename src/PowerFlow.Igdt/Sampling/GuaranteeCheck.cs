using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Sampling;

namespace PowerFlow.Igdt;

/// <summary>What solving at points of the uncertainty set showed about a risk-averse promise. Immutable.</summary>
public sealed class GuaranteeCheck
{
    internal GuaranteeCheck(InfoGapResult result, SamplingOptions options, double highestAccepted, ImmutableArray<Draw> draws)
    {
        (Result, Options, PromisedCost, Draws) = (result, options, result.TargetCost, draws);
        Breaches = [.. draws.Where(draw => draw.Cost > highestAccepted).OrderByDescending(draw => draw.Cost)];
        Failures = [.. draws.Where(draw => draw.Status != SolveStatus.Solved)];
        HighestCost = draws.Max(draw => draw.Cost); // Max ranks NaN below every number.
    }

    /// <summary>The answer that was sampled around.</summary>
    [JsonIgnore]
    public InfoGapResult Result { get; }

    /// <summary>How the draws were made.</summary>
    [JsonIgnore]
    public SamplingOptions Options { get; }

    /// <summary>Whether every draw was solved within the promised cost. That is evidence, not proof.</summary>
    public bool Holds => Breaches.IsEmpty && Failures.IsEmpty;

    /// <summary>The study's target cost, per hour or over the horizon.</summary>
    public double PromisedCost { get; }

    /// <summary>The highest cost among the solved draws. NaN if none was solved.</summary>
    public double HighestCost { get; }

    /// <summary>Every draw, the corners first.</summary>
    public ImmutableArray<Draw> Draws { get; }

    /// <summary>The draws that cost more than promised by more than the solver's accuracy, the dearest first.</summary>
    public ImmutableArray<Draw> Breaches { get; }

    /// <summary>The draws that are infeasible or did not converge.</summary>
    public ImmutableArray<Draw> Failures { get; }

    /// <summary>Writes the verdict, the breaches and the failures as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => SamplingJson.Write(writer, this);

    /// <summary>The verdict, the breaches and the failures as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);
}
