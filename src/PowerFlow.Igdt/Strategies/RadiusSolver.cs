using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>Solves the <see cref="RadiusProblem"/>s behind one answer, and counts their iterations.</summary>
internal sealed class RadiusSolver(BaseCase baseCase, RadiusProblem problem, OpfSession session, CancellationToken cancellation)
{
    private RadiusPoint? timedOut;

    public int Iterations { get; private set; }

    public bool IsOutOfTime => timedOut is not null;

    public RadiusPoint AtFixedRadius(double target, double radius, OpfResult? start) => Run(new Aim(target, 1, 0, radius, radius), start);

    /// <summary>
    /// From the base case, the radius starts where the slope of the cost puts the answer. The solver then sees how far it has to go.
    /// </summary>
    public RadiusPoint RunFirst(Aim aim, OpfResult start)
    {
        if (start != baseCase.Result)
            return Run(aim, start);
        double slope = baseCase.Strategy.Sign() * baseCase.Sizes.Slope, radius = (aim.Target - baseCase.Cost) / slope;

        // At the end of the range it is the weight that scales the prices, and they are best left as they are.
        Aim guessed = radius < aim.MostRadius ? aim with { Guess = (radius, 0) } : aim with
        {
            Weight = 1,
            RadiusPrice = aim.RadiusPrice / aim.Weight,
            Guess = (aim.MostRadius, slope * (aim.MostRadius - radius)),
        };
        return Run(guessed, start);
    }

    /// <summary>Cold without a start. Once a solve has run out of time, every other way to the answer fails with it at once.</summary>
    public RadiusPoint Run(Aim aim, OpfResult? start)
    {
        if (timedOut is not null)
            return timedOut;
        RadiusPoint point = problem.Solve(aim, session.StartFrom(start), cancellation);
        Iterations += point.Dispatch.Iterations;
        if (point.Dispatch.Status == SolveStatus.NotConverged && point.Dispatch.SolveTime >= session.Study.Options.TimeLimit)
            timedOut = point;
        return point;
    }
}
