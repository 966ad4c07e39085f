using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>
/// Magnitudes with their corner rounded off. The exact forms have no derivative at zero, and their squares a zero one, which traps an
/// idle converter there. Rounding overstates a magnitude by 0.001 p.u. at zero and by under 1e-5 p.u. beyond 0.05 p.u.
/// </summary>
internal static class Smooth
{
    private const double Rounding = 1e-3;

    public static Expr Magnitude(Expr x, Expr y) => Expr.Sqrt(Expr.Square(x) + Expr.Square(y) + Rounding * Rounding);

    public static Expr Abs(Expr x) => Magnitude(x, 0);

    /// <summary>The larger of a value and a positive floor, rounded within a hundredth of that floor.</summary>
    public static Expr AtLeast(double floor, Expr x) => (x + floor + Expr.Sqrt(Expr.Square(x - floor) + 1e-4 * floor * floor)) / 2;
}
