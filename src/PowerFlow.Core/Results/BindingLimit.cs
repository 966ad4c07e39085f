using System.Text.Json.Serialization;
using PowerFlow.Core.Equations;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>Which of a quantity's two limits is meant.</summary>
public enum LimitSide
{
    /// <summary>The least allowed value.</summary>
    Lower,

    /// <summary>The greatest allowed value.</summary>
    Upper,
}

/// <summary>A limit that the solution rests on. In a power flow, that is a control which has run out of range.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class BindingLimit
{
    internal BindingLimit(in Limit source, LimitSide side, double limit, double shadowPrice) =>
        (Source, Side, Limit, ShadowPrice) = (source, side, limit, shadowPrice);

    /// <summary>The element or device that it belongs to. Its kind is <see cref="ElementKind.None"/> for your own constraints.</summary>
    public ElementId ElementId => Source.Id;

    /// <summary>What it belongs to, in words, such as "branch 12 (8-9)".</summary>
    public string Element => Source.Element;

    /// <summary>What it limits, such as "voltage".</summary>
    public string Quantity => Source.Quantity;

    /// <summary>The symbol of the unit, such as "MVA".</summary>
    public string Unit => Source.Unit.Symbol;

    /// <summary>Which limit binds.</summary>
    public LimitSide Side { get; }

    /// <summary>The limit's value, in <see cref="Unit"/>.</summary>
    public double Limit { get; }

    /// <summary>The cost per hour saved by easing the limit by one <see cref="Unit"/>. Never negative; NaN in a power flow.</summary>
    public double ShadowPrice { get; }

    internal Limit Source { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{Element}: {Quantity} at its {(Side == LimitSide.Upper ? "upper" : "lower")} limit of {Limit:G6} {Unit}").TrimEnd();
}
