using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>How DC buses, lines and stations are written down. Each formulation of the AC circuit has one that goes with it.</summary>
internal abstract class DcFormulation
{
    protected const double Open = double.PositiveInfinity;

    private static readonly DcFormulation Exact = new ExactDcFormulation(), Linear = new LinearDcFormulation();
    private static readonly DcFormulation Cone = new ConeDcFormulation();

    public static DcFormulation Of(OperatingPoint point) =>
        !point.Formulation.HasVoltages ? Linear : point.Model.IsRelaxation ? Cone : Exact;

    /// <summary>The voltage of a DC bus and its square, in p.u.</summary>
    public virtual (Expr Voltage, Expr Squared) AddVoltage(OperatingPoint point, DcBus bus, string element, double start)
    {
        var voltage = point.AddUnknown(new Label(element, "DC voltage", Unit.Of("kV", bus.BaseKv)), bus.VMinPu, bus.VMaxPu, start);
        return (voltage, Expr.Square(voltage));
    }

    /// <summary>A line's current and the power into each end, in p.u., with its law and its rating.</summary>
    public abstract (Variable Current, Expr From, Expr To) AddLine(OperatingPoint point, Conductor line, double startCurrent);

    /// <summary>The bound, in p.u., that a station's size puts on its active power by itself.</summary>
    public abstract double MostActivePower(OperatingPoint point, StationModel model);

    /// <summary>What a converter absorbs, and what its compensator injects.</summary>
    public abstract (Expr Absorbed, Expr Compensator) AddReactivePowers(OperatingPoint point, StationModel model, double startP);

    /// <summary>Joins a converter, whose powers exist by now, to its AC bus.</summary>
    public abstract StationCircuit Connect(OperatingPoint point, StationModel model);

    /// <summary>A converter's loss, in p.u.</summary>
    public abstract Expr AddLoss(OperatingPoint point, StationModel model, double startP);

    /// <summary>Adds what ties a converter's AC side to its DC voltage, and the limits that go with it.</summary>
    public abstract IValves? AddValves(OperatingPoint point, StationModel model, double startP);
}
