using PowerFlow.Core;

namespace PowerFlow.Hvdc;

/// <summary>
/// The solved state of a converter station. Power counts from the AC side towards the DC grid, so an inverter's is negative.
/// </summary>
/// <remarks>A linear study has no reactive power, keeps every voltage at 1 p.u., and leaves the technology's own values null.</remarks>
public sealed record ConverterResult
{
    internal ConverterResult(Converter station) => Station = station;

    /// <summary>The station's data; for a link, with every default filled in.</summary>
    public Converter Station { get; }

    /// <summary>Its 1-based row in its DC grid.</summary>
    public int Row { get; internal init; }

    /// <summary>The active power from the AC bus or hub into the station, in MW.</summary>
    public double PMw { get; internal init; }

    /// <summary>The reactive power from the AC bus or hub into the whole station, filter and compensator included, in Mvar.</summary>
    public double QMvar { get; internal init; }

    /// <summary>The voltage of the AC bus or hub, in p.u.</summary>
    public double VmPu { get; internal init; }

    /// <summary>The active power into the converter's AC terminal, in MW.</summary>
    public double TerminalPMw { get; internal init; }

    /// <summary>The reactive power Qd that the converter absorbs at its AC terminal, in Mvar.</summary>
    public double TerminalQMvar { get; internal init; }

    /// <summary>The voltage of the converter's AC terminal, in p.u.</summary>
    public double TerminalVmPu { get; internal init; }

    /// <summary>The line-to-line voltage of the converter's AC terminal, in kV.</summary>
    public double TerminalKv => TerminalVmPu * Station.AcKv;

    /// <summary>The power Pd that it sends into its DC bus, in MW.</summary>
    public double DcPowerMw { get; internal init; }

    /// <summary>The DC voltage Vd of one pole, in kV.</summary>
    public double DcKv { get; internal init; }

    /// <summary>The current Id that one pole sends into its DC bus, in kA.</summary>
    public double DcCurrentKa { get; internal init; }

    /// <summary>The losses of the converter, its reactor and its transformer, in MW.</summary>
    public double LossMw => PMw - DcPowerMw;

    /// <summary>What the compensator injects, in Mvar.</summary>
    public double CompensatorMvar { get; internal init; }

    /// <summary>What the filter injects, in Mvar.</summary>
    public double FilterMvar { get; internal init; }

    /// <summary>The tap ratio of an LCC.</summary>
    public double? Tap { get; internal init; }

    /// <summary>The position nearest to a stepped LCC's stored tap, counted from 1 at its lowest ratio.</summary>
    public int? TapPositionBefore { get; internal init; }

    /// <summary>The position nearest to a stepped LCC's <see cref="Tap"/>.</summary>
    public int? TapPositionAfter { get; internal init; }

    /// <summary>The end of its range at which an LCC's tap stands, or null if it can move both ways.</summary>
    public LimitSide? TapAtLimit { get; internal init; }

    /// <summary>The ignition angle of an LCC rectifier or the extinction angle of an LCC inverter, in degrees.</summary>
    public double? AngleDeg { get; internal init; }

    /// <summary>The power-factor angle phi of an LCC, in degrees.</summary>
    public double? PowerFactorAngleDeg { get; internal init; }

    /// <summary>The open-circuit DC voltage Vd0 of an LCC, in kV.</summary>
    public double? OpenCircuitKv { get; internal init; }

    /// <summary>The modulation index of a VSC.</summary>
    public double? Modulation { get; internal init; }

    /// <summary>Completes a row that already says which station this is.</summary>
    internal void WriteTo(ResultRow row)
    {
        row.Add("type", Station.IsSelfCommutated ? "vsc" : "lcc").Add("pMw", PMw).Add("qMvar", QMvar).Add("lossMw", LossMw)
            .Add("dcPowerMw", DcPowerMw).Add("dcKv", DcKv).Add("dcCurrentKa", DcCurrentKa)
            .Add("terminalQMvar", TerminalQMvar).Add("terminalKv", TerminalKv)
            .Add("compensatorMvar", Station.CompensatorMinMvar == 0 && Station.CompensatorMaxMvar == 0 ? null : CompensatorMvar)
            .Add("tap", Tap).Add("angleDeg", AngleDeg).Add("phiDeg", PowerFactorAngleDeg).Add("openCircuitKv", OpenCircuitKv)
            .Add("modulation", Modulation).Add("tapPositionBefore", TapPositionBefore).Add("tapPositionAfter", TapPositionAfter);
        if (TapPositionAfter is not null)
            row.Add("tapAtLimit", TapAtLimit is not null);
    }
}
