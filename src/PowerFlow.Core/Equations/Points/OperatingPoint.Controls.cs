using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Modeling;

// What only a power flow has. An optimisation chooses set-points itself, so there these calls do nothing.
public sealed partial class OperatingPoint
{
    internal Regulation Regulation { get; }

    internal MovingEquipment Moving => field ??= new(this);

    internal SlackBuses? Slack { get; }

    internal List<Func<Solution, bool>> Reviews { get; } = [];

    internal List<IgnoredLimit> IgnoredLimits { get; } = [];

    /// <summary>The nodes inside devices, each with the variable of an angle that is near its own, or -1.</summary>
    internal List<(NodeIndices Node, int NearVa)> InnerNodes { get; } = [];

    /// <summary>
    /// In a power flow, holds a quantity at a target by moving a variable. Counts as one equation. If the variable would leave its bounds
    /// it stays at the bound and the quantity moves instead, until the target is within reach again.
    /// </summary>
    /// <param name="quantity">What to hold.</param>
    /// <param name="target">Its set-point.</param>
    /// <param name="by">The variable that gives way.</param>
    /// <param name="effect">What raising that variable does to the quantity.</param>
    public void Hold(Expr quantity, double target, Variable by, ControlEffect effect)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        ArgumentNullException.ThrowIfNull(by);
        if (Kind == PointKind.LoadFlow)
            Regulation.Hold(quantity, target, by, effect);
    }

    /// <summary>
    /// In a power flow, holds a node's voltage by a reactive injection. Counts as one equation. Several holders of one node share the
    /// reactive power, and the first one's target applies. The variable's bounds count only if <see cref="EnforcesReactiveLimits"/>.
    /// </summary>
    /// <param name="node">The node to hold, which need not be the one injected into.</param>
    /// <param name="targetPu">Its voltage.</param>
    /// <param name="injection">Reactive power fed into the grid, in p.u.</param>
    public void HoldVoltage(AcNode node, double targetPu, Variable injection)
    {
        ArgumentNullException.ThrowIfNull(injection);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(targetPu);
        int vm = IndicesOf(node).Vm;
        if (Kind == PointKind.LoadFlow)
            Regulation.HoldVoltage(vm, targetPu, injection.Index, share: 1);
    }

    /// <summary>
    /// In a power flow, offers to take up the mismatch of an island that has no generator or pool to do so. If the offer is accepted, the
    /// device must leave its active power free, with one equation fewer, and should hold a voltage.
    /// </summary>
    /// <returns>Whether the island of this bus was still without a slack.</returns>
    public bool TakeSlack(AcNode bus)
    {
        IndicesOf(bus);
        return bus.Position >= 0 && Slack is not null && Slack.TryTake(bus.Position);
    }

    /// <summary>
    /// In a power flow, calls <paramref name="review"/> each time the equations are solved, for changes of mode that <see cref="Hold"/>
    /// cannot express. It may fix and free variables and equations through their bounds, and returns true to have them solved again.
    /// </summary>
    public void AfterSolve(Func<Solution, bool> review)
    {
        ArgumentNullException.ThrowIfNull(review);
        Reviews.Add(review);
    }

    private void Watch(Label label, double lower, Expr body, double upper)
    {
        if (Kind == PointKind.LoadFlow && (double.IsFinite(lower) || double.IsFinite(upper)))
            IgnoredLimits.Add(new(label, lower, body, upper, currentDevice));
    }

    private AcNode WatchNode(AcNode node, int nearVa, double vMinPu, double vMaxPu)
    {
        if (Kind == PointKind.LoadFlow)
            InnerNodes.Add((node.Indices, nearVa));
        WatchVoltage(node, vMinPu, vMaxPu);
        return node;
    }

    private void WatchVoltage(AcNode node, double vMinPu, double vMaxPu)
    {
        if (Kind != PointKind.LoadFlow || node.Indices.Vm < 0)
            return;
        string name = node.Position >= 0
            ? ElementNames.Of(Network.Buses[node.Position], node.Position)
            : tracked.FindLast(limit => limit.Form == LimitForm.Bounds && limit.Index == node.Indices.Vm).Element;
        Watch(new Label(name, Quantities.Voltage, Unit.Pu), vMinPu, node.Vm, vMaxPu);
    }
}
