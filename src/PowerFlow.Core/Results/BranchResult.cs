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

    /// <summary><see cref="FlowMva"/> in percent of the rating; zero if it has none.</summary>
    public double LoadingPercent => RatingMva > 0 ? 100 * FlowMva / RatingMva : 0;

    /// <summary>The active power lost, in MW.</summary>
    public double LossMw => PFromMw + PToMw;

    /// <summary>The reactive power absorbed, in Mvar; negative where charging outweighs the series reactance.</summary>
    public double LossMvar => QFromMvar + QToMvar;
}
