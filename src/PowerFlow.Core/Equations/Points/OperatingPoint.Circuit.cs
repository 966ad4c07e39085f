using System.Numerics;
using PowerFlow.Core.Equations;
using static System.FormattableString;

namespace PowerFlow.Core.Modeling;

// The AC circuit: what is there already, and what a device can attach to it.
public sealed partial class OperatingPoint
{
    private readonly Dictionary<int, AcNode> busNodes = [];

    /// <summary>The ends of what <see cref="AddBranch"/> has added.</summary>
    internal List<(NodeIndices From, NodeIndices To)> DeviceBranches { get; } = [];

    /// <summary>The bus with this number.</summary>
    /// <exception cref="InputException">There is none, or it is out of service.</exception>
    public AcNode Bus(int id)
    {
        if (busNodes.TryGetValue(id, out var node))
            return node;
        int position = Network.PositionOf(id);
        return Network.Topology.BusLive[position]
            ? busNodes[id] = new AcNode(this, Buses[position], position)
            : throw new InputException(Invariant($"bus {id}"), "it is out of service, so nothing can be connected to it");
    }

    /// <summary>The active output of the generator in a 1-based row, in p.u.; zero if it is off.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public Expr GeneratorP(int row) =>
        Outputs.Generators[Network.PositionOfRow(row, Network.Generators.Length, "generator")].P.ToExpr(Model);

    /// <summary>The reactive output of the generator in a 1-based row, in p.u.; zero if it is off.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public Expr GeneratorQ(int row) =>
        Outputs.Generators[Network.PositionOfRow(row, Network.Generators.Length, "generator")].Q.ToExpr(Model);

    /// <summary>The power bought from the pool in a 1-based row, in p.u.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public Expr PoolP(int row) => Outputs.Pools[Network.PositionOfRow(row, Network.Pools.Length, "pool")].P.ToExpr(Model);

    /// <summary>The flows into the branch in a 1-based row; zero if it is open.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public BranchFlow Branch(int row)
    {
        int position = Network.PositionOfRow(row, Network.Branches.Length, "branch");
        var branch = Branches.All[position];
        return Network.Topology.BranchLive[position]
            ? FlowOf(branch, Bus(branch.FromBus), Bus(branch.ToBus), Branches.MovingAt(position))
            : new(0, 0, 0, 0);
    }

    /// <summary>The ratio of the branch in a 1-based row: a variable where an optimisation decides it, else the stored one.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public Expr TapRatio(int row) =>
        Decisions.OfBranch(Network.PositionOfRow(row, Network.Branches.Length, "branch"))?.Ratio ?? (Expr)Network.Branch(row).TapRatio;

    /// <summary>The same for its phase shift, in radians.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public Expr PhaseShift(int row) => Decisions.OfBranch(Network.PositionOfRow(row, Network.Branches.Length, "branch"))?.Shift
        ?? (Expr)double.DegreesToRadians(Network.Branch(row).ShiftDeg);

    /// <summary>Adds a node inside a device, to be joined to others by <see cref="AddBranch"/>.</summary>
    /// <param name="name">Its name in results and messages.</param>
    /// <param name="vMinPu">Its lowest voltage.</param>
    /// <param name="vMaxPu">Its highest voltage.</param>
    /// <param name="near">A node of the same island, whose voltage serves as the first guess.</param>
    public AcNode AddNode(string name, double vMinPu, double vMaxPu, AcNode near)
    {
        var (vm, va) = Formulation.Voltage(Model.Start.Span, IndicesOf(near));
        var node = AddNode(name, Buses.AddNode(vMinPu, vMaxPu, vm, va, isReference: false));
        return WatchNode(node, near.Indices.Va, vMinPu, vMaxPu);
    }

    /// <summary>Adds the first node of an AC island inside a device, such as an offshore grid. Its angle is zero.</summary>
    /// <param name="name">Its name in results and messages.</param>
    /// <param name="vMinPu">Its lowest voltage.</param>
    /// <param name="vMaxPu">Its highest voltage.</param>
    public AcNode AddReferenceNode(string name, double vMinPu, double vMaxPu) =>
        WatchNode(AddNode(name, Buses.AddNode(vMinPu, vMaxPu, 1, 0, isReference: true)), -1, vMinPu, vMaxPu);

    /// <summary>Narrows a node's voltage limits, in p.u. A power flow only checks them, and a linear point ignores them.</summary>
    /// <exception cref="InputException">No voltage meets both these limits and the node's own.</exception>
    public void LimitVoltage(AcNode node, double vMinPu, double vMaxPu)
    {
        var indices = IndicesOf(node);
        WatchVoltage(node, vMinPu, vMaxPu);
        if (Kind == PointKind.LoadFlow || indices.Vm < 0)
            return;
        var (min, max) = Formulation.Band(Model, indices);
        double lower = Math.Max(vMinPu, min), upper = Math.Min(vMaxPu, max);
        if (!(lower <= upper))
        {
            throw new InputException(
                NameOfVariable(indices.Vm)!,
                Invariant($"a device needs {vMinPu} to {vMaxPu} p.u., but its limits are {min} to {max} p.u."));
        }
        Formulation.SetBand(Model, indices, lower, upper);
    }

    /// <summary>Joins two nodes by a series impedance behind an ideal tap at the from end.</summary>
    /// <param name="from">The node at the tap's side.</param>
    /// <param name="to">The other node.</param>
    /// <param name="impedancePu">Resistance and reactance, not both zero. A linear point uses the reactance alone.</param>
    /// <param name="tap">The off-nominal turns ratio.</param>
    public BranchFlow AddBranch(AcNode from, AcNode to, Complex impedancePu, double tap = 1)
    {
        if (impedancePu == 0 || !Complex.IsFinite(impedancePu))
            throw new ArgumentOutOfRangeException(nameof(impedancePu), impedancePu, "A branch needs a finite impedance that is not zero.");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tap);
        var branch = new Branch { FromBus = 0, ToBus = 0, RPu = impedancePu.Real, XPu = impedancePu.Imaginary, TapRatio = tap };
        Formulation.Connect(this, branch, IndicesOf(from), IndicesOf(to), ratingRow: -1, isClosed: true);
        DeviceBranches.Add((from.Indices, to.Indices));
        return FlowOf(branch, from, to);
    }

    /// <summary>Feeds power into a node, in p.u.; negative to draw it. A linear point ignores the reactive part.</summary>
    public void Inject(AcNode node, Expr p, Expr q) => IndicesOf(node).Withdraw(Model, -p, -q);

    private BranchFlow FlowOf(Branch branch, AcNode from, AcNode to, MovingBranch? moving = null)
    {
        var flows = moving is null
            ? Formulation.Flows(this, branch, from.Indices, to.Indices)
            : Formulation.Flows(this, branch, moving, from.Indices, to.Indices);
        return new(flows.PFrom.Value, flows.QFrom.Value, flows.PTo.Value, flows.QTo.Value);
    }

    private AcNode AddNode(string name, NodeIndices indices)
    {
        ArgumentNullException.ThrowIfNull(name);
        Track(new Limit(LimitForm.Balance, indices.P, name, -1, Quantities.ActivePower, Unit.Mw));
        if (indices.Q >= 0)
            Track(new Limit(LimitForm.Balance, indices.Q, name, -1, Quantities.ReactivePower, Unit.Mvar));
        if (indices.Vm >= 0)
            Track(new Limit(LimitForm.Bounds, indices.Vm, name, -1, Quantities.Voltage, Unit.Pu));
        return new AcNode(this, indices, -1);
    }

    private NodeIndices IndicesOf(AcNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.Point == this ? node.Indices : throw new ArgumentException("The node belongs to another point.", nameof(node));
    }
}
