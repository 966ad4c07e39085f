using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>A limit that a solved power flow does not keep.</summary>
public sealed record LimitViolation
{
    internal LimitViolation()
    {
    }

    /// <summary>The element or device that it belongs to.</summary>
    public ElementId ElementId { get; internal init; }

    /// <summary>What it belongs to, in words, such as "branch 12 (8-9)".</summary>
    public string Element { get; internal init; } = "";

    /// <summary>What is limited, such as "voltage".</summary>
    public string Quantity { get; internal init; } = "";

    /// <summary>The quantity's value, in <see cref="Unit"/>.</summary>
    public double Value { get; internal init; }

    /// <summary>The limit that it passes, in <see cref="Unit"/>.</summary>
    public double Limit { get; internal init; }

    /// <summary>After an outage, the quantity's value in the intact grid. Null otherwise, or if it had none there.</summary>
    public double? Before { get; internal init; }

    /// <summary>After an outage, whether the intact grid kept this limit.</summary>
    public bool IsNew { get; internal init; }

    /// <summary>The symbol of the unit, such as "MVA".</summary>
    public string Unit { get; internal init; } = "";

    /// <summary>Which limit is passed.</summary>
    public LimitSide Side => Value > Limit ? LimitSide.Upper : LimitSide.Lower;

    /// <summary>
    /// What ranks violations of different kinds: the excess as a fraction of the rating, or of half the allowed range. For a voltage it is
    /// a fraction of 0.1 p.u., so 0.01 p.u. counts as much as an overload of 10 %.
    /// </summary>
    public double Severity { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{Element}: {Quantity} is {Value:G6} {Unit}").TrimEnd()
        + Invariant($", {(Side == LimitSide.Upper ? "above" : "below")} its limit of {Limit:G6}");
}
