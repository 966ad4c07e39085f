using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Lcc;
using PowerFlow.Hvdc.Stations;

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

    /// <summary>The number of even steps of the tap's range, ends included, on which an optimisation ends; null if continuous.</summary>
    public int? TapPositions { get; init; }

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

    internal TransformerTap TapChanger => new() { Min = TapMin, Max = TapMax, Positions = TapPositions };

    internal override int Direction => Role == LccRole.Rectifier ? 1 : -1;

    internal override IValves AddValves(OperatingPoint point, StationModel model, double startPower) =>
        new LccBridge(point, this, model, startPower);

    internal override void AddRelaxedValves(OperatingPoint point, StationModel model) => LccBridge.AddRelaxed(point, this, model);

    internal override void CheckValves(DataCheck check)
    {
        if (!Enum.IsDefined(Role))
            check.Fail("it must be a rectifier or an inverter");
        check.Positive("the number of bridges", Bridges);
        check.NotNegative("the commutation resistance", CommutationResistanceOhm);
        check.NotNegative("the winding resistance", WindingResistanceOhm);
        check.Positive("the lowest tap ratio", TapMin);
        check.Positive("the highest tap ratio", TapMax);
        check.Positive("the stored tap ratio", Tap);
        check.Range("tap", TapMin, TapMax, "");
        if (TapPositions is int count)
            check.Require(count, count is >= 2 and <= 9999, "the number of tap positions", "from 2 to 9999");
        check.Require(AngleMinDeg, AngleMinDeg is >= 0 and < 90, "the smallest angle", "at least 0 and under 90 degrees");
        check.Require(AngleMaxDeg, AngleMaxDeg <= 90, "the greatest angle", "at most 90 degrees");
        check.Range("angle", AngleMinDeg, AngleMaxDeg, "degrees");
        check.Require(CurrentMargin, CurrentMargin is >= 0 and < 1, "the current margin", "at least 0 and under 1");
        check.NotNegative("the voltage for current mode", CurrentModeBelowKv);

        if (DcControl is { Mode: DcControlMode.Power or DcControlMode.Current } order
            && Direction * (order.PMw + order.CurrentKa) < 0)
            check.Fail("its order runs against its thyristors: a rectifier's must be positive, an inverter's negative");
        if (QMaxMvar < 0 || (Direction > 0 ? PMaxMw < 0 : PMinMw > 0))
            check.Fail("its power limits allow nothing that its thyristors can do");
    }
}
