using System.Text.Json.Serialization;

namespace PowerFlow.Core;

/// <summary>The flows of a closed AC branch, all counted into the branch.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record BranchResult
{
    internal BranchResult()
    {
    }

    /// <summary>Its 1-based row in the network.</summary>
    public int Row { get; internal init; }

    /// <summary>The number of the from bus.</summary>
    public int FromBus { get; internal init; }

    /// <summary>The number of the to bus.</summary>
    public int ToBus { get; internal init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; internal init; }

    /// <summary>Active power into the from end, in MW.</summary>
    public double PFromMw { get; internal init; }

    /// <summary>Reactive power into the from end, in Mvar.</summary>
    public double QFromMvar { get; internal init; }

    /// <summary>Active power into the to end, in MW.</summary>
    public double PToMw { get; internal init; }

    /// <summary>Reactive power into the to end, in Mvar.</summary>
    public double QToMvar { get; internal init; }

    /// <summary>The rating, in MVA; infinite if it has none.</summary>
    public double RatingMva { get; internal init; }

    /// <summary>The apparent power at the more loaded end, in MVA.</summary>
    public double FlowMva => Math.Max(double.Hypot(PFromMw, QFromMvar), double.Hypot(PToMw, QToMvar));

    /// <summary>What the rating limits: <see cref="FlowMva"/> or, if it is a current, the larger end's current as MVA at 1 p.u.</summary>
    public double RatedFlowMva => Math.Max(double.Hypot(PFromMw, QFromMvar) / RatedAt.From, double.Hypot(PToMw, QToMvar) / RatedAt.To);

    /// <summary><see cref="RatedFlowMva"/> in percent of the rating; zero if it has none.</summary>
    public double LoadingPercent => RatingMva > 0 ? 100 * RatedFlowMva / RatingMva : 0;

    /// <summary>The active power lost, in MW.</summary>
    public double LossMw => PFromMw + PToMw;

    /// <summary>The reactive power absorbed, in Mvar; negative where charging outweighs the series reactance.</summary>
    public double LossMvar => QFromMvar + QToMvar;

    /// <summary>The voltages by which the flows are divided: 1 unless the rating is a current.</summary>
    internal (double From, double To) RatedAt { get; init; } = (1, 1);
}
