using System.Collections.Immutable;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Adds the network's branches to a point, with their limits on flow and angle when it is optimised.</summary>
/// <remarks>There an open branch keeps its terms and rows, with no flow, so that switching it leaves the model's structure alone.</remarks>
internal sealed class BranchEquations
{
    private readonly OperatingPoint point;
    private readonly List<(int Branch, int Row)> flowRows = [];
    private readonly List<(int Branch, int Row)> angleRows = [];

    public BranchEquations(OperatingPoint point)
    {
        this.point = point;
        var (formulation, topology, nodes) = (point.Formulation, point.Network.Topology, point.Buses.Nodes);
        bool limited = point.Kind != PointKind.LoadFlow;

        // A polar power flow takes only sines and cosines of angles.
        var branches = All = limited || formulation != GridFormulation.Polar ? PhaseShifts.Unwound(point.Network) : point.Network.Branches;
        bool[] closed = topology.BranchLive, placed = limited ? WithOpenOnes(branches, topology) : closed;
        Reserve(placed, limited);
        for (int k = 0; k < branches.Length; k++)
        {
            if (!placed[k])
                continue;
            int ratingRow = limited ? AddRating(k) : -1;
            var (from, to) = (nodes[topology.BranchFrom[k]], nodes[topology.BranchTo[k]]);
            if (MovingAt(k) is { } moving)
                formulation.Connect(point, branches[k], moving, from, to, ratingRow, closed[k]);
            else
                formulation.Connect(point, branches[k], from, to, ratingRow, closed[k]);
            LargestShiftDeg = double.MaxNative(LargestShiftDeg, Math.Abs(branches[k].ShiftDeg));
        }
        for (int k = 0; limited && k < branches.Length; k++)
        {
            var (from, to) = (topology.BranchFrom[k], topology.BranchTo[k]);
            if (placed[k] && AngleCanBind(branches[k], MovingAt(k), point.Network.Buses[to].VMinPu))
                angleRows.Add((k, formulation.AddAngleLimit(point, branches[k], nodes[from], nodes[to], closed[k])));
        }
    }

    /// <summary>The network's branches as the equations have them: see <see cref="PhaseShifts"/>.</summary>
    public ImmutableArray<Branch> All { get; }

    /// <summary>The largest magnitude of a live branch's phase shift.</summary>
    public double LargestShiftDeg { get; }

    /// <summary>What an optimisation decides of the branch at a 0-based position, if anything.</summary>
    public MovingBranch? MovingAt(int position) => point.Decisions.OfBranch(position) is { } moving
        ? moving with
        {
            Position = position,
            Turns = double.DegreesToRadians(All[position].ShiftDeg - point.Network.Branches[position].ShiftDeg),
        }
        : null;

    public IEnumerable<Limit> Limits(LimitFilter filter)
    {
        var (branches, closed, meanings) = (point.Network.Branches, point.Network.Topology.BranchLive, point.Formulation.RatingRows);
        foreach (var (k, row) in flowRows)
        {
            for (int end = 0; end < meanings.Length; end++)
            {
                if (filter.PassesRow(row + end) && closed[k])
                    yield return new(meanings[end].Form, row + end, branches[k], k, meanings[end].Quantity, meanings[end].Unit);
            }
        }
        foreach (var (k, row) in angleRows)
        {
            if (row >= 0 && filter.PassesRow(row) && closed[k])
                yield return new(LimitForm.Row, row, branches[k], k, Quantities.AngleDifference, Unit.Degrees);
        }
    }

    /// <summary>Nobody has checked the data of an open branch, so one that could not be closed is left out.</summary>
    private static bool[] WithOpenOnes(ImmutableArray<Branch> branches, Topology topology)
    {
        bool[] placed = [.. topology.BranchLive];
        for (int k = 0; k < placed.Length; k++)
        {
            placed[k] = placed[k] || (topology.BusLive[topology.BranchFrom[k]] && topology.BusLive[topology.BranchTo[k]]
                && branches[k] is { RatingMva: >= 1 / ElementCheck.Huge, XPu: not 0 });
        }
        return placed;
    }

    private void Reserve(bool[] placed, bool limited)
    {
        var (branches, topology) = (All, point.Network.Topology);
        int all = 0, rated = 0;
        for (int k = 0; k < branches.Length; k++)
        {
            // A loop is no instance of a pattern, a rated current or a moving tap has its own, and one that is reserved must get one.
            if (!placed[k] || topology.BranchFrom[k] == topology.BranchTo[k]
                || (limited && (branches[k].RatingIsCurrent || point.Decisions.OfBranch(k) is not null)))
            {
                continue;
            }
            all++;
            rated += limited && double.IsFinite(branches[k].RatingMva) ? 1 : 0;
        }
        flowRows.Capacity = rated;
        point.Formulation.Reserve(point.Model, rated, all - rated);
    }

    private int AddRating(int branch)
    {
        double rating = All[branch].RatingMva / point.BaseMva;
        if (double.IsPositiveInfinity(rating))
            return -1;
        flowRows.Add((branch, point.Formulation.AddRating(point.Model, rating)));
        return flowRows[^1].Row;
    }

    /// <summary>Most limits on the angle follow from the rating, unless the shift or the impedance moves.</summary>
    private bool AngleCanBind(Branch branch, MovingBranch? moving, double toVMin)
    {
        double room = double.DegreesToRadians(Math.Min(branch.AngleMaxDeg - branch.ShiftDeg, branch.ShiftDeg - branch.AngleMinDeg));
        return !double.IsPositiveInfinity(room)
            && (moving is { Shift: not null } or { HasTable: true }
                || !(point.Formulation.WidestAngle(branch, branch.RatingMva / point.BaseMva, toVMin) < room));
    }
}
