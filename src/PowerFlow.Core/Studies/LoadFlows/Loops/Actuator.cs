using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// A <see cref="Movable"/> in a power flow. The model holds the equipment as it is stored, and beside it terms for what a move changes.
/// Their coefficients are fixed variables, so a move changes only bounds, whatever a tap's table makes of the impedance.
/// </summary>
internal sealed class Actuator
{
    private readonly Model model;
    private readonly double perModelUnit;
    private readonly int[] coefficients;
    private readonly Func<double, double[]> coefficientsAt;
    private readonly double[] rising;

    /// <param name="point">The point, which gets a variable for the setting.</param>
    /// <param name="item">The equipment.</param>
    /// <param name="coefficients">The variables of its terms.</param>
    /// <param name="coefficientsAt">Their values at a setting.</param>
    public Actuator(OperatingPoint point, Movable item, int[] coefficients, Func<double, double[]> coefficientsAt)
    {
        (model, Item, this.coefficients, this.coefficientsAt) = (point.Model, item, coefficients, coefficientsAt);
        (perModelUnit, rising) = (item.Unit.PerModelUnit(point.BaseMva), [.. item.Positions.Order()]);
        Variable = model.AddColumn(item.Stored / perModelUnit, item.Stored / perModelUnit, item.Stored / perModelUnit);
        Name = point.Network.Describe(item.Id);
        point.Moving.All.Add((item, Variable));
    }

    public Movable Item { get; }

    public string Name { get; }

    public int Variable { get; }

    public bool IsStepped => rising.Length > 0;

    /// <summary>Its part in a continuous move that it makes with others.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>
    /// The least effect, per unit of its setting, that is worth a move. Below it, a tap would run to its end to no purpose, and spoil
    /// the voltage on its other side.
    /// </summary>
    public double LeastEffect => (Item.Id.Kind == ElementKind.Shunt ? 1e-6 : 0.01) / perModelUnit;

    /// <summary>How far it may go on one linearization.</summary>
    public double Reach => Item.Kind switch
    {
        ControlKind.RatioTap => 0.04,
        ControlKind.PhaseTap => 10,
        _ => double.PositiveInfinity,
    };

    public double Setting
    {
        get => model.Lower[Variable] * perModelUnit;
        set
        {
            model.SetBounds(Variable, value / perModelUnit, value / perModelUnit);
            double[] values = coefficientsAt(value);
            for (int k = 0; k < values.Length; k++)
                model.SetBounds(coefficients[k], values[k], values[k]);
        }
    }

    /// <summary>The next position from a setting, up (+1) or down (-1), or the end of a continuous range. Null if there is none.</summary>
    public double? Next(double setting, int direction)
    {
        if (!IsStepped)
            return direction > 0 ? (setting < Item.Max ? Item.Max : null) : (setting > Item.Min ? Item.Min : null);
        int found = Array.BinarySearch(rising, setting + direction * Item.Resolution);
        int next = found >= 0 ? found : direction > 0 ? ~found : ~found - 1;
        return next >= 0 && next < rising.Length ? rising[next] : null;
    }

    /// <summary>How the variables of its terms change, to first order, when the setting does by this much.</summary>
    public IEnumerable<(int Variable, double Change)> Tangent(double change)
    {
        double setting = Setting, nudge = (setting < Item.Max ? 1e-7 : -1e-7) * perModelUnit;
        return coefficients.Zip(coefficientsAt(setting + nudge).Zip(coefficientsAt(setting), (next, now) => change * (next - now) / nudge));
    }
}
