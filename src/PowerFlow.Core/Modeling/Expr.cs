namespace PowerFlow.Core.Modeling;

/// <summary>
/// A smooth function of a model's variables, written with ordinary operators. Its exact first and second derivatives are derived
/// from it. Expressions are immutable and carry no unit; angles are in radians.
/// </summary>
public abstract class Expr
{
    private protected Expr()
    {
    }

    /// <summary>Makes a constant.</summary>
    public static implicit operator Expr(double value) => new Constant(value);

    /// <summary>Adds two expressions.</summary>
    public static Expr operator +(Expr left, Expr right) =>
        Is(left, 0) ? right : Is(right, 0) ? left : Apply(Op.Add, left, right);

    /// <summary>Subtracts one expression from another.</summary>
    public static Expr operator -(Expr left, Expr right) =>
        Is(right, 0) ? left : Is(left, 0) ? -right : Apply(Op.Subtract, left, right);

    /// <summary>Multiplies two expressions.</summary>
    public static Expr operator *(Expr left, Expr right) =>
        Is(left, 0) || Is(right, 1) ? left : Is(right, 0) || Is(left, 1) ? right : Apply(Op.Multiply, left, right);

    /// <summary>Divides one expression by another, which must stay away from zero within the variables' bounds.</summary>
    public static Expr operator /(Expr left, Expr right) => Is(right, 1) ? left : Apply(Op.Divide, left, right);

    /// <summary>Negates an expression.</summary>
    public static Expr operator -(Expr operand) => Apply(Op.Negate, operand);

    /// <summary>The sine of an angle in radians.</summary>
    public static Expr Sin(Expr angle) => Apply(Op.Sin, angle);

    /// <summary>The cosine of an angle in radians.</summary>
    public static Expr Cos(Expr angle) => Apply(Op.Cos, angle);

    /// <summary>The tangent of an angle in radians.</summary>
    public static Expr Tan(Expr angle) => Apply(Op.Tan, angle);

    /// <summary>The angle in radians with this cosine. Smooth strictly between -1 and 1.</summary>
    public static Expr Acos(Expr cosine) => Apply(Op.Acos, cosine);

    /// <summary>The angle in radians with this tangent.</summary>
    public static Expr Atan(Expr tangent) => Apply(Op.Atan, tangent);

    /// <summary>The square root. Smooth above zero.</summary>
    public static Expr Sqrt(Expr value) => Apply(Op.Sqrt, value);

    /// <summary>The square.</summary>
    public static Expr Square(Expr value) => value * value;

    /// <summary>The exponential function.</summary>
    public static Expr Exp(Expr value) => Apply(Op.Exp, value);

    /// <summary>The natural logarithm. Smooth above zero.</summary>
    public static Expr Log(Expr value) => Apply(Op.Log, value);

    /// <summary>A constant power. Unless the exponent is a whole number, smooth above zero only.</summary>
    public static Expr Pow(Expr value, double exponent) => exponent switch
    {
        0 => 1,
        1 => value,
        2 => Square(value),
        _ => Apply(Op.Power, value, exponent),
    };

    /// <summary>The sum of any number of terms; zero for none.</summary>
    public static Expr Sum(IEnumerable<Expr> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Expr sum = 0;
        foreach (var term in terms)
            sum += term;
        return sum;
    }

    /// <summary>Tells whether this is a plain number, so that a limit on a variable can be a bound instead of a constraint.</summary>
    public bool TryGetConstant(out double value)
    {
        value = this is Constant constant ? constant.Value : double.NaN;
        return this is Constant;
    }

    /// <summary>An expression times zero that keeps its terms, so that a model's structure does not depend on whether it counts.</summary>
    internal static Expr SwitchedOff(Expr expression) => Apply(Op.Multiply, 0, expression);

    private static bool Is(Expr expression, double value) => expression is Constant constant && constant.Value == value;

    private static Expr Apply(Op op, Expr operand)
    {
        ArgumentNullException.ThrowIfNull(operand);
        return operand is Constant constant ? op.Evaluate(constant.Value, 0) : new Operation(op, operand, null);
    }

    private static Expr Apply(Op op, Expr left, Expr right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return left is Constant a && right is Constant b ? op.Evaluate(a.Value, b.Value) : new Operation(op, left, right);
    }
}

internal sealed class Constant(double value) : Expr
{
    public double Value { get; } = value;
}

internal sealed class Operation(Op op, Expr left, Expr? right) : Expr
{
    public Op Op { get; } = op;

    public Expr Left { get; } = left;

    public Expr? Right { get; } = right;
}
