using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Lets each positive load of a point be shed at a price. Its variable is the power shed at 1 p.u., so the cost is linear.
/// </summary>
internal sealed class Shedding
{
    public const string Quantity = "load shed";

    /// <param name="point">The point.</param>
    /// <param name="perMwh">The value of lost load.</param>
    /// <param name="factorAt">The study's factor on the load of the bus at a position.</param>
    public Shedding(OperatingPoint point, double perMwh, Func<int, Expr> factorAt)
    {
        var (buses, live) = (point.Network.Buses, point.Network.Topology.BusLive);
        for (int k = 0; k < buses.Length; k++)
        {
            foreach (var (index, load) in (live[k] ? buses[k].Loads : []).Index())
            {
                if (load is { InService: true, NominalMw: > 0 })
                    Loads.Add((ElementId.Load(buses[k].Id, index + 1), Add(point, point.Buses[k], load, factorAt(k))));
            }
        }

        Cost = point.Settings.HasCost ? perMwh * point.BaseMva * Expr.Sum(Loads.Select(load => load.Shed)) : 0;
    }

    /// <summary>What is shed of each load, in p.u.</summary>
    public List<(ElementId Load, Variable Shed)> Loads { get; } = [];

    /// <summary>Per hour.</summary>
    public Expr Cost { get; }

    public IEnumerable<Setpoint> Setpoints =>
        Loads.Select(load => new Setpoint(new(LimitForm.Equation, -1, load.Load, -1, Quantity, Unit.Mw), load.Shed));

    private static Variable Add(OperatingPoint point, NodeIndices node, Load load, Expr factor)
    {
        var (model, whole) = (point.Model, factor * (load.NominalMw / point.BaseMva));
        bool isNothing = whole.TryGetConstant(out double known) && known <= 0;
        var shed = model.AddVariable(0, isNothing ? 0 : double.PositiveInfinity, 0);

        // A product with the voltage is relaxed within the bounds of its factors.
        if (model.ConvexParts is { } parts && !isNothing)
            model.SetBounds(shed, 0, Math.Max(0, parts.Envelopes.RangeOf(model.Relax(whole)).Upper));

        // A row even where the load is a constant, so that a model with a radius has the same rows and can start from this one.
        model.AddConstraint(isNothing ? -1 : 0, whole - shed, double.PositiveInfinity);
        node.Withdraw(
            model,
            model.Relax(-shed * PerMw(load.PMw, load.PExponent, load.CurrentMw, load.ImpedanceMw)),
            model.Relax(-shed * PerMw(load.QMvar, load.QExponent, load.CurrentMvar, load.ImpedanceMvar)));
        return shed;

        Expr PerMw(double power, double exponent, double current, double impedance) =>
            ((exponent == 0 ? power : power * Expr.Pow(point.Formulation.Magnitude(model, node), exponent))
                + point.Formulation.Drawn(model, node, new(0, current, impedance))) / load.NominalMw;
    }
}
