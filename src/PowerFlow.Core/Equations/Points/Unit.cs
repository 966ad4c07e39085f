namespace PowerFlow.Core.Modeling;

/// <summary>The engineering unit in which a quantity of the model is reported.</summary>
public sealed class Unit
{
    private readonly double scale;
    private readonly bool isPower;

    private Unit(string symbol, double scale, bool isPower = false) => (Symbol, this.scale, this.isPower) = (symbol, scale, isPower);

    /// <summary>Active power, which the model holds per unit of the network's base.</summary>
    public static Unit Mw { get; } = new("MW", 1, isPower: true);

    /// <summary>Reactive power, which the model holds per unit of the network's base.</summary>
    public static Unit Mvar { get; } = new("Mvar", 1, isPower: true);

    /// <summary>Apparent power, which the model holds per unit of the network's base.</summary>
    public static Unit Mva { get; } = new("MVA", 1, isPower: true);

    /// <summary>A per-unit value, reported as it is.</summary>
    public static Unit Pu { get; } = new("p.u.", 1);

    /// <summary>An angle, which the model holds in radians.</summary>
    public static Unit Degrees { get; } = new("deg", 180 / Math.PI);

    /// <summary>A pure number.</summary>
    public static Unit None { get; } = new("", 1);

    /// <summary>The symbol, such as "MW".</summary>
    public string Symbol { get; }

    /// <summary>Any other unit.</summary>
    /// <param name="symbol">Its symbol, such as "kV".</param>
    /// <param name="perModelUnit">How many of it make one unit of the model; positive.</param>
    public static Unit Of(string symbol, double perModelUnit)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        return perModelUnit > 0 && double.IsFinite(perModelUnit)
            ? new(symbol, perModelUnit)
            : throw new ArgumentOutOfRangeException(nameof(perModelUnit), perModelUnit, "A unit's scale must be positive and finite.");
    }

    /// <inheritdoc/>
    public override string ToString() => Symbol;

    internal double PerModelUnit(double baseMva) => isPower ? baseMva : scale;
}
