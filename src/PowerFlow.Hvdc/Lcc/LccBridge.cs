using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.Lcc;

/// <summary>
/// The equations of a station's thyristor bridges, per unit on its DC bus. The power-factor angle and the overlap are variables, so
/// that no inverse cosine and no quotient turns singular when the current is zero.
/// </summary>
internal sealed class LccBridge : IValves
{
    /// <summary>The open-circuit DC voltage of a six-pulse bridge for each line-to-line kV.</summary>
    public static readonly double DcPerAcKv = 3 * Math.Sqrt(2) / Math.PI;

    // An interior point never quite reaches a limit.
    private const double Reached = 1e-5;

    private readonly LccStation station;
    private readonly double baseKv;
    private readonly Variable phi;

    public LccBridge(OperatingPoint point, LccStation station, StationModel model, double startPower)
    {
        var (node, element) = (model.Node, model.Element);
        (this.station, baseKv) = (station, node.Bus.BaseKv);
        double direction = station.Direction;
        double ratio = DcPerAcKv * station.Bridges * station.AcKv / baseKv;
        double commutation = node.PerUnit(station.Bridges * station.CommutationResistanceOhm);
        double winding = direction * node.PerUnit(2 * station.Bridges * station.WindingResistanceOhm);

        // The guesses solve the equations at the first guess of the current, with the angle a little above its minimum.
        double angleStart = double.DegreesToRadians(Math.Clamp(station.AngleMinDeg + 10, station.AngleMinDeg, station.AngleMaxDeg));
        double drop = commutation * Math.Abs(startPower) / node.Start;
        double openStart = (node.Start + drop) / Math.Cos(Math.Min(angleStart, 1.5));
        Tap = point.AddUnknown(new Label(element, "tap", Unit.None), station.TapMin, station.TapMax, openStart / ratio);
        point.AddSetpoint(new Label(element, "tap", Unit.None), Tap);
        if (station.TapPositions is not null && point.Kind != PointKind.LoadFlow)
            point.Model.AddPositions(Tap, station.TapChanger.Settings());
        Angle = point.AddUnknown(new Label(element, direction > 0 ? "ignition angle" : "extinction angle", Unit.Degrees),
            double.DegreesToRadians(station.AngleMinDeg), double.DegreesToRadians(station.AngleMaxDeg), angleStart);
        AngleStart = angleStart;
        phi = point.Model.AddVariable(0, Math.PI / 2, Math.Acos(Math.Min(1, node.Start / openStart)));

        var power = direction * model.DcPower;
        var current = power / node.Voltage;
        var voltage = node.Voltage + winding * current;
        var kv = Unit.Of("kV", baseKv);
        OpenCircuit = ratio * Tap * model.Circuit.Terminal.Vm;
        point.AddEquation(new Label(element, "bridge voltage", kv), voltage, OpenCircuit * Expr.Cos(Angle) - commutation * current);
        point.AddEquation(new Label(element, "reactive demand", Unit.Mvar), model.Q * Expr.Cos(phi), power * Expr.Sin(phi));
        if (!station.ExactOverlap)
        {
            point.AddEquation(new Label(element, "power factor", kv), voltage, OpenCircuit * Expr.Cos(phi));
            return;
        }

        double overlapStart = Math.Acos(Math.Max(-1, Math.Cos(angleStart) - 2 * drop / openStart)) - angleStart;
        var overlap = point.Model.AddVariable(-Math.PI / 2, Math.PI / 2, Math.Min(overlapStart, 1.5));
        point.AddEquation(
            new Label(element, "overlap", kv), OpenCircuit * (Expr.Cos(Angle) - Expr.Cos(Angle + overlap)), 2 * commutation * current);

        // tan(phi) = (2 mu + sin 2a - sin(2a + 2 mu)) / (cos 2a - cos(2a + 2 mu)), after cancelling sin(mu) from above and below.
        point.AddEquation(
            new Label(element, "power factor", Unit.None), Expr.Cos(2 * Angle + overlap - phi) * Sinc(overlap), Expr.Cos(phi));
    }

    public Variable Tap { get; }

    /// <summary>The ignition or extinction angle, in radians.</summary>
    public Variable Angle { get; }

    public double AngleStart { get; }

    /// <summary>The open-circuit DC voltage Vd0.</summary>
    public Expr OpenCircuit { get; }

    /// <summary>
    /// What the bridges imply whatever their tap and angle: the power factor is at most the cosine of the smallest angle, and so is the DC
    /// voltage over the highest open-circuit one.
    /// </summary>
    public static void AddRelaxed(OperatingPoint point, LccStation station, StationModel model)
    {
        double least = double.DegreesToRadians(station.AngleMinDeg);
        var power = station.Direction * model.DcPower;
        point.Model.AddConstraint(0, model.Q - (station.ExactOverlap ? 0 : Math.Tan(least)) * power, double.PositiveInfinity);

        // An inverter's windings raise its DC voltage with the current, and commutation lowers it.
        if (station.Direction < 0 && 2 * station.WindingResistanceOhm > station.CommutationResistanceOhm)
            return;
        double most = DcPerAcKv * station.Bridges * station.AcKv / model.Node.Bus.BaseKv * station.TapMax * Math.Cos(least);
        point.Model.AddConstraint(0, most * most * model.Circuit.Terminal.VmSquared - model.Node.Squared, double.PositiveInfinity);
    }

    public ConverterResult Complete(ConverterResult result, Solution solution) => result with
    {
        Tap = solution.Value(Tap),
        TapPositionBefore = station.TapChanger.PositionOf(station.StoredTap),
        TapPositionAfter = station.TapChanger.PositionOf(solution.Value(Tap)),
        TapAtLimit = EndAt(solution.Value(Tap)),
        AngleDeg = double.RadiansToDegrees(solution.Value(Angle)),
        PowerFactorAngleDeg = double.RadiansToDegrees(solution.Value(phi)),
        OpenCircuitKv = solution.Value(OpenCircuit) * baseKv,
    };

    private LimitSide? EndAt(double tap) =>
        tap >= station.TapMax * (1 - Reached) ? LimitSide.Upper : tap <= station.TapMin * (1 + Reached) ? LimitSide.Lower : null;

    /// <summary>sin(x) / x by its series, which is smooth at zero and right to 1e-9 up to a quarter turn.</summary>
    private static Expr Sinc(Expr x)
    {
        var squared = Expr.Square(x);
        Expr sum = 1;
        for (int n = 12; n >= 2; n -= 2)
            sum = 1 - squared * sum / (n * (n + 1));
        return sum;
    }
}
