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
}

/// <summary>One input of an operating point, offered to the study to adjust.</summary>
public readonly record struct PointInput
{
    /// <summary>What it is.</summary>
    public InputKind Kind { get; internal init; }

    /// <summary>The name that a device gave it, or null for a bus's load or a pool's price.</summary>
    public string? Element { get; internal init; }

    /// <summary>The number of the load's or the pool's bus; 0 for a device's input.</summary>
    public int Bus { get; internal init; }

    /// <summary>The pool's 1-based row; 0 for any other input.</summary>
    public int Row { get; internal init; }

    /// <summary>Its value with the period's factor applied, in MW or per MWh.</summary>
    public double Nominal { get; internal init; }
}
