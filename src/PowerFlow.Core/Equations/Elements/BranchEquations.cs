using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Adds the network's branches to a point, with their limits on flow and angle when it is optimised.</summary>
internal sealed class BranchEquations
{
    private readonly OperatingPoint point;
    private readonly List<(int Branch, int Row)> flowRows = [];
    private readonly List<(int Branch, int Row)> angleRows = [];

    public BranchEquations(OperatingPoint point)
    {
        this.point = point;
        bool limited = point.Kind != PointKind.LoadFlow;
        All = limited || point.IsLinear ? PhaseShifts.Unwound(point.Network) : point.Network.Branches;
        var (branches, topology, nodes) = (All, point.Network.Topology, point.Buses.Nodes);
        Reserve(limited);
        for (int k = 0; k < branches.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            Connect(branches[k], nodes[topology.BranchFrom[k]], nodes[topology.BranchTo[k]], limited ? AddFlowRows(k) : -1);
            LargestShiftDeg = double.MaxNative(LargestShiftDeg, Math.Abs(branches[k].ShiftDeg));
        }
        for (int k = 0; limited && k < branches.Length; k++)
        {
            if (topology.BranchLive[k] && AngleCanBind(branches[k], point.Network.Buses[topology.BranchTo[k]].VMinPu))
                AddAngleRow(k, nodes[topology.BranchFrom[k]], nodes[topology.BranchTo[k]]);
        }
    }

    /// <summary>The network's branches as the equations have them: see <see cref="PhaseShifts"/>.</summary>
    public ImmutableArray<Branch> All { get; }

    /// <summary>The largest magnitude of a live branch's phase shift.</summary>
    public double LargestShiftDeg { get; }

    /// <summary>A branch's flows, given the angle of its from end less that of its to end, and both magnitudes.</summary>
    public static EndFlows<T> Flows<T>(Branch branch, bool isLinear, T angle, T vFrom, T vTo)
        where T : struct, IScalar<T> =>
        isLinear ? LinearBranch.Of(branch).Flows(angle) : PiBranch.Of(branch).Flows(angle, vFrom, vTo);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Connect(Branch branch, NodeIndices from, NodeIndices to, int limitRow)
    {
        if (point.IsLinear)
            LinearBranch.Of(branch).AddTo(point.Model, from, to, limitRow);
        else
            PiBranch.Of(branch).AddTo(point.Model, from, to, limitRow);
    }

    public IEnumerable<Limit> Limits(LimitFilter filter)
    {
        var (branches, isLinear) = (point.Network.Branches, point.IsLinear);
        foreach (var (k, row) in flowRows)
        {
            if (isLinear && filter.PassesRow(row))
                yield return new(LimitForm.Row, row, branches[k], k, Quantities.Flow, Unit.Mw);
            if (!isLinear && filter.PassesRow(row))
                yield return new(LimitForm.ApparentPower, row, branches[k], k, Quantities.FromFlow, Unit.Mva);
            if (!isLinear && filter.PassesRow(row + 1))
                yield return new(LimitForm.ApparentPower, row + 1, branches[k], k, Quantities.ToFlow, Unit.Mva);
        }
        foreach (var (k, row) in angleRows)
        {
            if (filter.PassesRow(row))
                yield return new(LimitForm.Row, row, branches[k], k, Quantities.AngleDifference, Unit.Degrees);
        }
    }

    private void Reserve(bool limited)
    {
        var (branches, topology) = (point.Network.Branches, point.Network.Topology);
        int all = 0, rated = 0;
        for (int k = 0; k < branches.Length; k++)
        {
            // A loop is no instance of a pattern, and a pattern that is reserved must get one.
            if (!topology.BranchLive[k] || topology.BranchFrom[k] == topology.BranchTo[k])
                continue;
            all++;
            rated += limited && double.IsFinite(branches[k].RatingMva) ? 1 : 0;
        }
        flowRows.Capacity = rated;
        if (!point.IsLinear)
            PiBranch.Reserve(point.Model, rated, all - rated);
    }

    private int AddFlowRows(int branch)
    {
        double rating = point.Network.Branches[branch].RatingMva / point.BaseMva;
        if (double.IsPositiveInfinity(rating))
            return -1;
        int row = point.IsLinear ? point.Model.AddRow(-rating, rating) : point.Model.AddRow(double.NegativeInfinity, rating / 2);
        if (!point.IsLinear)
            point.Model.AddRow(double.NegativeInfinity, rating / 2);
        flowRows.Add((branch, row));
        return row;
    }

    private void AddAngleRow(int position, NodeIndices from, NodeIndices to)
    {
        var branch = All[position];
        int row = point.Model.AddRow(double.DegreesToRadians(branch.AngleMinDeg), double.DegreesToRadians(branch.AngleMaxDeg));
        point.Model.AddLinear(row, from.Va, 1);
        point.Model.AddLinear(row, to.Va, -1);
        angleRows.Add((position, row));
    }

    /// <summary>
    /// Most angle limits follow from the rating and need no row. An angle d across the impedance z drops at least <c>Vt sin d</c>,
    /// and the current that this drives through z is at most <c>rating / Vt + |shunt| Vt</c>.
    /// </summary>
    private bool AngleCanBind(Branch branch, double toVMin)
    {
        double room = double.DegreesToRadians(Math.Min(branch.AngleMaxDeg - branch.ShiftDeg, branch.ShiftDeg - branch.AngleMinDeg));
        if (double.IsPositiveInfinity(room))
            return false;
        double rating = branch.RatingMva / point.BaseMva;
        if (point.IsLinear)
            return !(rating * Math.Abs(branch.XPu * branch.TapRatio) < room);
        double shunt = Complex.Abs(new(branch.ToShuntGPu, branch.ToShuntBPu + branch.BPu / 2));
        double sine = branch.ImpedancePu * (rating / (toVMin * toVMin) + shunt);
        return !(toVMin > 0 && sine < 1 && Math.Asin(sine) < room);
    }
}
