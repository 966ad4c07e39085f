namespace PowerFlow.Core;

/// <summary>What is bought from a pool.</summary>
public sealed record PoolResult
{
    internal PoolResult()
    {
    }

    /// <summary>Its 1-based row in the network.</summary>
    public int Row { get; internal init; }

    /// <summary>The number of its bus.</summary>
    public int Bus { get; internal init; }

    /// <summary>Active power bought, in MW.</summary>
    public double PMw { get; internal init; }

    /// <summary>Reactive power supplied, in Mvar.</summary>
    public double QMvar { get; internal init; }

    /// <summary>The price paid per MWh, after the period's factor and any adjustment by the study.</summary>
    public double PricePerMwh { get; internal init; }

    /// <summary>The cost per hour.</summary>
    public double CostPerHour => PMw * PricePerMwh;
}
