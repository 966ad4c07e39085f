using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A node has an angle and a magnitude, and balances active and reactive power. A branch is a <see cref="PiBranch"/>.</summary>
internal sealed class PolarFormulation : GridFormulation
{
    private static readonly Pattern VoltageDependent =
        new(1, 4, (v, k) => [Zip.At<Symbol>(v[0], 0, k[0], k[1]).Value, Zip.At<Symbol>(v[0], 0, k[2], k[3]).Value]);

    public override bool HasVoltages => true;

    internal override RatingRow[] RatingRows { get; } =
        [new(LimitForm.ApparentPower, Quantities.FromFlow, Unit.Mva), new(LimitForm.ApparentPower, Quantities.ToFlow, Unit.Mva)];

    internal override NodeIndices AddNodes(Model model, int count)
    {
        var (va, p) = model.AddGroups(count, 2);
        return new(va, va + 1, p, p + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void StartVoltage(Model model, NodeIndices node, double vm, double va, bool isReference)
    {
        model.SetStart(node.Va, va);
        model.SetStart(node.Vm, vm);
        if (isReference)
            model.SetBounds(node.Va, va, va);
    }

    internal override (double Min, double Max) Band(Model model, NodeIndices node) => (model.Lower[node.Vm], model.Upper[node.Vm]);

    internal override void SetBand(Model model, NodeIndices node, double min, double max) => model.SetBounds(node.Vm, min, max);

    internal override Expr Magnitude(Model model, NodeIndices node) => model.VariableAt(node.Vm);

    internal override (double Vm, double Va) Voltage(ReadOnlySpan<double> values, NodeIndices node) => (values[node.Vm], values[node.Va]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void AddDemand(Model model, NodeIndices node, in Demand demand)
    {
        var (p, q, varies) = demand;
        model.AddConstant(node.P, p.Constant);
        model.AddConstant(node.Q, q.Constant);
        if (varies)
            model.AddInstance(VoltageDependent, [node.Vm], [p.Current, p.Impedance, q.Current, q.Impedance], [node.P, node.Q]);
    }

    internal override void Reserve(Model model, int rated, int unrated) => PiBranch.Reserve(model, rated, unrated);

    internal override int AddRating(Model model, double rating)
    {
        model.AddRow(double.NegativeInfinity, rating / 2);
        return model.AddRow(double.NegativeInfinity, rating / 2) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Connect(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed) =>
        (isClosed ? PiBranch.Of(branch) : new() { RatesCurrent = branch.RatingIsCurrent }).AddTo(point.Model, from, to, ratingRow);

    internal override void Connect(
        OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed) =>
        TappedBranch.AddTo(point, branch, moving, from, to, ratingRow, isClosed);

    internal override EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to) =>
        TappedBranch.Flows(point, branch, moving, from, to);

    internal override EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to)
    {
        var model = point.Model;
        return PiBranch.Of(branch).Flows<Symbol>(Angle(model, from) - Angle(model, to), Magnitude(model, from), Magnitude(model, to));
    }

    internal override EndFlows<Real> Flows(ReadOnlySpan<double> values, Branch branch, NodeIndices from, NodeIndices to) =>
        PiBranch.Of(branch).Flows<Real>(values[from.Va] - values[to.Va], values[from.Vm], values[to.Vm]);

    // An angle d across the impedance drops at least Vt sin d, and the current that this drives is at most rating / Vt + |shunt| Vt.
    internal override double WidestAngle(Branch branch, double rating, double toVMin)
    {
        double shunt = Complex.Abs(new(branch.ToShuntGPu, branch.ToShuntBPu + branch.BPu / 2));
        double sine = branch.ImpedancePu * (rating / (toVMin * (branch.RatingIsCurrent ? 1 : toVMin)) + shunt);
        return toVMin > 0 && sine < 1 ? Math.Asin(sine) : double.PositiveInfinity;
    }

    internal override (LimitForm Form, Constraint Row) LimitApparentPower(Model model, Expr p, Expr q, double limit) =>
        (LimitForm.ApparentPower, model.AddConstraint(double.NegativeInfinity, PiBranch.Loading(p, q, 0.5 / limit), limit / 2));
}
