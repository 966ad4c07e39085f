using System.Runtime.CompilerServices;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Adds the network's buses to a point: a voltage and a power balance each, with the load and the shunt.</summary>
internal sealed class BusEquations
{
    // What a shunt and a load's voltage-dependent parts draw.
    private static readonly Pattern VoltageDependent =
        new(1, 4, (v, k) => [Draw<Symbol>(v[0], 0, k[0], k[1]).Value, Draw<Symbol>(v[0], 0, k[2], k[3]).Value]);

    private readonly OperatingPoint point;
    private readonly Model model;

    // The factor on a bus's load where the study has adjusted it; empty if it adjusts nothing.
    private readonly Expr?[] loadFactors;

    // The constants of the balances without the loads. A power flow does not keep them.
    private double[]? unloaded;

    public BusEquations(OperatingPoint point)
    {
        (this.point, model) = (point, point.Model);
        var (buses, topology) = (point.Network.Buses, point.Network.Topology);
        bool[] isReference = point.Slack?.IsReference ?? topology.IsAngleReference;
        Nodes = new(AddNodes(topology.LiveBefore[^1]), topology.LiveBefore);
        loadFactors = new Expr?[point.Settings.Adjust is null ? 0 : buses.Length];
        bool hasRoom = false;
        for (int k = 0; k < buses.Length; k++)
        {
            if (!topology.BusLive[k])
                continue;
            var (bus, node) = (buses[k], Nodes[k]);
            var (vm, va) = point.Start.At(k, bus);
            SetVoltage(node, bus.VMinPu, bus.VMaxPu, vm, isReference[k] ? double.DegreesToRadians(bus.VaDeg) : va, isReference[k]);
            bool isDependent = !point.IsLinear && DependsOnVoltage(bus);

            // A power flow's pooled room costs nothing, and saves the pass that counts.
            if (isDependent && !hasRoom)
                model.Reserve(VoltageDependent, point.Kind == PointKind.LoadFlow ? buses.Length - k : CountDependent());
            hasRoom |= isDependent;
            AddVaryingParts(k, bus, node, isDependent);
        }
    }

    public NodeRun Nodes { get; }

    /// <summary>The node of the live bus at a position.</summary>
    public NodeIndices this[int position] => Nodes[position];

    /// <summary>The factor on each bus's load, or null if all have the point's own.</summary>
    public double[]? LoadFactors(Solution solution) => loadFactors.Length == 0
        ? null
        : Array.ConvertAll(loadFactors, factor => factor is null ? point.Settings.LoadFactor : solution.Value(factor));

    /// <summary>
    /// Enters the constant loads of the point's network, in place of any earlier ones. As the last terms of the balances, they then round
    /// as they would in a new model.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetConstantLoads()
    {
        var balances = model.Rows.Constants.Span[Nodes.Balances];
        if (unloaded is not null)
            unloaded.CopyTo(balances);
        else if (point.Kind != PointKind.LoadFlow)
            unloaded = balances.ToArray();

        var (buses, live, perUnit) = (point.Network.Buses, point.Network.Topology.BusLive, 1 / point.BaseMva);
        for (int k = 0; k < buses.Length; k++)
        {
            if (!live[k])
                continue;
            var (bus, node, load) = (buses[k], Nodes[k], ConstantFactor(k) * perUnit);
            model.AddConstant(node.P, point.IsLinear ? load * bus.NominalLoadMw + perUnit * bus.ShuntMw : load * bus.LoadMw);
            if (!point.IsLinear)
                model.AddConstant(node.Q, load * bus.LoadMvar);
        }
    }

    public NodeIndices AddNode(double vMin, double vMax, double vm, double va, bool isReference)
    {
        var node = AddNodes(1);
        SetVoltage(node, vMin, vMax, vm, va, isReference);
        return node;
    }

    public IEnumerable<Limit> Limits(LimitFilter filter)
    {
        var (buses, live) = (point.Network.Buses, point.Network.Topology.BusLive);
        for (int k = 0; k < live.Length; k++)
        {
            if (!live[k])
                continue;
            var node = Nodes[k];
            if (filter.PassesBalances)
                yield return new(LimitForm.Balance, node.P, buses[k], k, Quantities.ActivePower, Unit.Mw);
            if (node.Q >= 0 && filter.PassesBalances)
                yield return new(LimitForm.Balance, node.Q, buses[k], k, Quantities.ReactivePower, Unit.Mvar);
            if (node.Vm >= 0 && filter.PassesVariable(node.Vm))
                yield return new(LimitForm.Bounds, node.Vm, buses[k], k, Quantities.Voltage, Unit.Pu);
        }
    }

    /// <summary>What a bus's load draws at a voltage in p.u., in MW and Mvar.</summary>
    public static (T P, T Q) Load<T>(Bus bus, T v)
        where T : struct, IScalar<T> =>
        (Draw<T>(v, bus.LoadMw, bus.CurrentLoadMw, bus.ImpedanceLoadMw),
            Draw<T>(v, bus.LoadMvar, bus.CurrentLoadMvar, bus.ImpedanceLoadMvar));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool DependsOnVoltage(Bus bus) => bus.HasVoltageDependentLoad || bus.ShuntMw != 0 || bus.ShuntMvar != 0;

    private static T Draw<T>(T v, T constant, T current, T impedance)
        where T : struct, IScalar<T> =>
        constant + v * (current + impedance * v);

    private int CountDependent()
    {
        var (buses, live, count) = (point.Network.Buses, point.Network.Topology.BusLive, 0);
        for (int k = 0; k < buses.Length; k++)
            count += live[k] && DependsOnVoltage(buses[k]) ? 1 : 0;
        return count;
    }

    /// <summary>Returns the first.</summary>
    private NodeIndices AddNodes(int count)
    {
        var (va, p) = model.AddGroups(count, point.IsLinear ? 1 : 2);
        return point.IsLinear ? new(va, -1, p, -1) : new(va, va + 1, p, p + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetVoltage(NodeIndices node, double vMin, double vMax, double vm, double va, bool isReference)
    {
        model.SetStart(node.Va, va);
        if (isReference)
            model.SetBounds(node.Va, va, va);
        if (point.Kind == PointKind.AcOptimization)
        {
            model.SetBounds(node.Vm, vMin, vMax);
            vm = Math.Max(vMin, Math.Min(vm, vMax));
        }
        if (!point.IsLinear)
            model.SetStart(node.Vm, vm);
    }

    /// <summary>The factor on a bus's load, or 0 if it is a variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ConstantFactor(int position) =>
        loadFactors.Length == 0 || loadFactors[position] is not { } adjusted ? point.Settings.LoadFactor
        : adjusted.TryGetConstant(out double factor) ? factor
        : 0;

    /// <summary>Adds what of a bus's load and shunt varies, with its voltage or with a variable of the study.</summary>
    private void AddVaryingParts(int position, Bus bus, NodeIndices node, bool isDependent)
    {
        double perUnit = 1 / point.BaseMva;
        if (loadFactors.Length > 0 && bus.NominalLoadMw != 0)
        {
            var input = new PointInput { Kind = InputKind.Load, Bus = bus.Id, Nominal = bus.NominalLoadMw };
            var adjusted = loadFactors[position] = point.Input(input) / bus.NominalLoadMw;
            if (!adjusted.TryGetConstant(out _))
                AddVariableLoad(bus, node, adjusted * perUnit);
        }

        if (isDependent)
        {
            double load = ConstantFactor(position) * perUnit;
            ReadOnlySpan<double> parts =
            [
                load * bus.CurrentLoadMw, load * bus.ImpedanceLoadMw + perUnit * bus.ShuntMw,
                load * bus.CurrentLoadMvar, load * bus.ImpedanceLoadMvar - perUnit * bus.ShuntMvar,
            ];
            model.AddInstance(VoltageDependent, [node.Vm], parts, [node.P, node.Q]);
        }
    }

    private void AddVariableLoad(Bus bus, NodeIndices node, Expr scale)
    {
        Expr v = point.IsLinear ? 1 : model.VariableAt(node.Vm);
        var (p, q) = Load<Symbol>(bus, v);
        model.AddTerm(new Constraint(node.P), scale * p.Value);
        if (!point.IsLinear)
            model.AddTerm(new Constraint(node.Q), scale * q.Value);
    }
}
