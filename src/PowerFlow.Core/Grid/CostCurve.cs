using System.Collections.Immutable;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>Cost per hour as a function of output: a polynomial, or piecewise linear. Curves with the same data are equal.</summary>
public sealed record CostCurve
{
    private CostCurve(ImmutableArray<double> coefficients, ImmutableArray<(double Mw, double CostPerHour)> points) =>
        (Coefficients, Points) = (coefficients, points);

    /// <summary>No cost at any output.</summary>
    public static CostCurve Free { get; } = new([], []);

    /// <summary>A polynomial's coefficients, the constant first and the last one not zero. Empty for a piecewise-linear curve.</summary>
    public ImmutableArray<double> Coefficients { get; }

    /// <summary>A piecewise-linear curve's points, by rising output. Empty for a polynomial.</summary>
    public ImmutableArray<(double Mw, double CostPerHour)> Points { get; }

    /// <summary>Whether the curve is given by <see cref="Points"/>.</summary>
    public bool IsPiecewiseLinear => !Points.IsEmpty;

    /// <summary>The cost of one start, as a file gave it. No study here chooses the commitment, so none charges it.</summary>
    public double StartupCost { get; init; }

    /// <summary>The cost of one stop, likewise.</summary>
    public double ShutdownCost { get; init; }

    /// <summary>A fixed price per MWh.</summary>
    /// <exception cref="InputException">The price is not finite.</exception>
    public static CostCurve Linear(double pricePerMwh) => Polynomial(0, pricePerMwh);

    /// <summary>The curve <c>perMwSquared P^2 + perMwh P + perHour</c>, with P in MW.</summary>
    /// <exception cref="InputException">A coefficient is not finite.</exception>
    public static CostCurve Quadratic(double perMwSquared, double perMwh, double perHour) => Polynomial(perHour, perMwh, perMwSquared);

    /// <summary>A polynomial of any degree in MW.</summary>
    /// <param name="constantFirst">The coefficients of 1, P, P^2 and so on.</param>
    /// <exception cref="InputException">A coefficient is not finite.</exception>
    public static CostCurve Polynomial(params ReadOnlySpan<double> constantFirst)
    {
        foreach (double coefficient in constantFirst)
        {
            if (!double.IsFinite(coefficient))
                throw new InputException("cost curve", Invariant($"a coefficient is {coefficient}; it must be finite"));
        }
        return new([.. constantFirst.TrimEnd(0.0)], []);
    }

    /// <summary>Straight lines between neighbouring points. The end segments extend and the points limit nothing.</summary>
    /// <param name="points">Two or more, by rising output. They need not be convex.</param>
    /// <exception cref="InputException">There are fewer than two points, one is not finite, or the outputs do not rise.</exception>
    public static CostCurve PiecewiseLinear(params ReadOnlySpan<(double Mw, double CostPerHour)> points) =>
        FaultOf(points) is { } fault ? throw new InputException("cost curve", fault) : new([], [.. points]);

    /// <summary>The cost per hour at an output in MW.</summary>
    public double CostPerHour(double mw) =>
        IsPiecewiseLinear ? Line<Real>(SegmentAt(mw), mw).Value : Formulas.Polynomial<Real>(Coefficients.AsSpan(), mw, unit: 1).Value;

    /// <summary>Whether another curve has the same data.</summary>
    public bool Equals(CostCurve? other) =>
        other is not null && Coefficients.SequenceEqual(other.Coefficients) && Points.SequenceEqual(other.Points)
        && StartupCost.Equals(other.StartupCost) && ShutdownCost.Equals(other.ShutdownCost);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Coefficients.LastOrDefault(), Points.LastOrDefault());

    /// <inheritdoc/>
    public override string ToString() =>
        IsPiecewiseLinear ? string.Join(" ", Points.Select(point => Invariant($"({point.Mw}, {point.CostPerHour})")))
        : Coefficients.IsEmpty ? "0"
        : string.Join(" + ", Coefficients.Select((c, power) => Invariant($"{c}{power switch { 0 => "", 1 => " P", _ => $" P^{power}" }}")));

    /// <summary>The segment that an output lies on; at a point, the one that begins there.</summary>
    internal int SegmentAt(double mw)
    {
        int segment = 0;
        while (segment + 2 < Points.Length && Points[segment + 1].Mw <= mw)
            segment++;
        return segment;
    }

    /// <summary>The cost per hour on the line through a point and the next.</summary>
    internal T Line<T>(int segment, T mw)
        where T : struct, IScalar<T> =>
        Points[segment].CostPerHour + Slope(segment) * (mw - Points[segment].Mw);

    /// <summary>The price per MWh between a point and the next.</summary>
    internal double Slope(int segment) =>
        (Points[segment + 1].CostPerHour - Points[segment].CostPerHour) / (Points[segment + 1].Mw - Points[segment].Mw);

    /// <summary>Why points make no curve, or null if they make one.</summary>
    internal static string? FaultOf(ReadOnlySpan<(double Mw, double CostPerHour)> points)
    {
        if (points.Length < 2)
            return "a piecewise-linear cost needs at least two points";
        for (int k = 0; k < points.Length; k++)
        {
            if (!double.IsFinite(points[k].Mw) || !double.IsFinite(points[k].CostPerHour))
                return Invariant($"point {k + 1} is not finite");
            if (k > 0 && points[k].Mw <= points[k - 1].Mw)
                return Invariant($"the points must rise in output, but {points[k].Mw} follows {points[k - 1].Mw}");
        }
        return null;
    }
}
