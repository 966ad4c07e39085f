using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>What a power flow tells its user beyond the numbers.</summary>
internal static class LoadFlowRemarks
{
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

    public static void WarnOfStandIns(OperatingPoint point)
    {
        var network = point.Network;
        for (int k = 0; k < network.Buses.Length; k++)
        {
            if (point.Slack!.IsReference[k] && network.Buses[k] is { Type: not BusType.Reference, Id: int id })
                point.Warn(Invariant($"bus {id}: it serves as the reference, since no reference bus of its island has a generator"));
        }
    }
}
