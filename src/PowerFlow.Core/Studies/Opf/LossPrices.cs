using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// Reads a sign of other minima from the prices at one. Losses are convex in the flows, so the cost is too while they cost money. Where a
/// surplus of active or reactive power gives a branch's losses a negative price, flow is worth having either way, and each way is a basin.
/// </summary>
internal static class LossPrices
{
    // As a share of the cost. A unit at its least reactive power gives nearly every grid a few tenths of this.
    private const double MostEarnings = 0.01;

    /// <summary>Whether the losses that have a negative price earn so much at a solution that there may be other minima.</summary>
    public static bool AreRewarding(Formulation formulation, Solution solution) =>
        formulation.Periods.Sum(point => Earnings(point, solution)) > MostEarnings * Math.Abs(solution.Objective);

    private static double Earnings(OperatingPoint point, Solution solution)
    {
        var (topology, nodes, branches) = (point.Network.Topology, point.Buses.Nodes, point.Branches.All);
        double[] multipliers = solution.RowMultipliers;
        double sum = 0;
        for (int k = 0; k < branches.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            var (branch, from, to) = (branches[k], nodes[topology.BranchFrom[k]], nodes[topology.BranchTo[k]]);

            // A balance's multiplier is its price, negated.
            double reward = (branch.RPu * (multipliers[from.P] + multipliers[to.P]) / 2)
                + (branch.XPu * (multipliers[from.Q] + multipliers[to.Q]) / 2);
            if (reward <= 0 || point.Decisions.OfBranch(k) is not null)
                continue;
            var (near, far) = (point.Formulation.Voltage(solution.Values, from), point.Formulation.Voltage(solution.Values, to));
            double inner = near.Vm / branch.TapRatio, angle = near.Va - far.Va - double.DegreesToRadians(branch.ShiftDeg);
            double squaredDrop = (inner * inner) + (far.Vm * far.Vm) - (2 * inner * far.Vm * Math.Cos(angle));
            sum += reward * squaredDrop / (branch.ImpedancePu * branch.ImpedancePu);
        }

        return sum;
    }
}
