namespace PowerFlow.Hvdc;

/// <summary>The kinds of <see cref="AcControl"/>.</summary>
public enum AcControlMode
{
    /// <summary>Holds the reactive power.</summary>
    ReactivePower,

    /// <summary>Holds an AC voltage.</summary>
    Voltage,

    /// <summary>Varies the reactive power with the AC voltage.</summary>
    Droop,

    /// <summary>Holds the power factor.</summary>
    PowerFactor,
}

/// <summary>What sets the reactive power of a converter station in a power flow. An optimal power flow ignores it.</summary>
/// <remarks>
/// Reactive power counts from the AC bus into the station. A VSC follows the control itself; a line-commutated station follows it
/// with its compensator, if it has one.
/// </remarks>
public sealed record AcControl
{
    private AcControl(AcControlMode mode) => Mode = mode;

    /// <summary>The kind of control.</summary>
    public AcControlMode Mode { get; }

    /// <summary>The reactive power absorbed, in Mvar; with a droop, that at <see cref="VmPu"/>.</summary>
    public double QMvar { get; private init; }

    /// <summary>The AC voltage order, in p.u.</summary>
    public double VmPu { get; private init; } = 1;

    /// <summary>The number of the bus whose voltage is held, or null for the station's own.</summary>
    public int? RegulatedBus { get; private init; }

    /// <summary>How much more is absorbed, in Mvar, for each p.u. that the AC voltage rises.</summary>
    public double GainMvarPerPu { get; private init; }

    /// <summary>The power factor: positive when reactive and active power flow the same way.</summary>
    public double Factor { get; private init; } = 1;

    /// <summary>Holds the reactive power that the station absorbs, in Mvar.</summary>
    public static AcControl ReactivePower(double qMvar) => new(AcControlMode.ReactivePower) { QMvar = qMvar };

    /// <summary>Holds the voltage of the station's AC bus or hub, in p.u.</summary>
    public static AcControl Voltage(double vmPu) => new(AcControlMode.Voltage) { VmPu = vmPu };

    /// <summary>Holds the voltage of another AC bus, in p.u.</summary>
    public static AcControl RemoteVoltage(int bus, double vmPu) => Voltage(vmPu) with { RegulatedBus = bus };

    /// <summary>Absorbs <c>qMvar + gainMvarPerPu (V - vmPu)</c> Mvar. A positive gain stabilises the voltage V.</summary>
    public static AcControl Droop(double qMvar, double vmPu, double gainMvarPerPu) =>
        new(AcControlMode.Droop) { QMvar = qMvar, VmPu = vmPu, GainMvarPerPu = gainMvarPerPu };

    /// <summary>Holds a power factor: positive for reactive power that flows the same way as the active, negative for against it.</summary>
    public static AcControl PowerFactor(double factor) => new(AcControlMode.PowerFactor) { Factor = factor };
}
