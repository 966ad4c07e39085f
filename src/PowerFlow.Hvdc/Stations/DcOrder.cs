using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>
/// The equation "quantity = target" of a <see cref="DcControl"/> in a power flow. A change of mode can lower or release it.
/// </summary>
internal sealed class DcOrder
{
    private readonly Model model;
    private readonly Constraint row;
    private readonly Expr quantity;
    private readonly double target;

    private DcOrder(OperatingPoint point, Label label, Expr quantity, double target)
    {
        (model, this.quantity, this.target) = (point.Model, quantity, target);
        row = point.AddEquation(label, quantity, target);
    }

    /// <summary>
    /// Adds a control's equation, given the power towards the DC grid at three places of the station. A hub's balance has none.
    /// </summary>
    public static DcOrder? Add(OperatingPoint point, string element, DcControl control, DcNode node, Expr atBus, Expr atTerminal, Expr atDc)
    {
        var power = new Label(element, "power order", Unit.Mw);
        var droop = control.GainMwPerPu / point.BaseMva * (node.Voltage - control.VPu);
        var current = atDc / node.Voltage;
        var compounded = node.Voltage - node.PerUnit(control.CompoundingOhm) * current;
        return control.Mode switch
        {
            DcControlMode.Power => new(point, power, atBus, control.PMw / point.BaseMva),
            DcControlMode.Droop => new(point, power, atDc + droop, control.PMw / point.BaseMva),
            DcControlMode.AcSideDroop => new(point, power, atTerminal + droop, control.PMw / point.BaseMva),
            DcControlMode.Current =>
                new(point, new Label(element, "current order", Unit.Of("kA", node.KaPerPu)), current, control.CurrentKa / node.KaPerPu),
            DcControlMode.Voltage => new(point, new Label(element, "DC voltage order", Unit.Pu), compounded, control.VPu),
            _ => null,
        };
    }

    /// <summary>How far the quantity is above its target.</summary>
    public double Excess(Solution solution) => solution.Value(quantity) - target;

    /// <summary>Enforces the target, less a fraction of it.</summary>
    public void Enforce(double cut) => model.SetBounds(row, -cut * target, -cut * target);

    public void Release() => model.SetBounds(row, double.NegativeInfinity, double.PositiveInfinity);
}
