using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>What loads that follow a power of the voltage draw beyond their value at 1 p.u., which the bus's totals hold.</summary>
internal static class ExponentialLoads
{
    /// <summary>In MW and Mvar.</summary>
    public static (double P, double Q) Excess(Bus bus, double vmPu) => !bus.HasExponentialLoad ? default : (
        Of(bus).Sum(load => load.PMw * (Math.Pow(vmPu, load.PExponent) - 1)),
        Of(bus).Sum(load => load.QMvar * (Math.Pow(vmPu, load.QExponent) - 1)));

    /// <summary>Adds it to a node's balances, times a scale that takes MW to the model's units.</summary>
    public static void AddTo(OperatingPoint point, Bus bus, NodeIndices node, Expr scale)
    {
        var v = point.Formulation.Magnitude(point.Model, node);
        foreach (var load in Of(bus))
        {
            Expr p = load.PMw * (Expr.Pow(v, load.PExponent) - 1), q = load.QMvar * (Expr.Pow(v, load.QExponent) - 1);
            node.Withdraw(point.Model, point.Model.Relax(scale * p), point.Model.Relax(scale * q));
        }
    }

    private static IEnumerable<Load> Of(Bus bus) => bus.Loads.Where(load => load.IsExponential);
}
