using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc;

/// <summary>A station between a DC bus and an AC bus or offshore hub. Its grid knows it by its 1-based row.</summary>
/// <remarks>
/// From the AC side it consists of: the compensator, the transformer, the filter, the phase reactor and the converter itself, whose AC
/// terminal the limits refer to. All but the converter are optional.
/// </remarks>
public abstract record Converter
{
    private protected Converter()
    {
    }

    /// <summary>The name that messages use, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The number of its DC bus.</summary>
    public required int DcBus { get; init; }

    /// <summary>The number of its AC bus. Give either this or <see cref="Hub"/>.</summary>
    public int? AcBus { get; init; }

    /// <summary>The offshore hub that is its AC side. Give either this or <see cref="AcBus"/>.</summary>
    public OffshoreHub? Hub { get; init; }

    /// <summary>The line-to-line voltage in kV that 1 p.u. stands for at the AC terminal.</summary>
    public required double AcKv { get; init; }

    /// <summary>Whether the station is in service.</summary>
    public bool InService { get; init; } = true;

    /// <summary>The transformer between the AC bus and the filter, if there is one.</summary>
    public SeriesImpedance? Transformer { get; init; }

    /// <summary>The fixed off-nominal ratio of <see cref="Transformer"/>, on the side of the AC bus.</summary>
    public double TransformerRatio { get; init; } = 1;

    /// <summary>What the filter injects at 1 p.u., in Mvar.</summary>
    public double FilterMvar { get; init; }

    /// <summary>The phase reactor between the filter and the converter, if there is one.</summary>
    public SeriesImpedance? Reactor { get; init; }

    /// <summary>The least that the compensator at the AC bus injects, in Mvar.</summary>
    public double CompensatorMinMvar { get; init; }

    /// <summary>The most that the compensator at the AC bus injects, in Mvar.</summary>
    public double CompensatorMaxMvar { get; init; }

    /// <summary>
    /// What the compensator of a VSC station injects in a power flow, in Mvar. That of an LCC follows <see cref="AcControl"/>.
    /// </summary>
    public double CompensatorMvar { get; init; }

    /// <summary>The least power into the AC terminal, in MW: negative when inverting. Unlimited by default.</summary>
    public double PMinMw { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest power into the AC terminal, in MW. Unlimited by default.</summary>
    public double PMaxMw { get; init; } = double.PositiveInfinity;

    /// <summary>The least reactive power absorbed at the AC terminal, in Mvar. Unlimited by default.</summary>
    public double QMinMvar { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest reactive power absorbed at the AC terminal, in Mvar. Unlimited by default.</summary>
    public double QMaxMvar { get; init; } = double.PositiveInfinity;

    /// <summary>The greatest apparent power at the AC terminal, in MVA. Unlimited by default.</summary>
    public double RatingMva { get; init; } = double.PositiveInfinity;

    /// <summary>The greatest AC line current at the terminal, in kA. Unlimited by default.</summary>
    public double CurrentMaxKa { get; init; } = double.PositiveInfinity;

    /// <summary>The lowest voltage at the AC terminal, in p.u. With no transformer and no reactor it limits the AC bus.</summary>
    /// <remarks>The default, 0.5, only keeps an optimisation away from the collapsed states of the station's own circuit.</remarks>
    public double VMinPu { get; init; } = 0.5;

    /// <summary>The highest voltage at the AC terminal, in p.u. Unlimited by default.</summary>
    public double VMaxPu { get; init; } = double.PositiveInfinity;

    /// <summary>The converter's losses: none by default.</summary>
    public ConverterLosses Losses { get; init; } = ConverterLosses.None;

    /// <summary>What sets its active power in a power flow. By default it balances its hub, or carries nothing at an AC bus.</summary>
    public DcControl? DcControl { get; init; }

    /// <summary>
    /// What sets its reactive power in a power flow. By default it holds its hub at 1 p.u., or exchanges none with its AC bus.
    /// </summary>
    public AcControl? AcControl { get; init; }

    /// <summary>The three-phase power, in MVA, of 1 kA of line current at a terminal voltage of 1 p.u.</summary>
    internal double MvaPerKa => Math.Sqrt(3) * AcKv;

    /// <summary>Whether it switches by itself, as a VSC does, and so sets its own reactive power.</summary>
    internal virtual bool IsSelfCommutated => false;

    /// <summary>The sign of its power towards the DC grid, or 0 if that may flow either way.</summary>
    internal virtual int Direction => 0;

    internal bool ControlsReactivePower => IsSelfCommutated || CompensatorMinMvar < CompensatorMaxMvar;

    internal DcControl DcControlOrDefault => DcControl ?? (Hub is null ? DcControl.Power(0) : DcControl.HubBalance);

    internal AcControl AcControlOrDefault => AcControl ?? (Hub is null ? AcControl.ReactivePower(0) : AcControl.Voltage(1));

    /// <summary>Checks the data of its technology.</summary>
    internal abstract void CheckValves(DataCheck check);

    /// <summary>Adds what ties its AC terminal to its DC bus. Null if that leaves nothing to report.</summary>
    internal abstract IValves? AddValves(OperatingPoint point, StationModel model, double startPower);

    /// <summary>Adds convex limits that follow from what <see cref="AddValves"/> adds.</summary>
    internal abstract void AddRelaxedValves(OperatingPoint point, StationModel model);
}
