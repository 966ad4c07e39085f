using System.Runtime.CompilerServices;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Adds what the loads and shunts draw to the buses' balances.</summary>
internal sealed class DemandEquations
{
    private readonly OperatingPoint point;

    // The factor on a bus's load where the study has adjusted it; empty if it adjusts nothing.
    private readonly Expr?[] loadFactors;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DemandEquations(OperatingPoint point)
    {
        this.point = point;
        var (buses, live, nodes) = (point.Network.Buses, point.Network.Topology.BusLive, point.Buses.Nodes);
        var (formulation, perUnit, common) = (point.Formulation, 1 / point.BaseMva, point.Settings.LoadFactor);
        loadFactors = new Expr?[point.Settings.Adjust is null ? 0 : buses.Length];
        for (int k = 0; k < buses.Length; k++)
        {
            if (!live[k])
                continue;
            double factor = loadFactors.Length > 0 && buses[k].NominalLoadMw != 0 ? Adjust(k) : common;
            formulation.AddDemand(point.Model, nodes[k], Demand.Of(buses[k], factor * perUnit, perUnit));
            if (buses[k].HasExponentialLoad && formulation.HasVoltages)
                ExponentialLoads.AddTo(point, buses[k], nodes[k], (loadFactors.ElementAtOrDefault(k) ?? common) * perUnit);
        }

        if (point.Settings.ValueOfLostLoad is { } perMwh)
            Shedding = new(point, perMwh, k => loadFactors.ElementAtOrDefault(k) ?? common);
    }

    /// <summary>Null if no load may be shed.</summary>
    public Shedding? Shedding { get; }

    /// <summary>What a bus's load draws at a voltage in p.u., in MW and Mvar.</summary>
    public static (T P, T Q) Load<T>(Bus bus, T v)
        where T : struct, IScalar<T>
    {
        var load = Demand.Of(bus, load: 1, shunt: 0);
        return (load.P.At(v), load.Q.At(v));
    }

    /// <summary>The factor on each bus's load, or null if all have the point's own.</summary>
    public double[]? LoadFactors(Solution solution) => loadFactors.Length == 0
        ? null
        : Array.ConvertAll(loadFactors, factor => factor is null ? point.Settings.LoadFactor : solution.Value(factor));

    /// <summary>The factor that the study puts on a bus's load. If that is a variable, the load is entered here, and this is 0.</summary>
    private double Adjust(int position)
    {
        var (bus, node) = (point.Network.Buses[position], point.Buses[position]);
        var input = new PointInput { Kind = InputKind.Load, Bus = bus.Id, Nominal = bus.NominalLoadMw };
        var factor = loadFactors[position] = point.Input(input) / bus.NominalLoadMw;
        if (factor.TryGetConstant(out double constant))
            return constant;
        var scale = factor * (1 / point.BaseMva);
        var load = Demand.Of(bus, load: 1, shunt: 0);
        node.Withdraw(point.Model, Scaled(load.P), Scaled(load.Q));
        return 0;

        Expr Scaled(Zip power) => point.Model.Relax(scale * point.Formulation.Drawn(point.Model, node, power));
    }
}
