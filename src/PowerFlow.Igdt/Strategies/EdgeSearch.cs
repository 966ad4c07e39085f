namespace PowerFlow.Igdt.Strategies;

/// <summary>Finds the radius beyond which nothing is feasible, and the least-cost dispatch there.</summary>
/// <remarks>
/// A point with a price on its radius is the least-cost one at that radius, whatever the price. But where the radius cannot yield to the
/// push, the push shows in the point's prices.
/// </remarks>
internal sealed class EdgeSearch(BaseCase baseCase, RadiusSolver solver)
{
    /// <summary>Squared, the further factor that leaves the lesser term of the objective no say in the radius.</summary>
    private const double Dominance = 200;

    // A firm push, in slopes of the cost, and the weight of the cost against it. The cost is still found accurately.
    private const double FirmPrice = 1000;
    private const double FirmWeight = 0.2;

    /// <summary>How many hairs short of the edge that push may end, where cost rises more steeply still.</summary>
    private const double WideBerth = 20;

    private double Hair => baseCase.Accuracy * baseCase.Range;

    /// <summary>Pushes the radius out whatever it costs, within an aim's bounds.</summary>
    public RadiusPoint Push(Aim aim, RadiusPoint from)
    {
        // Only raising one term would make multipliers huge. Only lowering the other would make them tiny, and contact with a bound vague.
        Aim utmost = aim with { Weight = aim.Weight / Dominance, RadiusPrice = aim.RadiusPrice * Dominance };
        RadiusPoint edge = solver.Run(utmost, from.Dispatch);
        if (edge.Dispatch.IsSolved)
            return edge;
        RadiusPoint halfway = solver.Run(Firm(aim), from.Dispatch);
        return halfway.Dispatch.IsSolved ? solver.Run(utmost, halfway.Dispatch) : edge;
    }

    /// <summary>
    /// The least-cost dispatch a hair short of the edge, with its own prices. With the radius fixed there the problem has next to no
    /// interior and solves only from close by, so a distant edge is first approached by a push against a cap. If a solve fails, the
    /// point before it serves.
    /// </summary>
    public RadiusPoint JustInside(double target, RadiusPoint from, RadiusPoint edge)
    {
        double radius = Math.Max(0, edge.Radius - Hair);
        RadiusPoint near = from.Radius >= radius ? from : Approach(Firm(new Aim(target, 0, 0, 0, radius)), from, edge);
        if (!near.Dispatch.IsSolved || near.Radius < radius - WideBerth * Hair)
            return edge;

        // Short of the cap, cost rises as steeply as the push, so those prices are the true ones.
        if (!Reaches(near, radius))
            return near;
        RadiusPoint least = solver.AtFixedRadius(target, radius, near.Dispatch);
        return least.Dispatch.IsSolved ? least : near;
    }

    /// <summary>
    /// The push to the edge gave cost no say, and may have strayed into the basin of a dearer minimum. So the way from a least-cost point
    /// comes first, and the way back from the edge only if that ends short.
    /// </summary>
    private RadiusPoint Approach(Aim capped, RadiusPoint from, RadiusPoint edge)
    {
        RadiusPoint outwards = solver.Run(capped, from.Dispatch);
        if (outwards.Dispatch.IsSolved && Reaches(outwards, capped.MostRadius))
            return outwards;
        RadiusPoint inwards = solver.Run(capped, edge.Dispatch);
        return Objective(inwards) < Objective(outwards) ? inwards : outwards;

        double Objective(RadiusPoint point) =>
            point.Dispatch.IsSolved ? capped.Weight * point.Dispatch.Cost + capped.RadiusPrice * point.Radius : double.PositiveInfinity;
    }

    private bool Reaches(RadiusPoint point, double radius) => point.Radius >= radius - Hair / 10;

    private Aim Firm(Aim aim) => aim with { Weight = FirmWeight, RadiusPrice = -FirmPrice * baseCase.Sizes.Slope };
}
