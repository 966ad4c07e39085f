using PowerFlow.Hvdc.Lcc;
using PowerFlow.Hvdc.Wind;

namespace PowerFlow.Hvdc;

/// <summary>A link with line-commutated converters. Each end has a tap changer, a filter and a reactive compensator.</summary>
public sealed record LccLink : HvdcLink
{
    /// <summary>The number of six-pulse bridges in series at each end.</summary>
    public int Bridges { get; init; } = 4;

    /// <summary>
    /// The commutation resistance of one bridge, in ohms. By default the bridges drop 8 % of the DC voltage at the rating.
    /// </summary>
    public double? CommutationResistanceOhm { get; init; }

    /// <summary>
    /// The lowest tap ratio. By default, 80 % of the ratio that gives an open-circuit voltage 10 % above the highest DC voltage.
    /// </summary>
    public double? TapMin { get; init; }

    /// <summary>
    /// The highest tap ratio. By default, 110 % of the ratio that gives an open-circuit voltage 10 % above the highest DC voltage.
    /// </summary>
    public double? TapMax { get; init; }

    /// <summary>The number of even steps of the taps' range, ends included, on which an optimisation ends; null if continuous.</summary>
    public int? TapPositions { get; init; }

    /// <summary>The smallest ignition or extinction angle, in degrees.</summary>
    public double AngleMinDeg { get; init; } = 5;

    /// <summary>The greatest ignition or extinction angle, in degrees.</summary>
    public double AngleMaxDeg { get; init; } = 30;

    /// <summary>What each end's filter injects at 1 p.u., in Mvar. By default, 2 % of the rating.</summary>
    public double? FilterMvar { get; init; }

    /// <summary>The least that each end's compensator injects, in Mvar. By default, minus half the rating.</summary>
    public double? CompensatorMinMvar { get; init; }

    /// <summary>The most that each end's compensator injects, in Mvar. By default, 60 % of the rating.</summary>
    public double? CompensatorMaxMvar { get; init; }

    /// <summary>The rectifier's stored tap ratio, for a power flow. By default, the middle of its range.</summary>
    public double? RectifierTap { get; init; }

    /// <summary>The inverter's stored tap ratio, for a power flow. By default, the middle of its range.</summary>
    public double? InverterTap { get; init; }

    internal override Converter Station(LccRole role, LinkScale scale)
    {
        const double Below = 0.8, Above = 1.1;
        double valveKv = 1.1 * scale.DcMaxKv / (LccBridge.DcPerAcKv * Bridges);
        double acKv = AcKv ?? valveKv / ((TapMin + TapMax) / (Below + Above) ?? TapMin / Below ?? TapMax / Above ?? 1);
        return new LccStation
        {
            DcBus = 0,
            Role = role,
            AcKv = acKv,
            Bridges = Bridges,
            CommutationResistanceOhm = CommutationResistanceOhm ?? 0.08 * scale.RatedOhm / Bridges,
            TapMin = TapMin ?? Below * valveKv / acKv,
            TapMax = TapMax ?? Above * valveKv / acKv,
            TapPositions = TapPositions,
            Tap = role == LccRole.Rectifier ? RectifierTap : InverterTap,
            AngleMinDeg = AngleMinDeg,
            AngleMaxDeg = AngleMaxDeg,
            QMinMvar = QMinMvar ?? 0,
            QMaxMvar = QMaxMvar ?? 0.6 * scale.RatingMw,
            FilterMvar = FilterMvar ?? 0.02 * scale.RatingMw,
            CompensatorMinMvar = CompensatorMinMvar ?? -0.5 * scale.RatingMw,
            CompensatorMaxMvar = CompensatorMaxMvar ?? 0.6 * scale.RatingMw,
        };
    }

    internal override HvdcLink WithSetpoints(LinkResult state) =>
        (LccLink)base.WithSetpoints(state) with { RectifierTap = state.Rectifier.Tap, InverterTap = state.Inverter.Tap };
}
