namespace PowerFlow.Core.InteriorPoint.Blocking;

/// <summary>An unknown's gaps to its two bounds, and their multipliers. An absent bound has an infinite gap and no multiplier.</summary>
internal readonly record struct BoundPair(double LowerGap, double UpperGap, double Lower, double Upper)
{
    /// <summary>How fast the force of the bounds falls as the unknown rises, to first order.</summary>
    public double Curvature => (Lower / LowerGap) + (Upper / UpperGap);

    /// <summary>The force at which both products meet their targets while the unknown stays.</summary>
    public double ForceFor(double lowerTarget, double upperTarget) => (lowerTarget / LowerGap) - (upperTarget / UpperGap);

    /// <summary>The multipliers that, to first order, bring both products to a target as the unknown changes.</summary>
    public (double Lower, double Upper) MultipliersFor(double target, double change) =>
        ((target - (Lower * change)) / LowerGap, (target + (Upper * change)) / UpperGap);

    /// <summary>The targets for which those first-order equations lead to another pair.</summary>
    public (double Lower, double Upper) TargetsFor(in BoundPair end, double change) =>
        (Product(LowerGap, end.Lower) + (Lower * change), Product(UpperGap, end.Upper) - (Upper * change));

    private static double Product(double gap, double multiplier) => double.MinNative(gap, 1e100) * multiplier;
}
