using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Adds the network's buses to a point: a voltage within its band, and a power balance that is still empty.</summary>
internal sealed class BusEquations
{
    private readonly OperatingPoint point;

    public BusEquations(OperatingPoint point)
    {
        this.point = point;
        var (buses, topology) = (point.Network.Buses, point.Network.Topology);
        bool[] isReference = point.Slack?.IsReference ?? topology.IsAngleReference;
        Nodes = new(point.Formulation.AddNodes(point.Model, topology.LiveBefore[^1]), topology.LiveBefore);
        for (int k = 0; k < buses.Length; k++)
        {
            if (!topology.BusLive[k])
                continue;
            var bus = buses[k];
            var (vm, va) = point.Start.At(k, bus);
            SetVoltage(Nodes[k], bus.VMinPu, bus.VMaxPu, vm, isReference[k] ? double.DegreesToRadians(bus.VaDeg) : va, isReference[k]);
        }
    }

    public NodeRun Nodes { get; }

    /// <summary>The node of the live bus at a position.</summary>
    public NodeIndices this[int position] => Nodes[position];

    public NodeIndices AddNode(double vMin, double vMax, double vm, double va, bool isReference)
    {
        var node = point.Formulation.AddNodes(point.Model, 1);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetVoltage(NodeIndices node, double vMin, double vMax, double vm, double va, bool isReference)
    {
        if (point.Kind != PointKind.LoadFlow && node.Vm >= 0)
        {
            point.Formulation.SetBand(point.Model, node, vMin, vMax);
            vm = Math.Max(vMin, Math.Min(vm, vMax));
        }
        point.Formulation.StartVoltage(point.Model, node, vm, va, isReference);
    }
}
