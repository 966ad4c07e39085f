using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>
/// Magnitudes with their corner rounded off. The exact forms have no derivative at zero, and their squares a zero one, which traps an
/// idle converter there. A rounding r overstates a magnitude m by r at zero, and by r^2 / 2m further out.
/// </summary>
internal static class Smooth
{
    public static Expr Magnitude(Expr x, Expr y, double rounding) => Expr.Sqrt(Expr.Square(x) + Expr.Square(y) + rounding * rounding);

    public static Expr Abs(Expr x, double rounding) => Magnitude(x, 0, rounding);

    /// <summary>The larger of a value and a positive floor, rounded within a hundredth of that floor.</summary>
    public static Expr AtLeast(double floor, Expr x) => (x + floor + Expr.Sqrt(Expr.Square(x - floor) + 1e-4 * floor * floor)) / 2;
}
