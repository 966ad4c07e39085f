using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>
/// A DC bus in one operating point: a voltage U in p.u. of its own nominal voltage, and a balance of power in p.u. of the network's base.
/// Current is per unit too, and stands for all poles together, so that power is U times current whatever the number of poles.
/// </summary>
internal sealed class DcNode
{
    private readonly OperatingPoint point;
    private readonly Constraint balance;

    public DcNode(OperatingPoint point, DcBus bus, int poles, string element, double start)
    {
        (this.point, Bus, Start) = (point, bus, start);
        KaPerPu = point.BaseMva / (poles * bus.BaseKv);
        (Voltage, Squared) = DcFormulation.Of(point).AddVoltage(point, bus, element, start);
        balance = point.AddBalance(new Label(element, "DC power", Unit.Mw), bus.LoadMw / point.BaseMva, 0);
    }

    public DcBus Bus { get; }

    public Expr Voltage { get; }

    /// <summary>The square of the voltage.</summary>
    public Expr Squared { get; }

    /// <summary>The first guess of the voltage.</summary>
    public double Start { get; }

    /// <summary>The current of one pole, in kA, that 1 p.u. stands for.</summary>
    public double KaPerPu { get; }

    /// <summary>The resistance of one pole, per unit.</summary>
    public double PerUnit(double ohm) => ohm * KaPerPu / Bus.BaseKv;

    public void Supply(Expr power) => point.Model.AddTerm(balance, -power);

    public double VoltageKv(Solution solution) => solution.Value(Voltage) * Bus.BaseKv;

    public DcBusResult Read(Solution solution) => new()
    {
        Id = Bus.Id,
        VPu = solution.Value(Voltage),
        VKv = VoltageKv(solution),
        PricePerMwh = point.PricePerMwh(solution, balance),
    };
}
