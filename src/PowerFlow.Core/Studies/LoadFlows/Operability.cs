using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>The equations have other solutions than the one in which a grid can run. This tells them apart.</summary>
internal static class Operability
{
    private const double CollapsedPu = 0.5;

    // Across larger shifts, equal angles are no picture of an unloaded grid.
    private const double LargestFlatShiftDeg = 10;

    /// <summary>Names the first sign that a solved point is not the normal solution, if there is any.</summary>
    public static string? Doubt(OperatingPoint point, Newton newton)
    {
        var (bus, vm) = Lowest(point, newton.Values);
        if (vm < CollapsedPu)
            return Invariant($"{ElementNames.Of(point.Network.Buses[bus], bus)}: its voltage is only {vm:G3} p.u.");
        return WideAngle(point, newton.Values) ?? (IsPastTheNose(point, newton)
            ? Invariant($"the grid is past a limit of stability, with its lowest voltage, {vm:G3} p.u., at ")
                + ElementNames.Of(point.Network.Buses[bus], bus)
            : null);
    }

    /// <summary>The position of the live bus with the lowest voltage, and that voltage.</summary>
    public static (int Bus, double VmPu) Lowest(OperatingPoint point, double[] values)
    {
        var (live, nodes) = (point.Network.Topology.BusLive, point.Buses.Nodes);
        (int Bus, double VmPu) lowest = (-1, double.PositiveInfinity);
        for (int k = 0; k < live.Length; k++)
        {
            if (live[k] && values[nodes[k].Vm] < lowest.VmPu)
                lowest = (k, values[nodes[k].Vm]);
        }
        return lowest;
    }

    private static string? WideAngle(OperatingPoint point, double[] values)
    {
        var (network, topology, buses) = (point.Network, point.Network.Topology, point.Buses.Nodes);
        var branches = point.Moving.Branches(values);
        double surelySafe = point.Moving.All.Count > 0 ? 0 : double.DegreesToRadians(90 - point.Branches.LargestShiftDeg);
        for (int k = 0; k < topology.BranchLive.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            double across = values[buses[topology.BranchFrom[k]].Va] - values[buses[topology.BranchTo[k]].Va];
            if (Math.Abs(across) < surelySafe)
                continue;
            double degrees = Math.Abs(double.RadiansToDegrees(across) - branches[k].ShiftDeg);
            if (degrees > 90 && (degrees = Math.Abs(Math.IEEERemainder(degrees, 360))) > 90)
                return Invariant($"{ElementNames.Of(network.Branches[k], k)}: the angle across it is {degrees:F0} degrees");
        }
        return null;
    }

    /// <summary>
    /// On the way from no load to the normal solution the Jacobian is never singular, and each nose that is rounded turns the sign of one
    /// of its pivots, however high the voltages are there. Negative reactances and controls turn signs too, but at no load as well.
    /// </summary>
    private static bool IsPastTheNose(OperatingPoint point, Newton newton)
    {
        if (newton.NegativePivots() is not int loaded || (loaded == 0 && newton.IsPlain))
            return false;
        if (newton.NegativePivots(Unloaded(point, newton.Values)) is not int unloaded)
            return false;

        // Where an equation has an unknown that is not its own, only the sign of the whole determinant means anything.
        return newton.IsPlain ? loaded > unloaded : (loaded + unloaded) % 2 == 1;
    }

    private static double[] Unloaded(OperatingPoint point, double[] solved)
    {
        double[] values = solved[..point.Model.VariableCount];
        var smooth = point.Branches.LargestShiftDeg > LargestFlatShiftDeg ? SmoothStart.Of(point.Network) : null;
        var (live, nodes) = (point.Network.Topology.BusLive, point.Buses.Nodes);
        for (int k = 0; k < live.Length; k++)
        {
            if (live[k])
                (values[nodes[k].Va], values[nodes[k].Vm]) = (smooth?.Va[k] ?? 0, 1);
        }
        foreach (var (node, near) in point.InnerNodes)
            (values[node.Va], values[node.Vm]) = (near < 0 ? 0 : values[near], 1);
        return values;
    }
}
