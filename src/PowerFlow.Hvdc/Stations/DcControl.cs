namespace PowerFlow.Hvdc;

/// <summary>The kinds of <see cref="DcControl"/>.</summary>
public enum DcControlMode
{
    /// <summary>Holds the active power.</summary>
    Power,

    /// <summary>Holds the DC voltage.</summary>
    Voltage,

    /// <summary>Holds the DC current.</summary>
    Current,

    /// <summary>Varies the power at the DC terminal with the DC voltage.</summary>
    Droop,

    /// <summary>Varies the power at the converter's AC terminal with the DC voltage.</summary>
    AcSideDroop,

    /// <summary>Takes whatever power its offshore hub has left.</summary>
    HubBalance,
}

/// <summary>What sets the active power of a converter or DC generator in a power flow. An optimal power flow ignores it.</summary>
/// <remarks>Power and current count towards the DC grid: positive for a rectifier or a generator, negative for an inverter.</remarks>
public sealed record DcControl
{
    private DcControl(DcControlMode mode) => Mode = mode;

    /// <summary>Takes whatever power the converter's offshore hub has left. Each hub needs exactly one converter that does.</summary>
    public static DcControl HubBalance { get; } = new(DcControlMode.HubBalance);

    /// <summary>The kind of control.</summary>
    public DcControlMode Mode { get; }

    /// <summary>The power order in MW; with a droop, the power at <see cref="VPu"/>.</summary>
    public double PMw { get; private init; }

    /// <summary>The DC voltage order, in p.u.</summary>
    public double VPu { get; private init; } = 1;

    /// <summary>The current order of one pole, in kA.</summary>
    public double CurrentKa { get; private init; }

    /// <summary>How far the power falls, in MW, for each p.u. that the DC voltage rises.</summary>
    public double GainMwPerPu { get; private init; }

    /// <summary>The resistance, in ohms, between the converter and the point of the line whose voltage it holds.</summary>
    public double CompoundingOhm { get; private init; }

    /// <summary>Holds the power that the station takes from its AC bus, in MW.</summary>
    public static DcControl Power(double pMw) => new(DcControlMode.Power) { PMw = pMw };

    /// <summary>Holds the voltage of the DC bus, in p.u.</summary>
    public static DcControl Voltage(double vPu) => new(DcControlMode.Voltage) { VPu = vPu };

    /// <summary>Holds the DC voltage, in p.u., at a point some ohms along the line.</summary>
    public static DcControl CompoundedVoltage(double vPu, double compoundingOhm) => Voltage(vPu) with { CompoundingOhm = compoundingOhm };

    /// <summary>Holds the current that one pole sends into the DC grid, in kA.</summary>
    public static DcControl Current(double currentKa) => new(DcControlMode.Current) { CurrentKa = currentKa };

    /// <summary>Sends <c>pMw - gainMwPerPu (U - vPu)</c> MW into the DC bus. A positive gain stabilises the voltage U.</summary>
    public static DcControl Droop(double pMw, double vPu, double gainMwPerPu) =>
        new(DcControlMode.Droop) { PMw = pMw, VPu = vPu, GainMwPerPu = gainMwPerPu };

    /// <summary>As <see cref="Droop"/>, for the power that enters the converter's AC terminal, before its losses.</summary>
    public static DcControl AcSideDroop(double pMw, double vPu, double gainMwPerPu) =>
        new(DcControlMode.AcSideDroop) { PMw = pMw, VPu = vPu, GainMwPerPu = gainMwPerPu };

    internal bool SetsVoltage => Mode == DcControlMode.Voltage || GainMwPerPu != 0;
}
