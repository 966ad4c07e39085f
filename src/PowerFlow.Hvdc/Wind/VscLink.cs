using PowerFlow.Hvdc.Wind;

namespace PowerFlow.Hvdc;

/// <summary>A link with voltage-source converters, each behind a coupling impedance.</summary>
public sealed record VscLink : HvdcLink
{
    /// <summary>The coupling resistance, in p.u. on the network's base. By default, 0.002 p.u. on the link's rating.</summary>
    public double? CouplingResistancePu { get; init; }

    /// <summary>The coupling reactance, in p.u. on the network's base. By default, 0.15 p.u. on the link's rating.</summary>
    public double? CouplingReactancePu { get; init; }

    /// <summary>The greatest modulation index.</summary>
    public double ModulationMax { get; init; } = 1;

    /// <summary>The losses of each converter: none by default. In a calm, the shore supplies them.</summary>
    public ConverterLosses Losses { get; init; } = ConverterLosses.None;

    internal override Converter Station(LccRole role, LinkScale scale) => new VscStation
    {
        DcBus = 0,
        AcKv = AcKv ?? 0.5 * scale.DcMaxKv,
        Reactor = SeriesImpedance.UnlessZero(
            CouplingResistancePu ?? scale.OnNetworkBase(0.002), CouplingReactancePu ?? scale.OnNetworkBase(0.15)),
        ModulationMax = ModulationMax,
        Losses = Losses,
        PMinMw = role == LccRole.Rectifier ? 0 : double.NegativeInfinity,
        QMinMvar = QMinMvar ?? -0.5 * scale.RatingMw,
        QMaxMvar = QMaxMvar ?? 0.5 * scale.RatingMw,
    };
}
