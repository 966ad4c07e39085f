using System.Numerics;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Two joined nodes in the cone formulation. All branches between them share its variables.</summary>
/// <remarks>
/// Flows are linear in wf = |Vf|^2, wt = |Vt|^2 and W = Vf conj(Vt), and the relaxation is |W|^2 &lt;= wf wt. Across a short line these
/// three differ only in their last digits. So the variables are those of the first branch's impedance z, behind its complex tap n (Farivar
/// and Low, 2013): the power S = p + j q that enters it, and its apparent loss l = |z| |I|^2. With w = wf / |n|^2, the same set is
/// <code>
///     W = n (w - conj(z) S)        wt = w - 2 Re(conj(z) S) + |z| l        |z| |S|^2 / w &lt;= l
/// </code>
/// </remarks>
internal sealed class ConePair
{
    private const double Open = double.PositiveInfinity;

    private static readonly Pattern Cone = new(3, 1, (x, k) => [k[0] * ((Expr.Square(x[1]) + Expr.Square(x[2])) / x[0])]);
    private static readonly Pattern Rated = new(4, 9, (x, k) => [PiBranch.Loading(Sum(x, k[..4]), Sum(x, k[4..8]), k[8])]);

    private readonly Model model;
    private readonly NodeIndices from, to;
    private readonly PairTerms product, toSquared;
    private readonly double impedance, tapSquared;

    // The variables wf, p, q and l. A branch from a node to itself has only the first.
    private readonly int[] variables;

    // The first branch's rating in p.u., and what its shunts add to that at 1 p.u.
    private (double Limit, double Shunt, bool IsCurrent)? rating;
    private double leastAngle = -Open, greatestAngle = Open;

    public ConePair(Model model, Branch branch, NodeIndices from, NodeIndices to)
    {
        (this.model, this.from, this.to) = (model, from, to);
        (product, toSquared, variables) = (new(1), new(1), [from.Vm]);
        if (from == to)
            return;
        var z = new Complex(branch.RPu, -branch.XPu);
        (impedance, tapSquared) = (z.Magnitude, branch.TapRatio * branch.TapRatio);
        product = Complex.FromPolarCoordinates(branch.TapRatio, double.DegreesToRadians(branch.ShiftDeg))
            * new PairTerms(1 / tapSquared, -z, -z * Complex.ImaginaryOne);
        toSquared = new(1 / tapSquared, -2 * branch.RPu, -2 * branch.XPu, impedance);

        // Both rows are in units of power, so that their multipliers are of the size of prices.
        var (p, drop) = model.AddLeadingGroup(3);
        variables = [from.Vm, p, p + 1, p + 2];
        Add(drop, 1 / impedance * toSquared);
        model.AddLinear(drop, to.Vm, -1 / impedance);
        int cone = model.AddRow(-Open, 0);
        model.AddInstance(Cone, variables.AsSpan(0, 3), [impedance * tapSquared], [cone]);
        model.AddLinear(cone, p + 2, -1);
        model.ConvexParts!.Deferred.Add(Finish);
    }

    /// <summary>Enters a branch's flows in the balances, and in the two rows of its rating unless that is -1.</summary>
    public void Connect(Branch branch, NodeIndices start, int ratingRow)
    {
        var (atStart, atEnd) = Powers(branch, start);
        var end = start == from ? to : from;
        double limit = ratingRow < 0 ? Open : 2 * model.RowUpper[ratingRow];
        Enter(start, atStart, ratingRow);
        Enter(end, atEnd, ratingRow + 1);
        rating ??= (limit, Math.Max(atStart.W.Magnitude, Complex.Abs(new(branch.ToShuntGPu, branch.ToShuntBPu + (branch.BPu / 2)))),
            branch.RatingIsCurrent);

        void Enter(NodeIndices node, PairTerms power, int row)
        {
            Add(node.P, power);
            Add(node.Q, power.Imaginary);
            if (ratingRow < 0)
                return;
            if (branch.RatingIsCurrent || from == to)
            {
                Expr[] x = Variables();
                var loading = PiBranch.Loading(ToExpr(power, x), ToExpr(power.Imaginary, x), 0.5 / limit);
                model.AddTerm(new(row), branch.RatingIsCurrent ? loading / (node == from ? x[0] : model.VariableAt(node.Vm)) : loading);
                return;
            }

            var (w, p, q, l) = power;
            model.AddInstance(
                Rated, variables, [w.Real, p.Real, q.Real, l.Real, w.Imaginary, p.Imaginary, q.Imaginary, l.Imaginary, 0.5 / limit], [row]);
        }
    }

    public EndFlows<Symbol> Flows(Branch branch, NodeIndices start)
    {
        var ((atStart, atEnd), x) = (Powers(branch, start), Variables());
        return new(ToExpr(atStart, x), ToExpr(atStart.Imaginary, x), ToExpr(atEnd, x), ToExpr(atEnd.Imaginary, x));
    }

    /// <summary>Narrows the limits on the angle from one of the nodes to the other, in degrees.</summary>
    public void LimitAngle(NodeIndices start, double min, double max)
    {
        leastAngle = Math.Max(leastAngle, double.DegreesToRadians(start == from ? min : -max));
        greatestAngle = Math.Min(greatestAngle, double.DegreesToRadians(start == from ? max : -min));
    }

    private static Expr Sum(Expr[] x, Expr[] coefficients) => Expr.Sum(x.Zip(coefficients, (variable, factor) => factor * variable));

    private static Expr ToExpr(PairTerms terms, Expr[] x) => Sum(x, [terms.W.Real, terms.P.Real, terms.Q.Real, terms.Loss.Real]);

    private Expr[] Variables() => [.. variables.Select(model.VariableAt)];

    /// <summary>The power into each end of a branch that starts at one of the nodes.</summary>
    private (PairTerms AtStart, PairTerms AtEnd) Powers(Branch branch, NodeIndices start)
    {
        var y = PiBranch.Of(branch);
        var (near, far, across) = start == from ? (new PairTerms(1), toSquared, product) : (toSquared, new PairTerms(1), product.Conjugate);
        return ((Complex.Conjugate(y.Yff) * near) + (Complex.Conjugate(y.Yft) * across),
            (Complex.Conjugate(y.Ytt) * far) + (Complex.Conjugate(y.Ytf) * across.Conjugate));
    }

    /// <summary>Adds the real part of a function to a row.</summary>
    private void Add(int row, PairTerms terms)
    {
        ReadOnlySpan<double> coefficients = [terms.W.Real, terms.P.Real, terms.Q.Real, terms.Loss.Real];
        for (int k = 0; k < variables.Length; k++)
        {
            if (coefficients[k] != 0)
                model.AddLinear(row, variables[k], coefficients[k]);
        }
    }

    private void Finish()
    {
        var (af, bf) = ConeFormulation.Instance.Band(model, from);
        var (at, bt) = ConeFormulation.Instance.Band(model, to);
        var (limit, shunt, isCurrent) = rating ?? (Open, 0, false);
        double tap = Math.Sqrt(tapSquared), highest = Math.Max(bf, bt);
        double rated = (limit * (isCurrent ? highest : 1)) + (shunt == 0 ? 0 : shunt * highest * highest);
        double current = Math.Min(rated * tap / af, ((bf / tap) + bt) / impedance), power = Math.Min(rated, current * bf / tap);
        model.ConvexParts!.ImpliedRanges.AddRange(
            (variables[1], new(-power, power)), (variables[2], new(-power, power)), (variables[3], new(0, impedance * current * current)));

        // A sector of more than half a turn is not convex.
        if (!(greatestAngle - leastAngle < Math.PI))
            return;
        AddCut((Complex.FromPolarCoordinates(1, -leastAngle) * product).Imaginary, 0);
        AddCut(-1 * (Complex.FromPolarCoordinates(1, -greatestAngle) * product).Imaginary, 0);
        if (double.IsPositiveInfinity(highest))
            return;

        // The lifted nonlinear cuts (Coffrin, Hijazi and Van Hentenryck, 2017). With the cone, they imply the bounds on W's two parts.
        double cos = Math.Cos((greatestAngle - leastAngle) / 2), sf = af + bf, st = at + bt, spread = (af * at) - (bf * bt);
        var along = Complex.FromPolarCoordinates(sf * st, -(leastAngle + greatestAngle) / 2) * product;
        AddCut(along + new PairTerms(-bt * cos * st) + (-bf * cos * sf * toSquared), bf * bt * cos * spread);
        AddCut(along + new PairTerms(-at * cos * st) + (-af * cos * sf * toSquared), -af * at * cos * spread);

        // Most cuts follow from the rating, which keeps |S| within it and l within twice that.
        void AddCut(PairTerms terms, double least)
        {
            double w = terms.W.Real, lowest = (w * (w > 0 ? af * af : bf * bf))
                - (rated * (double.Hypot(terms.P.Real, terms.Q.Real) - (2 * Math.Min(0, terms.Loss.Real))));
            if (!(lowest >= least))
                Add(model.AddRow(least, Open), terms);
        }
    }
}
