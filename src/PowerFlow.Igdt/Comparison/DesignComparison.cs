using System.Collections.Immutable;

namespace PowerFlow.Igdt;

/// <summary>The answers of several designs to one absolute target. Immutable.</summary>
public sealed partial class DesignComparison
{
    internal DesignComparison(Strategy strategy, double targetCost, ImmutableArray<DesignResult> designs) =>
        (Strategy, TargetCost, Designs) = (strategy, targetCost, designs);

    /// <summary>The question that was asked.</summary>
    public Strategy Strategy { get; }

    /// <summary>The target that all share, per hour or over the horizon.</summary>
    public double TargetCost { get; }

    /// <summary>The answers, in the order in which the designs were given.</summary>
    public ImmutableArray<DesignResult> Designs { get; }

    /// <summary>The solved design with the largest risk-averse radius, or the smallest risk-seeking one. Null if there is none.</summary>
    /// <remarks>
    /// Leaving an outage out makes a design look better, so one takes part only if every other leaves out what it does. Among equal radii,
    /// as at the end of the range, the cheapest wins.
    /// </remarks>
    public DesignResult? Best
    {
        get
        {
            var rivals = Designs.Where(design => design.Result.Base.IsSolved)
                .Select(design => (Design: design, LeftOut: design.Result.Unsecured().ToHashSet())).ToList();
            return rivals.Where(one => one.Design.Result.IsSolved && rivals.TrueForAll(other => one.LeftOut.IsSubsetOf(other.LeftOut)))
                .Select(one => one.Design).MaxBy(design => (Strategy.Sign() * design.Result.Radius, -design.Result.Cost));
        }
    }
}

/// <summary>One design's part of a comparison. Immutable.</summary>
public sealed class DesignResult
{
    internal DesignResult(string name, InfoGapResult result, InfoGapCurve? curve) => (Name, Result, Curve) = (name, result, curve);

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>Its answer to the shared target. Its tolerance is relative to its own base cost.</summary>
    public InfoGapResult Result { get; }

    /// <summary>
    /// Its curve, if curves were asked for. Plot the designs against <see cref="InfoGapResult.TargetCost"/>, which they share.
    /// </summary>
    public InfoGapCurve? Curve { get; }
}
