namespace PowerFlow.Core.Modeling.Convex;

/// <summary>The values that a quantity can take. Either end may be infinite.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsFinite => double.IsFinite(Upper - Lower);

    public static Interval Of(Model model, int variable) => new(model.Lower[variable], model.Upper[variable]);

    /// <summary>Holds every value of an operation on two intervals. The exponent of a power is one number.</summary>
    /// <param name="op">The operation.</param>
    /// <param name="a">Its first operand.</param>
    /// <param name="b">Its second, if it has one.</param>
    /// <param name="areSame">Whether the two are one quantity.</param>
    public static Interval Of(Op op, Interval a, Interval b, bool areSame) => op switch
    {
        Op.Add => new(a.Lower + b.Lower, a.Upper + b.Upper),
        Op.Subtract => new(a.Lower - b.Upper, a.Upper - b.Lower),
        Op.Negate => new(-a.Upper, -a.Lower),
        Op.Multiply => areSame ? a.Power(2) : a.Times(b),
        Op.Divide => a.Times(b.Power(-1)),
        Op.Power => a.Power(b.Lower),
        Op.Sqrt => a.Power(0.5),
        Op.Exp or Op.Atan => a.Image(op),
        Op.Log => a.Within(0, double.PositiveInfinity).Image(op),
        Op.Acos => a.Within(-1, 1).Image(op),
        Op.Tan => a.IsInside(-Math.PI / 2, Math.PI / 2) ? a.Image(op) : All,
        Op.Sin => a.IsInside(-Math.PI / 2, Math.PI / 2) ? a.Image(op) : new(-1, 1),
        Op.Cos => a.IsInside(-Math.PI, Math.PI) ? a.Magnitude().Image(op) : new(-1, 1),
        _ => All,
    };

    public bool IsInside(double lower, double upper) => Lower >= lower && Upper <= upper;

    public Interval Within(double lower, double upper) => new(Math.Clamp(Lower, lower, upper), Math.Clamp(Upper, lower, upper));

    private static Interval Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    private Interval Image(Op monotone) => Between(monotone.Evaluate(Lower, 0), monotone.Evaluate(Upper, 0));

    private Interval Magnitude() => new(Math.Max(0, Math.Max(Lower, -Upper)), Math.Max(-Lower, Upper));

    private Interval Times(Interval other)
    {
        var low = Between(Product(Lower, other.Lower), Product(Lower, other.Upper));
        var high = Between(Product(Upper, other.Lower), Product(Upper, other.Upper));
        return new(Math.Min(low.Lower, high.Lower), Math.Max(low.Upper, high.Upper));

        static double Product(double a, double b) => a == 0 || b == 0 ? 0 : a * b;
    }

    private Interval Power(double exponent)
    {
        var monotone = double.IsEvenInteger(exponent) ? Magnitude()
            : double.IsInteger(exponent) ? this
            : Within(0, double.PositiveInfinity);

        // Adding zero turns a negative zero into one whose inverse is positive.
        return exponent < 0 && monotone is { Lower: < 0, Upper: >= 0 }
            ? All
            : Between(Math.Pow(monotone.Lower + 0.0, exponent), Math.Pow(monotone.Upper, exponent));
    }
}
