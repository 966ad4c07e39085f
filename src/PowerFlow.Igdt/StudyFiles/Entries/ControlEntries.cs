using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>What a converter holds on its DC side in a power flow.</summary>
internal abstract record DcControlEntry
{
    public static Kinds<DcControlEntry> Kinds() => new(
        ("power", typeof(DcPower)), ("voltage", typeof(DcVoltage)), ("current", typeof(DcCurrent)), ("droop", typeof(DcDroop)),
        ("acSideDroop", typeof(AcSideDroop)), ("hubBalance", typeof(HubBalance)));

    public static DcControlEntry Of(DcControl control) => control.Mode switch
    {
        DcControlMode.Power => new DcPower(control.PMw),
        DcControlMode.Voltage => new DcVoltage(control.VPu, control.CompoundingOhm),
        DcControlMode.Current => new DcCurrent(control.CurrentKa),
        DcControlMode.Droop => new DcDroop(control.PMw, control.GainMwPerPu, control.VPu),
        DcControlMode.AcSideDroop => new AcSideDroop(control.PMw, control.GainMwPerPu, control.VPu),
        _ => new HubBalance(),
    };

    public DcControl ToControl() => this switch
    {
        DcPower power => DcControl.Power(power.PMw),
        DcVoltage voltage => DcControl.CompoundedVoltage(voltage.VPu, voltage.CompoundingOhm),
        DcCurrent current => DcControl.Current(current.CurrentKa),
        DcDroop droop => DcControl.Droop(droop.PMw, droop.VPu, droop.GainMwPerPu),
        AcSideDroop droop => DcControl.AcSideDroop(droop.PMw, droop.VPu, droop.GainMwPerPu),
        _ => DcControl.HubBalance,
    };

    /// <summary>A power into the DC grid, in MW.</summary>
    internal sealed record DcPower(double PMw) : DcControlEntry;

    /// <summary>The DC voltage, in p.u., at a point that lies a compounding resistance along the line.</summary>
    internal sealed record DcVoltage(double VPu = 1, double CompoundingOhm = 0) : DcControlEntry;

    /// <summary>A current into the DC grid, in kA.</summary>
    internal sealed record DcCurrent(double CurrentKa) : DcControlEntry;

    /// <summary>A power into the DC grid that falls as the DC voltage rises.</summary>
    internal sealed record DcDroop(double PMw, double GainMwPerPu, double VPu = 1) : DcControlEntry;

    /// <summary>A droop whose power is measured at the AC bus.</summary>
    internal sealed record AcSideDroop(double PMw, double GainMwPerPu, double VPu = 1) : DcControlEntry;

    /// <summary>Whatever power its hub's farms give.</summary>
    internal sealed record HubBalance : DcControlEntry;
}

/// <summary>What a converter holds on its AC side in a power flow.</summary>
internal abstract record AcControlEntry
{
    public static Kinds<AcControlEntry> Kinds() => new(
        ("reactivePower", typeof(ReactivePower)), ("voltage", typeof(AcVoltage)), ("droop", typeof(AcDroop)),
        ("powerFactor", typeof(PowerFactor)));

    public static AcControlEntry Of(AcControl control) => control.Mode switch
    {
        AcControlMode.ReactivePower => new ReactivePower(control.QMvar),
        AcControlMode.Voltage => new AcVoltage(control.VmPu, control.RegulatedBus),
        AcControlMode.Droop => new AcDroop(control.QMvar, control.GainMvarPerPu, control.VmPu),
        _ => new PowerFactor(control.Factor),
    };

    public AcControl ToControl() => this switch
    {
        ReactivePower power => AcControl.ReactivePower(power.QMvar),
        AcVoltage { RegulatedBus: { } bus } voltage => AcControl.RemoteVoltage(bus, voltage.VmPu),
        AcVoltage voltage => AcControl.Voltage(voltage.VmPu),
        AcDroop droop => AcControl.Droop(droop.QMvar, droop.VmPu, droop.GainMvarPerPu),
        _ => AcControl.PowerFactor(((PowerFactor)this).Factor),
    };

    /// <summary>The reactive power absorbed, in Mvar.</summary>
    internal sealed record ReactivePower(double QMvar) : AcControlEntry;

    /// <summary>The voltage, in p.u., of its own bus or of another.</summary>
    internal sealed record AcVoltage(double VmPu = 1, int? RegulatedBus = null) : AcControlEntry;

    /// <summary>A reactive power absorbed that rises with the voltage.</summary>
    internal sealed record AcDroop(double QMvar, double GainMvarPerPu, double VmPu = 1) : AcControlEntry;

    /// <summary>A power factor.</summary>
    internal sealed record PowerFactor(double Factor) : AcControlEntry;
}
