namespace PowerFlow.Core.Modeling.Convex;

/// <summary>
/// Relaxes expressions as McCormick (1976) does: a new variable stands for each nonlinear operation, and convex rows enclose that
/// operation's graph. The rows are written last, when the bounds that they rest on are final.
/// </summary>
internal sealed class Envelopes(Model model)
{
    private const double Open = double.PositiveInfinity;

    private readonly List<(Variable StandIn, Op Op, Expr Left, Expr? Right)> operations = [];
    private readonly Dictionary<(int Variable, double Exponent), Variable> powers = [];
    private readonly Dictionary<int, (Expr Base, double Exponent)> baseOf = [];

    /// <summary>An affine expression that can take the value of this one, wherever the variables are within their bounds.</summary>
    public Expr Enclose(Expr expression)
    {
        var flattener = new Flattener();
        var affine = new Expr[flattener.Add(expression) + 1];
        for (int k = 0; k < affine.Length; k++)
        {
            var (op, left, right, _) = flattener.Nodes[k];
            affine[k] = op.Arity() == 0 ? flattener[k] : Enclose(op, affine[left], op.Arity() == 2 ? affine[right] : null);
        }

        return affine[^1];
    }

    public void AddRows()
    {
        foreach (var (standIn, op, left, right) in operations)
        {
            Interval a = RangeOf(left), b = right is null ? default : RangeOf(right), range = Interval.Of(op, a, b, areSame: false);
            range = range.Lower < Open && range.Upper > -Open ? range : Interval.All;
            model.SetBounds(standIn, range.Lower, range.Upper);
            model.SetStart(standIn, range.IsFinite ? (range.Lower + range.Upper) / 2 : Math.Clamp(0, range.Lower, range.Upper));
            if (range.Lower == range.Upper)
                continue;
            if (op == Op.Multiply)
                EncloseProduct(standIn, left, a, right!, b);
            else if (op == Op.Divide)
                EncloseProduct(left, standIn, range, right!, b);
            else
                EncloseFunction(standIn, op, left, a, b.Lower);
        }
    }

    /// <summary>The values of an expression within its variables' present bounds.</summary>
    public Interval RangeOf(Expr expression)
    {
        var flattener = new Flattener();
        var ranges = new Interval[flattener.Add(expression) + 1];
        for (int k = 0; k < ranges.Length; k++)
        {
            var (op, left, right, value) = flattener.Nodes[k];
            ranges[k] = op == Op.Constant ? new(value, value)
                : op == Op.Variable ? Interval.Of(model, left)
                : Interval.Of(op, ranges[left], ranges[right], areSame: false);
        }

        return ranges[^1];
    }

    private Expr Enclose(Op op, Expr a, Expr? b) => op switch
    {
        Op.Add => a + b!,
        Op.Subtract => a - b!,
        Op.Negate => -a,
        Op.Multiply when a is Constant || b is Constant => a * b!,
        Op.Multiply when a == b => Power(a, 2),
        Op.Divide when b is Constant => a / b,
        Op.Divide when a is Constant => a * Power(b!, -1),
        Op.Power => Power(a, ((Constant)b!).Value),
        Op.Sqrt => Power(a, 0.5),
        _ => StandIn(op, a, b),
    };

    // Powers of one variable share their stand-ins, and the square of a root is what was under it.
    private Expr Power(Expr value, double exponent)
    {
        if (value is Variable root && baseOf.TryGetValue(root.Index, out var under) && !double.IsInteger(under.Exponent))
            (value, exponent) = (under.Base, under.Exponent * exponent);
        if (exponent == 1)
            return value;
        if (value is Variable known && powers.TryGetValue((known.Index, exponent), out var earlier))
            return earlier;
        var standIn = StandIn(Op.Power, value, exponent);
        baseOf[standIn.Index] = (value, exponent);
        if (value is Variable variable)
            powers[(variable.Index, exponent)] = standIn;
        return standIn;
    }

    private Variable StandIn(Op op, Expr left, Expr? right)
    {
        operations.Add((model.AddVariable(-Open, Open, 0), op, left, right));
        return operations[^1].StandIn;
    }

    // The product of the distances from a corner of the box has a known sign.
    private void EncloseProduct(Expr product, Expr x, Interval ofX, Expr y, Interval ofY)
    {
        if (ofX.Lower == ofX.Upper || ofY.Lower == ofY.Upper)
        {
            model.AddEquation(product, ofX.Lower == ofX.Upper ? ofX.Lower * y : ofY.Lower * x);
            return;
        }

        Add(ofX.Lower, ofY.Lower, 1);
        Add(ofX.Upper, ofY.Upper, 1);
        Add(ofX.Lower, ofY.Upper, -1);
        Add(ofX.Upper, ofY.Lower, -1);

        void Add(double atX, double atY, double sign)
        {
            if (double.IsFinite(atX + atY))
                model.AddConstraint(0, sign * (product - atX * y - atY * x + atX * atY), Open);
        }
    }

    // A convex function lies between itself and its chord. Of one that bends both ways, only the range is kept.
    private void EncloseFunction(Variable standIn, Op op, Expr x, Interval range, double exponent)
    {
        var convexity = Curvature.OfFunction(op, exponent, range).Convexity;
        if (convexity == Convexity.Unknown)
            return;
        double sign = convexity == Convexity.Convex ? 1 : -1, first = op.Evaluate(range.Lower, exponent);
        double slope = (op.Evaluate(range.Upper, exponent) - first) / (range.Upper - range.Lower);
        model.AddConstraint(0, sign * (standIn - (op == Op.Power ? Expr.Pow(x, exponent) : new Operation(op, x, null))), Open);
        if (range.IsFinite && double.IsFinite(slope))
            model.AddConstraint(0, sign * (first + slope * (x - range.Lower) - standIn), Open);
    }
}
