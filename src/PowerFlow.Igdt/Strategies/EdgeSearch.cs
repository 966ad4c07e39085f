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

    /// <summary>Squared, the further factor for a push that ends too far from the edge.</summary>
    private const double Firmer = 3;

    /// <summary>How many hairs short of the edge a firm push may end, where cost rises more steeply still.</summary>
    private const double WideBerth = 20;

    private double Hair => baseCase.Accuracy * baseCase.Range;

    /// <summary>Pushes the radius out whatever it costs, within an aim's bounds.</summary>
    public RadiusPoint Push(Aim aim, RadiusPoint from) => solver.Run(Stronger(aim, Dominance), from.Dispatch);

    /// <summary>
    /// A push from a dispatch follows its branch of solutions, and a few in a hundred of those end before others do. A push from cold is
    /// bound to none, so an edge stands only if that gets no further.
    /// </summary>
    /// <returns>The further edge, and a least-cost point from which to approach it.</returns>
    public (RadiusPoint From, RadiusPoint Edge) Confirm(Aim aim, RadiusPoint from, RadiusPoint edge)
    {
        RadiusPoint fresh = solver.Run(Firm(aim), start: null);
        if (!fresh.Dispatch.IsSolved)
            return (from, edge);
        if (fresh.Radius <= edge.Radius + Hair)
            return (fresh.Radius > from.Radius + Hair ? fresh : from, edge);
        RadiusPoint further = Push(aim, fresh);
        return (fresh, further.Dispatch.IsSolved && further.Radius > fresh.Radius ? further : fresh);
    }

    /// <summary>
    /// The least-cost dispatch a hair short of the edge, with its own prices. With the radius fixed there the problem has next to no
    /// interior and solves only from close by, so a distant edge is first approached by a push against a cap. If the solves fail, the
    /// point before them serves, and is marked as pushed.
    /// </summary>
    public (RadiusPoint Point, bool IsPushed) JustInside(double target, RadiusPoint from, RadiusPoint edge)
    {
        double radius = Math.Max(0, edge.Radius - Hair);
        Aim capped = Firm(new Aim(target, 0, 0, 0, radius));
        RadiusPoint near = from.Radius >= radius ? from : Approach(capped, from, edge);
        if (near.Dispatch.IsSolved && IsWide(near))
            near = solver.Run(Stronger(capped, Firmer), near.Dispatch);
        if (!near.Dispatch.IsSolved || IsWide(near))
            return (edge, true);

        // Short of the cap, cost rises as steeply as the push, so those prices are the true ones.
        if (near.Radius < radius - Hair / 10)
            return (near, false);

        RadiusPoint least = solver.AtFixedRadius(target, radius, near.Dispatch);
        return least.Dispatch.IsSolved ? (least, false) : (near, true);

        bool IsWide(RadiusPoint point) => point.Radius < radius - WideBerth * Hair;
    }

    /// <summary>
    /// Makes a push stronger by the square of a factor. Only raising one term would make multipliers huge. Only lowering the other would
    /// make them tiny, and contact with a bound vague.
    /// </summary>
    private static Aim Stronger(Aim aim, double factor) =>
        aim with { Weight = aim.Weight / factor, RadiusPrice = aim.RadiusPrice * factor };

    /// <summary>
    /// The push to the edge gave cost no say, and may have strayed into the basin of a dearer minimum. So the way from a least-cost point
    /// comes first, and the way back from the edge only if that ends more than a hair short.
    /// </summary>
    private RadiusPoint Approach(Aim capped, RadiusPoint from, RadiusPoint edge)
    {
        RadiusPoint outwards = solver.Run(capped, from.Dispatch);
        if (outwards.Dispatch.IsSolved && outwards.Radius >= capped.MostRadius - Hair)
            return outwards;
        RadiusPoint inwards = solver.Run(capped, edge.Dispatch);
        return Objective(inwards) < Objective(outwards) ? inwards : outwards;

        double Objective(RadiusPoint point) =>
            point.Dispatch.IsSolved ? capped.Weight * point.Dispatch.Cost + capped.RadiusPrice * point.Radius : double.PositiveInfinity;
    }

    private Aim Firm(Aim aim) => aim with { Weight = FirmWeight, RadiusPrice = -FirmPrice * baseCase.Sizes.Slope };
}
