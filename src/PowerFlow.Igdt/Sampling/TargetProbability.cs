using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Sampling;

namespace PowerFlow.Igdt;

/// <summary>
/// The estimated probability that the least cost stays within a target, with an exact (Clopper-Pearson) interval. Immutable.
/// </summary>
/// <remarks>
/// An infeasible draw misses the target. One that did not converge might have met it: it counts as a miss in <see cref="Probability"/>
/// and <see cref="Lower"/>, and as a success in <see cref="Upper"/>.
/// </remarks>
public sealed class TargetProbability
{
    internal TargetProbability(
        InfoGapResult result, ForecastErrors errors, SamplingOptions options, double highestAccepted, ImmutableArray<Draw> draws)
    {
        (Result, Errors, Options) = (result, errors, options);
        (TargetCost, Confidence, Draws) = (result.TargetCost, options.Confidence, draws);
        Successes = draws.Count(draw => draw.Cost <= highestAccepted);
        Failures = [.. draws.Where(draw => draw.Status != SolveStatus.Solved)];
        Lower = BinomialInterval.Lower(Successes, draws.Length, Confidence);
        int undecided = Failures.Count(draw => draw.Status == SolveStatus.NotConverged);
        Upper = BinomialInterval.Upper(Successes + undecided, draws.Length, Confidence);
    }

    /// <summary>The answer that was sampled around.</summary>
    [JsonIgnore]
    public InfoGapResult Result { get; }

    /// <summary>How the draws were made.</summary>
    [JsonIgnore]
    public SamplingOptions Options { get; }

    /// <summary>The distributions that were drawn from.</summary>
    [JsonIgnore]
    public ForecastErrors Errors { get; }

    /// <summary>The target, per hour or over the horizon.</summary>
    public double TargetCost { get; }

    /// <summary>The share of all draws that were solved within the target, from 0 to 1.</summary>
    public double Probability => (double)Successes / Draws.Length;

    /// <summary>The lower end of the confidence interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper { get; }

    /// <summary>The interval's confidence, such as 0.95.</summary>
    public double Confidence { get; }

    /// <summary>How many draws were solved within the target.</summary>
    public int Successes { get; }

    /// <summary>Every draw.</summary>
    public ImmutableArray<Draw> Draws { get; }

    /// <summary>The draws that are infeasible or did not converge.</summary>
    public ImmutableArray<Draw> Failures { get; }

    /// <summary>Writes the estimate and the failures as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => SamplingJson.Write(writer, this);

    /// <summary>The estimate and the failures as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);
}
