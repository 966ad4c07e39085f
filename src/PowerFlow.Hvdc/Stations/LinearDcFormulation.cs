using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>Lines carry active power without loss, and a station is its losses and its limits on that power.</summary>
/// <remarks>An optimisation routes power freely. A power flow keeps Ohm's law, which divides a mesh's flows and lets droops act.</remarks>
internal sealed class LinearDcFormulation : DcFormulation
{
    // This model limits no voltage, so a power flow must not fault an optimum for one.
    public override (Expr Voltage, Expr Squared) AddVoltage(OperatingPoint point, DcBus bus, string element, double start) =>
        point.Kind == PointKind.LoadFlow ? base.AddVoltage(point, bus with { VMinPu = -Open, VMaxPu = Open }, element, start) : (1, 1);

    public override (Variable Current, Expr From, Expr To) AddLine(OperatingPoint point, Conductor line, double startCurrent)
    {
        var flow = point.AddUnknown(line.Flow, -line.Rating, line.Rating, startCurrent);
        if (point.Kind == PointKind.LoadFlow)
            line.AddOhmsLaw(point, flow);
        return (flow, flow, -flow);
    }

    // With no reactive power and no voltage, the limits on apparent power and current are limits on the active power.
    public override double MostActivePower(OperatingPoint point, StationModel model) =>
        Math.Min(model.Station.RatingMva / point.BaseMva, model.Station.CurrentMaxKa / model.KaPerPu);

    public override (Expr Absorbed, Expr Compensator) AddReactivePowers(OperatingPoint point, StationModel model, double startP) => (0, 0);

    public override StationCircuit Connect(OperatingPoint point, StationModel model) => new(point, model.Station, model.P);

    public override Expr AddLoss(OperatingPoint point, StationModel model, double startP) => StationLosses.AddLinear(point, model);

    public override IValves? AddValves(OperatingPoint point, StationModel model, double startP) => null;
}
