namespace PowerFlow.Core;

/// <summary>A market from which power is bought at one bus for a fixed price. A network knows it by its 1-based row.</summary>
public sealed record Pool
{
    /// <summary>The number of its bus.</summary>
    public required int Bus { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The price per MWh. It may be negative.</summary>
    public required double PricePerMwh { get; init; }

    /// <summary>The scheduled purchase in MW, which a power flow keeps, within the limits.</summary>
    public double PMw { get; init; }

    /// <summary>The scheduled reactive supply in Mvar, which a power flow keeps, within the limits.</summary>
    public double QMvar { get; init; }

    /// <summary>The least purchase, in MW. A negative one allows selling.</summary>
    public double PMinMw { get; init; }

    /// <summary>The greatest purchase, in MW.</summary>
    public required double PMaxMw { get; init; }

    /// <summary>The least reactive supply, in Mvar: 0 by default.</summary>
    public double QMinMvar { get; init; }

    /// <summary>The greatest reactive supply, in Mvar: 0 by default.</summary>
    public double QMaxMvar { get; init; }
}
