using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>One set-point that changes after an outage.</summary>
public sealed record CorrectiveAction
{
    internal CorrectiveAction()
    {
    }

    /// <summary>The element that moves, or the bus whose voltage does.</summary>
    public ElementId ElementId { get; internal init; }

    /// <summary>The same in words, such as "generator 3 at bus 10".</summary>
    public string Element { get; internal init; } = "";

    /// <summary>What changes, such as "active power".</summary>
    public string Quantity { get; internal init; } = "";

    /// <summary>Its value in the intact grid, in <see cref="Unit"/>.</summary>
    public double Before { get; internal init; }

    /// <summary>Its value after the outage, in <see cref="Unit"/>.</summary>
    public double After { get; internal init; }

    /// <summary>By how much it moves, in <see cref="Unit"/>.</summary>
    public double Change => After - Before;

    /// <summary>The symbol of the unit, such as "MW".</summary>
    public string Unit { get; internal init; } = "";

    /// <summary>All of it in words.</summary>
    public override string ToString() => Invariant($"{Element}: {Quantity} from {Before:0.###} to {After:0.###} {Unit}").TrimEnd();
}
