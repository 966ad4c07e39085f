using PowerFlow.Hvdc.Wind;

namespace PowerFlow.Hvdc;

/// <summary>
/// A wind farm's own point-to-point link to shore. Its data holds for both ends, and whatever is left null scales with the farm.
/// </summary>
public abstract record HvdcLink
{
    private protected HvdcLink()
    {
    }

    /// <summary>The greatest DC power, in MW. By default, the farm's capacity.</summary>
    public double? RatingMw { get; init; }

    /// <summary>The cable's resistance, in ohms; 0 for back to back. By default it loses 2 % at the rating.</summary>
    public double? ResistanceOhm { get; init; }

    /// <summary>The lowest DC voltage, in kV. By default, 80 % of the highest.</summary>
    public double? DcMinKv { get; init; }

    /// <summary>
    /// The highest DC voltage, in kV. By default, 550 kV for 1000 MW, growing with the square root of the rating, to two digits.
    /// </summary>
    public double? DcMaxKv { get; init; }

    /// <summary>The line-to-line voltage in kV that 1 p.u. stands for at the converters. By default it suits the DC voltage.</summary>
    public double? AcKv { get; init; }

    /// <summary>
    /// The least reactive power that a converter absorbs, in Mvar. By default 0 for an LCC, minus half the rating for a VSC.
    /// </summary>
    public double? QMinMvar { get; init; }

    /// <summary>
    /// The greatest reactive power that a converter absorbs, in Mvar. By default 60 % of the rating for an LCC, half for a VSC.
    /// </summary>
    public double? QMaxMvar { get; init; }

    /// <summary>
    /// The DC voltage in kV that the inverter holds in a power flow. By default, the highest less the cable's drop at the rating.
    /// </summary>
    public double? InverterDcKv { get; init; }

    /// <summary>
    /// The AC voltage in p.u. that the offshore station holds in a power flow. By default, the middle of the farm's range.
    /// </summary>
    public double? OffshoreVmPu { get; init; }

    /// <summary>What sets the onshore station's reactive power in a power flow. By default it exchanges none with the grid.</summary>
    public AcControl? OnshoreControl { get; init; }

    /// <summary>One end of the link with the defaults of its technology filled in, still to be connected.</summary>
    internal abstract Converter Station(LccRole role, LinkScale scale);

    /// <summary>This link with the set-points at which a power flow reproduces a solved state.</summary>
    internal virtual HvdcLink WithSetpoints(LinkResult state) => this with
    {
        InverterDcKv = state.Inverter.DcKv,
        OffshoreVmPu = state.Rectifier.VmPu,
        OnshoreControl = AcControl.ReactivePower(state.Inverter.QMvar),
    };
}
