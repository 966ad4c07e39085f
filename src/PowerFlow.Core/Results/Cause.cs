namespace PowerFlow.Core;

/// <summary>One reason why a study was not solved: what would have to give, or where the equations are furthest from holding.</summary>
public sealed record Cause
{
    internal Cause()
    {
    }

    /// <summary>The element or device that it concerns. Its kind is <see cref="ElementKind.None"/> if there is no single one.</summary>
    public ElementId ElementId { get; internal init; }

    /// <summary>What it concerns, in words, such as "bus 14".</summary>
    public string Element { get; internal init; } = "";

    /// <summary>What is amiss, such as "active power".</summary>
    public string Quantity { get; internal init; } = "";

    /// <summary>By how much, in <see cref="Unit"/>: positive for a shortfall or a value too high, negative for the opposite.</summary>
    public double Amount { get; internal init; }

    /// <summary>The symbol of the unit, such as "MW"; empty if there is no amount.</summary>
    public string Unit { get; internal init; } = "";

    /// <summary>The 1-based period of a horizon in which it occurs, or null.</summary>
    public int? Period { get; internal init; }

    /// <summary>The name of the outage after which it occurs, or null for the intact grid.</summary>
    public string? Outage { get; internal init; }

    /// <summary>All of it in a sentence, such as "bus 14 is 37.2 MW short".</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
