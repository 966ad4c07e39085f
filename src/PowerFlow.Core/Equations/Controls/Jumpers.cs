using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Finds the buses that branches of next to no impedance, such as bus couplers, make one node of.</summary>
internal static class Jumpers
{
    private const double LargestImpedancePu = 1.0001e-4;

    /// <summary>For the voltage magnitude of each such bus, its node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Dictionary<int, JumperNode> Of(OperatingPoint point)
    {
        var (branches, topology) = (point.Network.Branches, point.Network.Topology);
        Dictionary<int, JumperNode> nodes = [];
        for (int k = 0; k < branches.Length; k++)
        {
            var branch = branches[k];
            if (Math.Abs(branch.XPu) > LargestImpedancePu || branch.ImpedancePu > LargestImpedancePu || branch.TapRatio != 1
                || !topology.BranchLive[k])
            {
                continue;
            }
            JumperNode from = NodeOf(topology.BranchFrom[k]), to = NodeOf(topology.BranchTo[k]);
            if (from == to)
                continue;
            var (larger, smaller) = from.Voltages.Count >= to.Voltages.Count ? (from, to) : (to, from);
            larger.ImpedancePu += smaller.ImpedancePu + branch.ImpedancePu;
            larger.Voltages.AddRange(smaller.Voltages);
            foreach (int voltage in smaller.Voltages)
                nodes[voltage] = larger;
        }
        return nodes;

        JumperNode NodeOf(int bus)
        {
            int voltage = point.Buses[bus].Vm;
            return nodes.TryGetValue(voltage, out var node) ? node : nodes[voltage] = new JumperNode { Voltages = [voltage] };
        }
    }
}

/// <summary>Buses that jumpers join.</summary>
internal sealed class JumperNode
{
    /// <summary>The variables of their voltage magnitudes.</summary>
    public required List<int> Voltages { get; init; }

    /// <summary>The most impedance that can lie between two of them.</summary>
    public double ImpedancePu { get; set; }
}
