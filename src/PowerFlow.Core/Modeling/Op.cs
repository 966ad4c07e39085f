namespace PowerFlow.Core.Modeling;

/// <summary>What a node of an expression does. The leaves come first, then the binary operations, then the unary ones.</summary>
internal enum Op
{
    Constant,
    Variable,
    Parameter,

    /// <summary>The weight of one output in the Lagrangian.</summary>
    Weight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Sin,
    Cos,
    Tan,
    Acos,
    Atan,
    Sqrt,
    Exp,
    Log,
}

internal static class OpExtensions
{
    public static int Arity(this Op op) => op < Op.Add ? 0 : op < Op.Negate ? 2 : 1;

    public static double Evaluate(this Op op, double a, double b) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Power => Math.Pow(a, b),
        Op.Negate => -a,
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.Acos => Math.Acos(a),
        Op.Atan => Math.Atan(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
