namespace PowerFlow.Common;

/// <summary>
/// What a formula may do with its operands. Written over this once, it serves a model as a <see cref="Symbol"/> and a result as a
/// <see cref="Real"/>. Both are structs, so the second compiles to plain arithmetic.
/// </summary>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator -(T operand);

    static abstract T Sin(T angle);

    static abstract T Cos(T angle);

    /// <summary>A power that is whole and not negative.</summary>
    static abstract T Pow(T value, int exponent);
}
