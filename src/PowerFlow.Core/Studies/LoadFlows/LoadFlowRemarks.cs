using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>What a power flow tells its user beyond the numbers.</summary>
internal static class LoadFlowRemarks
{
    private const double CollapsedPu = 0.5;

    /// <summary>Names the unknowns that no equation determines, and the equations that have no unknown left.</summary>
    public static List<InputProblem> Indeterminacies(OperatingPoint point, Pairing pairing)
    {
        if (pairing.IsComplete)
            return [];
        List<InputProblem> problems = [];
        foreach (var limit in point.Limits)
        {
            if (limit.Form == LimitForm.Bounds && pairing.RowOf[limit.Index] == Pairing.Single)
                problems.Add(new(limit.Element, $"nothing determines its {limit.Quantity} in a power flow; a set-point is missing"));
            else if (limit.Form != LimitForm.Bounds && pairing.VariableOf[limit.Index] == Pairing.Single)
                problems.Add(new(limit.Element, $"nothing is free to meet its {limit.Quantity} in a power flow; a set-point too many"));
        }
        if (problems.Count == 0)
        {
            int unknowns = pairing.RowOf.Count(Pairing.Single), equations = pairing.VariableOf.Count(Pairing.Single);
            problems.Add(new(
                point.Network.Name,
                Invariant($"its devices leave {unknowns} unknowns without an equation and {equations} equations without an unknown")));
        }
        return problems;
    }

    public static Cause LastSwitch(OperatingPoint point, Control control) => new()
    {
        Element = NameOf(point, control),
        Message = $"nothing solved once the control of {NameOf(point, control)} {(control.Side == 0 ? "left" : "reached")} its limit",
    };

    public static void Warn(OperatingPoint point, double[] values)
    {
        var network = point.Network;
        foreach (var plant in point.Outputs.Plants)
        {
            double excess = Feasibility.Excess(values[plant.Variable], plant.Total.Min, plant.Total.Max);
            if (!point.EnforcesReactiveLimits || Math.Abs(excess) <= Feasibility.Tolerance)
                continue;
            var (id, mvar) = (network.Buses[plant.Bus].Id, Math.Abs(excess) * point.BaseMva);
            point.Warn(Invariant($"bus {id}: as a reference it holds its voltage, {mvar:G4} Mvar beyond its reactive limit"));
        }

        foreach (var control in point.Regulation.Controls.Where(control => control.IsStuck(values)))
            point.Warn($"{NameOf(point, control)}: its control kept switching back and forth, and was left at its limit");

        for (int k = 0; k < network.Buses.Length; k++)
        {
            if (point.Slack!.IsReference[k] && network.Buses[k] is { Type: not BusType.Reference, Id: int id })
                point.Warn(Invariant($"bus {id}: it serves as the reference, since no reference bus of its island has a generator"));
        }
        if (Doubt(point, values) is { } doubt)
            point.Warn($"{doubt}; the equations hold, but this may not be a state in which the grid can run");
    }

    /// <summary>
    /// The equations have other solutions than the operable one. This names the first sign of such a one, if there is any.
    /// </summary>
    public static string? Doubt(OperatingPoint point, double[] values)
    {
        var (network, topology) = (point.Network, point.Network.Topology);
        var buses = point.Buses.Nodes;
        double surelySafe = double.DegreesToRadians(90 - point.Branches.LargestShiftDeg);
        for (int k = 0; k < topology.BusLive.Length; k++)
        {
            if (topology.BusLive[k] && values[buses[k].Vm] is var vm and < CollapsedPu)
                return Invariant($"{ElementNames.Of(network.Buses[k], k)}: its voltage is only {vm:G3} p.u.");
        }
        for (int k = 0; k < topology.BranchLive.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            double across = values[buses[topology.BranchFrom[k]].Va] - values[buses[topology.BranchTo[k]].Va];
            if (Math.Abs(across) < surelySafe)
                continue;
            double degrees = Math.Abs(double.RadiansToDegrees(across) - network.Branches[k].ShiftDeg);
            if (degrees > 90 && (degrees = Math.Abs(Math.IEEERemainder(degrees, 360))) > 90)
                return Invariant($"{ElementNames.Of(network.Branches[k], k)}: the angle across it is {degrees:F0} degrees");
        }
        return null;
    }

    private static string NameOf(OperatingPoint point, Control control) =>
        point.NameOfVariable(control.Held) ?? point.NameOfVariable(control.Acting) ?? "a plant that shares a voltage";
}
