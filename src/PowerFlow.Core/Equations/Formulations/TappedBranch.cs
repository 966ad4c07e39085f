using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// A <see cref="PiBranch"/> whose ratio t or shift s is a variable. Its pi section has no tap, and sees the from bus as the inner voltage
/// <c>U = Vf / t</c> at the angle <c>angle - s</c>. The ideal transformer between them passes the power on unchanged.
/// </summary>
/// <remarks>
/// U is a variable, with the equation <c>Vf = t U</c>. Many ratios hardly change the cost. Written as a quotient within the flows, U would
/// curve that flat valley by the branch's admittance times every error in the multipliers, and the solver would crawl along it.
/// </remarks>
internal static class TappedBranch
{
    // By what moves (the ratio, the shift, both), then by the rating (none, of power, of current).
    private static readonly Pattern[] Patterns =
    [
        .. from moves in Enumerable.Range(1, 3)
           from rating in Enumerable.Range(0, 3)
           select PatternOf(hasRatio: (moves & 1) != 0, hasShift: (moves & 2) != 0, rating),
    ];

    /// <summary>Adds the flows to the two nodes' balances and, unless it is -1, the loadings to a row and the next.</summary>
    public static void AddTo(
        OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to, int limitRow, bool isClosed)
    {
        var (model, inner) = (point.Model, AddInnerVoltage(point, branch, moving, from));
        int rating = limitRow < 0 ? 0 : branch.RatingIsCurrent ? 2 : 1;
        double scale = limitRow < 0 ? 0 : 0.25 / model.RowUpper[limitRow];
        int[] rows = limitRow < 0 ? [from.P, from.Q, to.P, to.Q] : [from.P, from.Q, to.P, to.Q, limitRow, limitRow + 1];

        // A pattern has constant admittances and distinct variables.
        if (moving.HasTable || from == to)
        {
            var terms = Terms(Flows(point, branch, moving, from, to), model.VariableAt(from.Vm), model.VariableAt(to.Vm), rating, scale);
            foreach (var (row, term) in rows.Zip(terms))
                model.AddTerm(new Constraint(row), isClosed ? term : Expr.SwitchedOff(term));
            return;
        }

        int moves = (inner is null ? 0 : 1) + (moving.Shift is null ? 0 : 2);
        double[] admittances = Array.ConvertAll(Admittances(branch, moving), y => isClosed ? ((Constant)y).Value : 0);
        double shift = moving.Shift is null ? double.DegreesToRadians(branch.ShiftDeg) : moving.Turns;
        int[] variables = [from.Va, from.Vm, to.Va, to.Vm, .. new[] { inner, moving.Shift }.OfType<Variable>().Select(own => own.Index)];
        model.AddInstance(Patterns[3 * (moves - 1) + rating], variables, [.. admittances, 1 / branch.TapRatio, shift, scale], rows);
    }

    public static EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to)
    {
        var model = point.Model;
        Expr vFrom = model.VariableAt(from.Vm), angle = model.VariableAt(from.Va) - model.VariableAt(to.Va) - moving.ShiftOf(branch);
        Expr inner = InnerVoltage(point, moving.Position) ?? vFrom / branch.TapRatio;
        return Flows(angle, vFrom, inner, model.VariableAt(to.Vm), Admittances(branch, moving));
    }

    /// <summary>The variable U of the branch at a 0-based position, or null if its ratio is constant.</summary>
    public static Variable? InnerVoltage(OperatingPoint point, int position) => point.Find<Variable>(new InnerKey(position));

    private static Variable? AddInnerVoltage(OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from)
    {
        var (model, ratio) = (point.Model, moving.RatioOf(branch));
        if (ratio is Constant)
            return null;
        var (index, row) = model.AddGroups(1, 1);
        var inner = point.Shared(new InnerKey(moving.Position), () => model.VariableAt(index));
        model.SetStart(index, model.Start[from.Vm] / (moving.Ratio is { } tap ? model.Start[tap.Index] : branch.TapRatio));

        // In units of the power that a miss would drive, so that the flows at the reported ratio balance as closely as any.
        model.AddTerm(new Constraint(row), (model.VariableAt(from.Vm) - ratio * inner) / Math.Min(1, branch.ImpedancePu));
        point.Track(new Limit(LimitForm.Equation, row, branch, moving.Position, "flow through its tap", Unit.Mvar));
        return inner;
    }

    /// <summary>G and B of the series impedance, half the charging, and G and B of the shunt at the from bus, then at the to bus.</summary>
    private static Expr[] Admittances(Branch branch, MovingBranch moving)
    {
        Expr r = branch.RPu * moving.RFactor, x = branch.XPu * moving.XFactor, square = r * r + x * x;
        return
        [
            r / square, -x / square, branch.BPu / 2 * moving.BFactor,
            branch.FromShuntGPu, branch.FromShuntBPu, branch.ToShuntGPu, branch.ToShuntBPu,
        ];
    }

    private static EndFlows<Symbol> Flows(Expr angle, Expr vFrom, Expr inner, Expr vTo, Expr[] y)
    {
        Expr g = y[0], b = y[1], own = b + y[2], square = Expr.Square(vFrom);
        var flows = PiBranch.Flows<Symbol>(angle, inner, vTo, [g, own, -g, -b, g + y[5], own + y[6], -g, -b]);
        return flows with { PFrom = flows.PFrom.Value + y[3] * square, QFrom = flows.QFrom.Value - y[4] * square };
    }

    private static Expr[] Terms(EndFlows<Symbol> flows, Expr vFrom, Expr vTo, int rating, Expr scale)
    {
        Expr[] terms = [flows.PFrom.Value, flows.QFrom.Value, flows.PTo.Value, flows.QTo.Value];
        return rating == 0 ? terms : [.. terms, Loading(terms[0], terms[1], vFrom), Loading(terms[2], terms[3], vTo)];

        Expr Loading(Expr p, Expr q, Expr v) => PiBranch.Loading(p, q, scale) / (rating == 2 ? Expr.Square(v) : 1);
    }

    private static Pattern PatternOf(bool hasRatio, bool hasShift, int rating) => new(hasRatio && hasShift ? 6 : 5, 10, (x, y) =>
        Terms(Flows(x[0] - x[2] - y[8] - (hasShift ? x[^1] : 0), x[1], hasRatio ? x[4] : y[7] * x[1], x[3], y), x[1], x[3], rating, y[9]));

    private readonly record struct InnerKey(int Position);
}
