using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>A converter station in one operating point: what all technologies share. Power counts towards the DC grid.</summary>
internal sealed class StationModel
{
    private const double Open = double.PositiveInfinity;

    private readonly OperatingPoint point;
    private readonly int position;

    public StationModel(OperatingPoint point, Converter station, int position, string element, bool isLink, DcNode node, double start)
    {
        (this.point, Station, this.position, Node) = (point, station, position, node);
        Element = element;
        KaPerPu = point.BaseMva / station.MvaPerKa;
        Rounding = Math.Clamp(SizeMva(station) / 100, 1e-3, 1) / point.BaseMva;

        // In a link the wind can only flow ashore, and a second bound to that effect would make the optimum degenerate.
        var (least, most) = isLink ? (-Open, Open) : station.Direction switch
        {
            > 0 => (0, Open),
            < 0 => (-Open, 0.0),
            _ => (-Open, Open),
        };
        var formulation = DcFormulation.Of(point);
        P = AddActivePower(station.Losses.IsZero ? (least, most) : (-Open, Open), formulation.MostActivePower(point, this), start);
        (Q, Compensator) = formulation.AddReactivePowers(point, this, start);
        Circuit = formulation.Connect(point, this);

        DcPower = station.Losses.IsZero ? P : point.AddUnknown(new Label(Element, "DC power", Unit.Mw), least, most, start);
        var loss = formulation.AddLoss(point, this, start);
        if (!station.Losses.IsZero)
            point.AddEquation(new Label(Element, "power balance", Unit.Mw), P, DcPower + loss);
        node.Supply(DcPower);
        Valves = formulation.AddValves(point, this, start);
    }

    public Converter Station { get; }

    public string Element { get; }

    public DcNode Node { get; }

    public StationCircuit Circuit { get; }

    /// <summary>The AC line current, in kA, that 1 p.u. stands for.</summary>
    public double KaPerPu { get; }

    /// <summary>The width within which magnitudes of its power are rounded: 1 % of its size, and at most 1 MVA.</summary>
    public double Rounding { get; }

    /// <summary>The active power into the AC terminal.</summary>
    public Variable P { get; }

    /// <summary>The reactive power into the AC terminal.</summary>
    public Expr Q { get; }

    /// <summary>The reactive power that the compensator injects: a variable where it is free to move.</summary>
    public Expr Compensator { get; }

    public Expr DcPower { get; }

    public IValves? Valves { get; }

    /// <summary>Adds the equation of a control of its active power, if that has one.</summary>
    public DcOrder? AddOrder(DcControl control) => DcOrder.Add(point, Element, control, Node, Circuit.BusP, P, DcPower);

    public ConverterResult Read(Solution solution)
    {
        double Mega(Expr perUnit) => solution.Value(perUnit) * point.BaseMva;
        var result = new ConverterResult(Station)
        {
            Row = position + 1,
            PMw = Mega(Circuit.BusP),
            QMvar = Mega(Circuit.BusQ),
            VmPu = solution.Value(Circuit.Bus.Vm),
            TerminalPMw = Mega(P),
            TerminalQMvar = Mega(Q),
            TerminalVmPu = solution.Value(Circuit.Terminal.Vm),
            DcPowerMw = Mega(DcPower),
            DcKv = Node.VoltageKv(solution),
            DcCurrentKa = solution.Value(DcPower / Node.Voltage) * Node.KaPerPu,
            CompensatorMvar = Mega(Compensator),
            FilterMvar = Mega(Circuit.Filter),
        };
        return Valves?.Complete(result, solution) ?? result;
    }

    private static double SizeMva(Converter station)
    {
        double[] limits = [station.PMinMw, station.PMaxMw, station.QMinMvar, station.QMaxMvar];
        double widest = limits.Select(Math.Abs).Where(limit => limit is > 0 and < Open).DefaultIfEmpty(Open).Max();
        return Math.Min(widest, Math.Min(station.RatingMva, station.MvaPerKa * station.CurrentMaxKa));
    }

    private Variable AddActivePower((double Least, double Most) direction, double size, double start)
    {
        double lower = Math.Max(Station.PMinMw / point.BaseMva, direction.Least);
        double upper = Math.Min(Station.PMaxMw / point.BaseMva, direction.Most);
        return point.AddUnknown(
            new Label(Element, "active power", Unit.Mw), Math.Clamp(-size, lower, upper), Math.Clamp(size, lower, upper), start);
    }
}
