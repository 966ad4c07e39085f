using System.Collections.Immutable;
using MathNet.Numerics.Interpolation;
using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt;

/// <summary>The radius against the tolerance: the answers to a row of targets. Immutable.</summary>
public sealed partial class InfoGapCurve
{
    private readonly BaseCase baseCase;

    internal InfoGapCurve(BaseCase baseCase, ImmutableArray<InfoGapResult> points) => (this.baseCase, Points) = (baseCase, points);

    /// <summary>The question that was asked.</summary>
    public Strategy Strategy => baseCase.Strategy;

    /// <summary>The least-cost dispatch at the forecast, which all points share.</summary>
    public OpfResult Base => baseCase.Result;

    /// <summary>The answers, each with its own status and dispatch.</summary>
    public ImmutableArray<InfoGapResult> Points { get; }

    /// <summary>Estimates the radius at a tolerance, along a straight line between the solved points on either side of it.</summary>
    /// <returns>NaN outside the solved points.</returns>
    public double RadiusAt(double tolerance)
    {
        InfoGapResult[] solved =
            [.. Points.Where(point => point.IsSolved).DistinctBy(point => point.Tolerance).OrderBy(point => point.Tolerance)];
        if (solved.Length == 0 || !(tolerance >= solved[0].Tolerance && tolerance <= solved[^1].Tolerance))
            return double.NaN;
        double[] tolerances = [.. solved.Select(point => point.Tolerance)], radii = [.. solved.Select(point => point.Radius)];
        return solved.Length == 1 ? radii[0] : LinearSpline.InterpolateSorted(tolerances, radii).Interpolate(tolerance);
    }
}
