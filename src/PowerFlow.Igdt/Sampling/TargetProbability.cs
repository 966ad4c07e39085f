using System.Collections.Immutable;
using System.Text.Json;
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
    internal TargetProbability(double targetCost, double highestAccepted, double confidence, ImmutableArray<Draw> draws)
    {
        (TargetCost, Confidence, Draws) = (targetCost, confidence, draws);
        Successes = draws.Count(draw => draw.Cost <= highestAccepted);
        Failures = [.. draws.Where(draw => draw.Status != SolveStatus.Solved)];
        Lower = BinomialInterval.Lower(Successes, draws.Length, confidence);
        int undecided = Failures.Count(draw => draw.Status == SolveStatus.NotConverged);
        Upper = BinomialInterval.Upper(Successes + undecided, draws.Length, confidence);
    }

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
