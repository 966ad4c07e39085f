using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Tests.Strategies;

public class TimeLimitTests
{
    private static readonly OptimalPowerFlow Study = Grids.Plate(unitMaxMw: 260).OptimalPowerFlow();

    [Fact]
    public void A_run_that_reaches_the_time_limit_is_a_strategys_last()
    {
        var (first, later) = RunTwice(Study.WithTimeLimit(TimeSpan.FromTicks(1)));

        Assert.Equal("the time limit was reached", first.Dispatch.Message);
        Assert.Same(first, later);
    }

    [Fact]
    public void A_run_that_fails_in_good_time_is_followed_by_others()
    {
        var (first, later) = RunTwice(Study.WithTimeLimit(TimeSpan.FromDays(1)).WithMaxIterations(1));

        Assert.Equal(SolveStatus.NotConverged, first.Dispatch.Status);
        Assert.NotSame(first.Dispatch, later.Dispatch);
    }

    private static (RadiusPoint First, RadiusPoint Later) RunTwice(OptimalPowerFlow limited)
    {
        InfoGapResult sound = Study.RiskAverse(0.05).Solve();
        var solver = new RadiusSolver(sound.BaseCase, new(sound.BaseCase, Corner.Usual(sound.BaseCase)), limited.CreateSession(), default);
        return (solver.AtFixedRadius(sound.TargetCost, 0.1, sound.Base), solver.AtFixedRadius(sound.TargetCost, 0.2, sound.Base));
    }
}
