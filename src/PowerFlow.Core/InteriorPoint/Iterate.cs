namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// The unknowns of a <see cref="StandardForm"/> and what was evaluated at them. The distances to the bounds are carried along
/// instead of being recomputed, so they keep their relative accuracy however small they get; an absent bound is infinitely far.
/// </summary>
internal sealed class Point(int length, int rows)
{
    public double[] Values { get; } = new double[length];

    public double[] LowerGap { get; } = new double[length];

    public double[] UpperGap { get; } = new double[length];

    public double[] Residual { get; } = new double[rows];

    /// <summary>The scaled objective.</summary>
    public double Objective { get; set; }

    /// <summary>The weighted sum of the residuals' magnitudes.</summary>
    public double Violation { get; set; }

    /// <summary>The barrier term for a barrier parameter of one.</summary>
    public double Barrier { get; set; }

    public double Merit(double mu) => Objective + (mu * Barrier);
}

/// <summary>The multipliers of the rows and of the bounds, or changes to them. An absent bound's is zero.</summary>
internal sealed class Multipliers(int length, int rows)
{
    public double[] Rows { get; } = new double[rows];

    public double[] Lower { get; } = new double[length];

    public double[] Upper { get; } = new double[length];
}

/// <summary>A search direction, with how far it can be followed before a gap or a bound's multiplier reaches zero.</summary>
internal sealed class Direction(int length, int rows)
{
    public double[] Values { get; } = new double[length];

    public Multipliers Multipliers { get; } = new(length, rows);

    public double PrimalReach { get; set; }

    public double DualReach { get; set; }
}
