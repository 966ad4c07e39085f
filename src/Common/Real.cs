namespace PowerFlow.Common;

/// <summary>A known number as the operand of a formula.</summary>
internal readonly struct Real(double value) : IScalar<Real>
{
    public readonly double Value = value;

    public static implicit operator Real(double value) => new(value);

    public static Real operator +(Real left, Real right) => new(left.Value + right.Value);

    public static Real operator -(Real left, Real right) => new(left.Value - right.Value);

    public static Real operator *(Real left, Real right) => new(left.Value * right.Value);

    public static Real operator -(Real operand) => new(-operand.Value);

    public static Real Sin(Real angle) => new(Math.Sin(angle.Value));

    public static Real Cos(Real angle) => new(Math.Cos(angle.Value));

    public static Real Pow(Real value, int exponent)
    {
        double product = 1;
        for (int k = 0; k < exponent; k++)
            product *= value.Value;
        return new(product);
    }
}
