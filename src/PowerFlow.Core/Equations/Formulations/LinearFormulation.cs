using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A node has an angle, and balances active power. A branch is a <see cref="LinearBranch"/>.</summary>
internal sealed class LinearFormulation : GridFormulation
{
    public override bool HasVoltages => false;

    internal override RatingRow[] RatingRows { get; } = [new(LimitForm.Row, Quantities.Flow, Unit.Mw)];

    internal override NodeIndices AddNodes(Model model, int count)
    {
        var (va, p) = model.AddGroups(count, 1);
        return new(va, -1, p, -1);
    }

    internal override void StartVoltage(Model model, NodeIndices node, double vm, double va, bool isReference)
    {
        model.SetStart(node.Va, va);
        if (isReference)
            model.SetBounds(node.Va, va, va);
    }

    internal override (double Min, double Max) Band(Model model, NodeIndices node) => (double.NegativeInfinity, double.PositiveInfinity);

    internal override void SetBand(Model model, NodeIndices node, double min, double max)
    {
    }

    internal override Expr Magnitude(Model model, NodeIndices node) => 1;

    internal override (double Vm, double Va) Voltage(ReadOnlySpan<double> values, NodeIndices node) => (1, values[node.Va]);

    internal override void AddDemand(Model model, NodeIndices node, in Demand demand) =>
        model.AddConstant(node.P, demand.P.At<Real>(1).Value);

    internal override int AddRating(Model model, double rating) => model.AddRow(-rating, rating);

    internal override void Connect(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed)
    {
        ArgumentOutOfRangeException.ThrowIfZero(branch.XPu);
        (isClosed ? LinearBranch.Of(branch) : default).AddTo(point.Model, from, to, ratingRow);
    }

    internal override void Connect(
        OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed)
    {
        var flow = Flows(point, branch, moving, from, to).PFrom.Value;
        flow = isClosed ? flow : Expr.SwitchedOff(flow);
        from.Withdraw(point.Model, flow, 0);
        to.Withdraw(point.Model, -flow, 0);
        if (ratingRow >= 0)
            point.Model.AddTerm(new Constraint(ratingRow), flow);
    }

    internal override EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to)
    {
        var angle = Angle(point.Model, from) - Angle(point.Model, to) - moving.ShiftOf(branch);
        var flow = point.Model.Relax(angle / (branch.XPu * moving.XFactor * moving.RatioOf(branch)));
        return new(flow, 0, -flow, 0);
    }

    internal override EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to) =>
        LinearBranch.Of(branch).Flows<Symbol>(Angle(point.Model, from) - Angle(point.Model, to));

    internal override EndFlows<Real> Flows(ReadOnlySpan<double> values, Branch branch, NodeIndices from, NodeIndices to) =>
        LinearBranch.Of(branch).Flows<Real>(values[from.Va] - values[to.Va]);

    internal override double WidestAngle(Branch branch, double rating, double toVMin) => rating * Math.Abs(branch.XPu * branch.TapRatio);

    internal override (LimitForm Form, Constraint Row) LimitApparentPower(Model model, Expr p, Expr q, double limit) =>
        (LimitForm.Row, model.AddConstraint(-limit, p, limit));
}
