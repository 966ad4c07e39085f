using PowerFlow.Core.Modeling;

namespace PowerFlow.Common;

/// <summary>An expression of a model as the operand of a formula.</summary>
internal readonly struct Symbol(Expr value) : IScalar<Symbol>
{
    public readonly Expr Value = value;

    public static implicit operator Symbol(double value) => new(value);

    public static implicit operator Symbol(Expr value) => new(value);

    public static Symbol operator +(Symbol left, Symbol right) => new(left.Value + right.Value);

    public static Symbol operator -(Symbol left, Symbol right) => new(left.Value - right.Value);

    public static Symbol operator *(Symbol left, Symbol right) => new(left.Value * right.Value);

    public static Symbol operator -(Symbol operand) => new(-operand.Value);

    public static Symbol Sin(Symbol angle) => new(Expr.Sin(angle.Value));

    public static Symbol Cos(Symbol angle) => new(Expr.Cos(angle.Value));

    public static Symbol Pow(Symbol value, int exponent) => new(Expr.Pow(value.Value, exponent));
}
