using PowerFlow.Core.Equations;
using PowerFlow.Core.InteriorPoint.Projection;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Describes outages of branches and generators as parts to leave out of the model of the intact grid.</summary>
/// <remarks>What a split cuts off stays in the matrix, hanging on a branch that the rest no longer feels. Its rows need not hold.</remarks>
internal sealed class Omissions
{
    private readonly OperatingPoint point;
    private readonly bool isPreventive;
    private readonly ILookup<ElementId, Limit> limits;
    private readonly ILookup<int, ElementId> sourcesAt;
    private readonly Adjacency links;

    public Omissions(OperatingPoint point, SecurityMode mode)
    {
        var network = point.Network;
        (this.point, isPreventive, links) = (point, mode == SecurityMode.Preventive, new(network.Topology));
        limits = point.Limits.ToLookup(limit => limit.Id);
        sourcesAt = network.Elements(ElementKind.Generator).Zip(network.Topology.GeneratorBus)
            .Concat(network.Elements(ElementKind.Pool).Zip(network.Topology.PoolBus)).ToLookup(pair => pair.Second, pair => pair.First);
    }

    /// <summary>Null if the outage is not of that kind.</summary>
    public Omission? Of(Aftermath aftermath)
    {
        var (topology, omission) = (point.Network.Topology, new Omission());
        bool IsCutOff(int bus) => Array.BinarySearch(aftermath.CutOff, bus) >= 0;
        if (aftermath.CutOff.Length > 0 && (aftermath.TouchesDevices || topology.TransferFrom.Concat(topology.TransferTo).Any(IsCutOff)))
            return null;
        foreach (var element in aftermath.Outage.Elements)
        {
            int k = element.Number - 1;
            if (element.Kind == ElementKind.Branch)
            {
                if (topology.BranchLive[k])
                    OmitBranch(omission, k, IsCutOff(topology.BranchFrom[k]), IsCutOff(topology.BranchTo[k]));
            }
            else if (element.Kind != ElementKind.Generator || isPreventive)
            {
                // A preventive outage of a generator also frees the voltage that it held.
                return null;
            }
            else if (topology.GeneratorLive[k] && !IsCutOff(topology.GeneratorBus[k]))
            {
                OmitGenerator(omission, k);
            }
        }

        foreach (int bus in aftermath.CutOff)
        {
            omission.IgnoredVariables.Add(point.Buses[bus].Va);
            foreach (var element in sourcesAt[bus].Append(ElementId.Bus(point.Network.Buses[bus].Id)))
                Ignore(omission, element);
            foreach (var (branch, _) in links[bus])
                Ignore(omission, ElementId.Branch(branch + 1));
        }

        return omission;
    }

    private void OmitBranch(Omission omission, int position, bool isFromCutOff, bool isToCutOff)
    {
        var topology = point.Network.Topology;
        var (from, to) = (point.Buses[topology.BranchFrom[position]], point.Buses[topology.BranchTo[position]]);
        int[] rows = [isFromCutOff ? -1 : from.P, isFromCutOff ? -1 : from.Q, isToCutOff ? -1 : to.P, isToCutOff ? -1 : to.Q];
        int inner = TappedBranch.InnerVoltage(point, position)?.Index ?? -1;
        omission.Terms.Add(new(rows, [.. new[] { from.Va, from.Vm, to.Va, to.Vm, inner }.Where(k => k >= 0).Distinct()], (x, values) =>
        {
            var branch = point.Moving.Branch(position, x);
            var flows = point.Formulation.Flows(x, inner < 0 ? branch : branch with { TapRatio = x[from.Vm] / x[inner] }, from, to);
            (values[0], values[1], values[2], values[3]) = (flows.PFrom.Value, flows.QFrom.Value, flows.PTo.Value, flows.QTo.Value);
        }));

        // Its taps stay tied, so the terms need no slopes in them.
        omission.DroppedRows.AddRange(limits[ElementId.Branch(position + 1)]
            .Where(limit => limit.Form is LimitForm.Row or LimitForm.ApparentPower).Select(limit => limit.Index));
    }

    private void OmitGenerator(Omission omission, int position)
    {
        var (node, (p, q)) = (point.Buses[point.Network.Topology.GeneratorBus[position]], point.Outputs.Generators[position]);
        int[] variables = [.. new[] { p, q }.Where(output => output.Slope != 0).Select(output => output.Variable).Distinct()];
        omission.Terms.Add(new([node.P, node.Q], variables, (x, values) =>
            (values[0], values[1]) = (-p.Offset - p.Slope * x[p.Variable], -q.Offset - q.Slope * x[q.Variable])));
        Ignore(omission, ElementId.Generator(position + 1));
    }

    private void Ignore(Omission omission, ElementId element)
    {
        foreach (var limit in limits[element])
            (limit.Form == LimitForm.Bounds ? omission.IgnoredVariables : omission.IgnoredRows).Add(limit.Index);
    }
}
