using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// The second-order-cone relaxation of the AC equations (Jabr, 2006). A node has the square of its magnitude, and each pair of joined
/// nodes is a <see cref="ConePair"/>. Angles are lost: one that a device asks for is a variable that nothing ties to the flows.
/// </summary>
internal sealed class ConeFormulation : GridFormulation
{
    public static ConeFormulation Instance { get; } = new();

    public override bool HasVoltages => true;

    internal override RatingRow[] RatingRows => Polar.RatingRows;

    internal override NodeIndices AddNodes(Model model, int count)
    {
        var first = Polar.AddNodes(model, count);
        for (int k = 0; k < count; k++)
            model.SetBounds(first.Va + (2 * k), 0, 0);
        return first;
    }

    internal override void StartVoltage(Model model, NodeIndices node, double vm, double va, bool isReference) =>
        model.SetStart(node.Vm, vm * vm);

    internal override (double Min, double Max) Band(Model model, NodeIndices node) =>
        (Math.Sqrt(model.Lower[node.Vm]), Math.Sqrt(model.Upper[node.Vm]));

    internal override void SetBand(Model model, NodeIndices node, double min, double max) =>
        model.SetBounds(node.Vm, min > 0 ? min * min : 0, max * max);

    internal override Expr Magnitude(Model model, NodeIndices node) => model.Relax(Expr.Sqrt(model.VariableAt(node.Vm)));

    internal override Expr SquaredMagnitude(Model model, NodeIndices node) => model.VariableAt(node.Vm);

    internal override Expr Angle(Model model, NodeIndices node)
    {
        model.SetBounds(node.Va, double.NegativeInfinity, double.PositiveInfinity);
        return model.VariableAt(node.Va);
    }

    internal override (double Vm, double Va) Voltage(ReadOnlySpan<double> values, NodeIndices node) =>
        (Math.Sqrt(Math.Max(0, values[node.Vm])), values[node.Va]);

    internal override Expr Drawn(Model model, NodeIndices node, Zip power) =>
        power.Constant + (power.Current == 0 ? 0 : power.Current * Magnitude(model, node))
            + (power.Impedance * SquaredMagnitude(model, node));

    internal override void AddDemand(Model model, NodeIndices node, in Demand demand)
    {
        if (demand.Varies)
            node.Withdraw(model, Drawn(model, node, demand.P), Drawn(model, node, demand.Q));
        else
            Polar.AddDemand(model, node, demand);
    }

    internal override int AddRating(Model model, double rating) => Polar.AddRating(model, rating);

    internal override void Connect(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed)
    {
        if (isClosed)
            PairOf(point, branch, from, to).Connect(branch, from, ratingRow);
    }

    internal override void Connect(
        OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed)
    {
        if (isClosed)
            TransformersOf(point)[(moving.Ratio ?? moving.Shift)!] =
                ConeTransformer.AddTo(point.Model, branch, moving, from, to, ratingRow);
    }

    internal override EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to) =>
        TransformersOf(point)[(moving.Ratio ?? moving.Shift)!];

    internal override EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to) =>
        PairOf(point, branch, from, to).Flows(branch, from);

    internal override EndFlows<Real> Flows(ReadOnlySpan<double> values, Branch branch, NodeIndices from, NodeIndices to) =>
        throw new NotSupportedException("A relaxed point is no state of the grid.");

    // A limit that the rating implies for true voltages may still cut relaxed ones off. The pair leaves out the rows that cannot.
    internal override double WidestAngle(Branch branch, double rating, double toVMin) => double.PositiveInfinity;

    internal override int AddAngleLimit(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to, bool isClosed)
    {
        if (isClosed && PairsOf(point).TryGetValue(KeyOf(from, to), out var pair))
            pair.LimitAngle(from, branch.AngleMinDeg, branch.AngleMaxDeg);
        return -1;
    }

    internal override (LimitForm Form, Constraint Row) LimitApparentPower(Model model, Expr p, Expr q, double limit) =>
        Polar.LimitApparentPower(model, p, q, limit);

    private static (int, int) KeyOf(NodeIndices from, NodeIndices to) => (Math.Min(from.Vm, to.Vm), Math.Max(from.Vm, to.Vm));

    private static Dictionary<(int, int), ConePair> PairsOf(OperatingPoint point) =>
        point.Shared(typeof(ConePair), static () => new Dictionary<(int, int), ConePair>());

    /// <summary>The flows of each transformer that moves, by the variable of its first tap.</summary>
    private static Dictionary<Variable, EndFlows<Symbol>> TransformersOf(OperatingPoint point) =>
        point.Shared(typeof(ConeTransformer), static () => new Dictionary<Variable, EndFlows<Symbol>>());

    private static ConePair PairOf(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to)
    {
        var (pairs, key) = (PairsOf(point), KeyOf(from, to));
        return pairs.TryGetValue(key, out var pair) ? pair : pairs[key] = new ConePair(point.Model, branch, from, to);
    }
}
