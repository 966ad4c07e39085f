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
            var (larger, smaller) = from.StoredPu.Count >= to.StoredPu.Count ? (from, to) : (to, from);
            larger.ImpedancePu += smaller.ImpedancePu + branch.ImpedancePu;
            foreach (var (voltage, stored) in smaller.StoredPu)
                (nodes[voltage], larger.StoredPu[voltage]) = (larger, stored);
        }
        return nodes;

        JumperNode NodeOf(int bus)
        {
            int voltage = point.Buses[bus].Vm;
            return nodes.TryGetValue(voltage, out var node)
                ? node
                : nodes[voltage] = new JumperNode { StoredPu = { [voltage] = point.Network.Buses[bus].VmPu } };
        }
    }
}

/// <summary>Buses that jumpers join.</summary>
internal sealed class JumperNode
{
    // The reactive power, in p.u., that may cross a jumper beyond what its plants are scheduled for; and that in a solved case, whose
    // set-points differ by the drop of a flow that is really there.
    private const double PlausibleFlowPu = 2;
    private const double PlausibleSolvedFlowPu = 20;

    /// <summary>Their stored voltages, by the variables of their magnitudes.</summary>
    public Dictionary<int, double> StoredPu { get; } = [];

    /// <summary>The most impedance that can lie between two of them.</summary>
    public double ImpedancePu { get; set; }

    /// <summary>Whether two of its voltages can be held this far apart, by plants that are scheduled for so much reactive power.</summary>
    public bool Allows(int first, int second, double differencePu, double scheduledPu)
    {
        bool isSolved = !SetPoints.Differ(StoredPu[first] - StoredPu[second], differencePu);
        return Math.Abs(differencePu) <= ((isSolved ? PlausibleSolvedFlowPu : PlausibleFlowPu) + scheduledPu) * ImpedancePu;
    }
}
