namespace PowerFlow.Core.Modeling.Convex;

/// <summary>What is proven of a function within its variables' bounds.</summary>
[Flags]
internal enum Convexity
{
    Unknown = 0,
    Convex = 1,
    Concave = 2,
    Affine = Convex | Concave,
}

/// <summary>
/// The rules of disciplined convex programming (Grant, Boyd and Ye, 2006), one operation at a time. They prove convexity, and never the
/// lack of it.
/// </summary>
/// <param name="Convexity">What is proven.</param>
/// <param name="Range">The function's values.</param>
/// <param name="IsSumOfSquares">Whether it is a sum of squares of affine functions.</param>
internal readonly record struct Curvature(Convexity Convexity, Interval Range, bool IsSumOfSquares = false)
{
    private bool IsConstant => Range.Lower == Range.Upper && Convexity == Convexity.Affine;

    public static Curvature Of(Interval variable) =>
        new(Convexity.Affine, variable, variable.Lower == variable.Upper && variable.Lower >= 0);

    public static Curvature Of(Op op, Curvature a, Curvature b, bool areSame)
    {
        var range = Interval.Of(op, a.Range, b.Range, areSame);
        return op switch
        {
            _ when a.IsConstant && (op.Arity() == 1 || b.IsConstant) => Of(range),
            Op.Add => new(a.Convexity & b.Convexity, range, a.IsSumOfSquares && b.IsSumOfSquares),
            Op.Subtract => new(a.Convexity & Opposite(b.Convexity), range),
            Op.Negate => new(Opposite(a.Convexity), range),
            Op.Multiply when a.IsConstant => b.Times(a.Range.Lower, range),
            Op.Multiply or Op.Divide when b.IsConstant => a.Times(op == Op.Multiply ? b.Range.Lower : 1 / b.Range.Lower, range),
            Op.Multiply when areSame => new(a.Inside(Op.Power, 2), range, a.Convexity == Convexity.Affine),
            Op.Divide when a.IsSumOfSquares && b.Convexity.HasFlag(Convexity.Concave) && b.Range.Lower >= 0 => new(Convexity.Convex, range),
            Op.Divide when a.IsConstant => new Curvature(b.Inside(Op.Power, -1), range).Times(a.Range.Lower, range),
            Op.Multiply or Op.Divide => new(Convexity.Unknown, range),
            Op.Sqrt when a.IsSumOfSquares => new(Convexity.Convex, range),
            _ => new(a.Inside(op, b.Range.Lower), range),
        };
    }

    /// <summary>How a function of one number curves over an interval, and whether it rises (1), falls (-1) or may do either (0).</summary>
    public static (Convexity Convexity, int Trend) OfFunction(Op op, double exponent, Interval x) => op switch
    {
        Op.Sqrt => OfFunction(Op.Power, 0.5, x),
        Op.Power when x.Lower >= 0 => (exponent is > 0 and < 1 ? Convexity.Concave : Convexity.Convex, Math.Sign(exponent)),
        Op.Power when exponent > 0 && double.IsEvenInteger(exponent) => (Convexity.Convex, x.Upper <= 0 ? -1 : 0),
        Op.Exp => (Convexity.Convex, 1),
        Op.Log when x.Lower >= 0 => (Convexity.Concave, 1),
        Op.Cos when x.IsInside(-Math.PI / 2, Math.PI / 2) => (Convexity.Concave, 0),
        Op.Sin when x.IsInside(0, Math.PI) => (Convexity.Concave, 0),
        Op.Tan when x.IsInside(0, Math.PI / 2) => (Convexity.Convex, 1),
        _ => (Convexity.Unknown, 0),
    };

    private static Convexity Opposite(Convexity convexity) =>
        convexity is Convexity.Convex or Convexity.Concave ? convexity ^ Convexity.Affine : convexity;

    private Curvature Times(double factor, Interval range) =>
        factor == 0 ? Of(range) : new(factor > 0 ? Convexity : Opposite(Convexity), range, IsSumOfSquares && factor > 0);

    /// <summary>What is proven of a function of this one.</summary>
    private Convexity Inside(Op op, double exponent)
    {
        var (outer, trend) = OfFunction(op, exponent, Range);
        return outer & (Convexity == Convexity.Affine || trend > 0 ? Convexity : trend < 0 ? Opposite(Convexity) : Convexity.Unknown);
    }
}
