namespace PowerFlow.Hvdc;

/// <summary>A line-commutated converter station: thyristor bridges behind a tap changer. It always absorbs reactive power.</summary>
/// <remarks>
/// Its bridges see <c>tap x V x AcKv</c> kV. The angle is the ignition angle of a rectifier or the extinction angle of an inverter.
/// </remarks>
public sealed record LccStation : Converter
{
    /// <summary>Whether it rectifies or inverts.</summary>
    public required LccRole Role { get; init; }

    /// <summary>The number of six-pulse bridges in series in each pole.</summary>
    public int Bridges { get; init; } = 2;

    /// <summary>The equivalent commutation resistance of one bridge, in ohms: 3 / pi times its commutating reactance.</summary>
    public double CommutationResistanceOhm { get; init; }

    /// <summary>The resistance of the transformer winding of one bridge, in ohms. It shifts the DC voltage; it adds no loss.</summary>
    public double WindingResistanceOhm { get; init; }

    /// <summary>Whether reactive power follows the exact overlap formula, as in PSS/E, instead of <c>cos(phi) = Vd / Vd0</c>.</summary>
    public bool ExactOverlap { get; init; }

    /// <summary>The lowest tap ratio.</summary>
    public double TapMin { get; init; } = 0.8;

    /// <summary>The highest tap ratio.</summary>
    public double TapMax { get; init; } = 1.2;

    /// <summary>
    /// The stored tap ratio, which a power flow keeps while the angle is within its limits. By default, the middle of its range.
    /// </summary>
    public double? Tap { get; init; }

    /// <summary>The smallest angle, in degrees.</summary>
    public double AngleMinDeg { get; init; } = 5;

    /// <summary>The greatest angle, in degrees.</summary>
    public double AngleMaxDeg { get; init; } = 30;

    /// <summary>
    /// For a rectifier: the fraction by which a power flow cuts the order once the inverter has to take over the current.
    /// </summary>
    public double CurrentMargin { get; init; }

    /// <summary>
    /// The DC voltage in kV below which a power flow turns this converter's power order into a current order; 0 for never.
    /// </summary>
    /// <remarks>The voltage is that of the inverter, and the current is the power order over the DC voltage order.</remarks>
    public double CurrentModeBelowKv { get; init; }

    internal double StoredTap => Tap ?? (TapMin + TapMax) / 2;

    /// <summary>The sign of its power towards the DC grid.</summary>
    internal int Direction => Role == LccRole.Rectifier ? 1 : -1;
}
