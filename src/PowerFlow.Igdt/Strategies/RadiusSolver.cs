using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>Solves the <see cref="RadiusProblem"/>s behind one answer, and counts their iterations.</summary>
internal sealed class RadiusSolver(BaseCase baseCase, RadiusProblem problem, OpfSession session, CancellationToken cancellation)
{
    /// <summary>The share of the range over which a move of the radius changes so many limits that a cold start is quicker.</summary>
    private const double LongestWarmMove = 0.7;

    public int Iterations { get; private set; }

    public RadiusPoint AtFixedRadius(double target, double radius, OpfResult start) => Run(new Aim(target, 1, 0, radius, radius), start);

    /// <summary>
    /// From the base case, a distant answer is sought afresh, about where the slope of the cost puts it. So is one to which the base
    /// case's prices show no way, unless the target leaves no margin.
    /// </summary>
    public RadiusPoint RunFirst(Aim aim, OpfResult start)
    {
        double slope = baseCase.Strategy.Sign() * baseCase.Sizes.Slope;
        double radius = Math.Min((aim.Target - baseCase.Cost) / slope, baseCase.Range);
        bool isFar = radius > LongestWarmMove * baseCase.Range || (baseCase.Sizes.IsFlat && aim.LeastRadius == 0);
        if (start != baseCase.Result || !isFar)
            return Run(aim, start);

        // At the end of the range it is the weight that scales the prices, and they are best left as they are.
        Aim scaled = radius < baseCase.Range ? aim : aim with { Weight = 1, RadiusPrice = aim.RadiusPrice / aim.Weight };
        RadiusPoint point = Run(scaled with { Guess = (radius, baseCase.Cost + slope * radius - aim.Target) }, start);
        return point.Dispatch.IsSolved ? point : Run(aim, start);
    }

    public RadiusPoint Run(Aim aim, OpfResult start)
    {
        RadiusPoint point = problem.Solve(aim, session.StartFrom(start), cancellation);
        Iterations += point.Dispatch.Iterations;
        return point;
    }
}
