using System.Collections.Immutable;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Shifts that differ by 360 degrees are the same, but the linear equations, the limits on angles and a first guess all take an angle at
/// its face value. They need the shifts around each loop to add up to as little as whole turns allow.
/// </summary>
internal static class PhaseShifts
{
    private const double Turn = 360;

    /// <summary>The network's branches, with whole turns taken out of their shifts and of their limits on the angle.</summary>
    public static ImmutableArray<Branch> Unwound(Network network)
    {
        var (branches, topology) = (network.Branches, network.Topology);
        double total = 0;
        for (int k = 0; k < branches.Length; k++)
            total += topology.BranchLive[k] ? Math.Abs(branches[k].ShiftDeg) : 0;
        if (total <= Turn / 2)
            return branches;

        // A spanning forest, least shifts first, gives each bus its angle without load: its parent's, plus its lead.
        int[] parent = [.. Enumerable.Range(0, network.Buses.Length)];
        double[] lead = new double[parent.Length];
        var unwound = branches.ToBuilder();
        foreach (int k in Enumerable.Range(0, branches.Length).Where(k => topology.BranchLive[k]).OrderBy(k => Math.Abs(Principal(k))))
        {
            var (from, to) = (Root(topology.BranchFrom[k]), Root(topology.BranchTo[k]));
            double across = from.Bus == to.Bus ? from.Angle - to.Angle : Principal(k);
            if (from.Bus != to.Bus)
                (parent[from.Bus], lead[from.Bus]) = (to.Bus, across + to.Angle - from.Angle);
            unwound[k] = Turned(branches[k], Turn * Math.Round((across - branches[k].ShiftDeg) / Turn));
        }
        return unwound.MoveToImmutable();

        double Principal(int branch) => Math.IEEERemainder(branches[branch].ShiftDeg, Turn);

        (int Bus, double Angle) Root(int bus)
        {
            double angle = 0;
            for (; parent[bus] != bus; bus = parent[bus])
            {
                (lead[bus], parent[bus]) = (lead[bus] + lead[parent[bus]], parent[parent[bus]]);
                angle += lead[bus];
            }
            return (bus, angle);
        }
    }

    private static Branch Turned(Branch branch, double degrees)
    {
        // Beside a shift of 330 degrees, limits may be written from 300 to 360 or from -60 to 0.
        var (min, max) = (branch.AngleMinDeg, branch.AngleMaxDeg);
        double middle = double.IsFinite(min) ? double.IsFinite(max) ? (min + max) / 2 : min : max;
        double principal = Math.IEEERemainder(branch.ShiftDeg, Turn);
        double ofLimits = degrees + (Math.Abs(middle - principal) < Math.Abs(middle - branch.ShiftDeg) ? branch.ShiftDeg - principal : 0);
        return degrees == 0 && ofLimits == 0
            ? branch
            : branch with { ShiftDeg = branch.ShiftDeg + degrees, AngleMinDeg = min + ofLimits, AngleMaxDeg = max + ofLimits };
    }
}
