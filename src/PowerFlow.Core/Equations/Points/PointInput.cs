namespace PowerFlow.Core.Modeling;

/// <summary>The kinds of data that periods scale and that studies may treat as uncertain.</summary>
public enum InputKind
{
    /// <summary>Available wind power, in MW.</summary>
    Wind,

    /// <summary>Active load, in MW. A bus's reactive load follows in proportion.</summary>
    Load,

    /// <summary>A price per MWh.</summary>
    Price,

    /// <summary>The available power of a generator that a study has made uncertain, in MW.</summary>
    Generation,
}

/// <summary>One input of an operating point, offered to the study to adjust.</summary>
public readonly record struct PointInput
{
    /// <summary>What it is.</summary>
    public InputKind Kind { get; internal init; }

    /// <summary>The name that a device gave it, or null for an input of a bus, a pool or a generator.</summary>
    public string? Element { get; internal init; }

    /// <summary>The number of the bus of the load, pool or generator; 0 for a device's input.</summary>
    public int Bus { get; internal init; }

    /// <summary>The 1-based row of the pool or generator; 0 for any other input.</summary>
    public int Row { get; internal init; }

    /// <summary>Its value with the period's factor applied, in MW or per MWh.</summary>
    public double Nominal { get; internal init; }

    /// <summary>A generator's greatest output in any weather, in MW; 0 for any other input.</summary>
    public double CapacityMw { get; internal init; }
}
