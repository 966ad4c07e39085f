using static PowerFlow.Testing.LightRings;

namespace PowerFlow.Core.Tests.Studies.Search;

/// <summary>A session on a grid with several minima is no dearer than a cold solve, and pays for that only where it has to.</summary>
public class BasinTests
{
    // A cold solve meets no nonconvexity at either load, but the way from 120 % down to 100 % does, and ends 2 % dearer.
    private static readonly Network SplitsWithLessLoad = Ring(
        [0, 30, 0, 25, 60, 20, 0, 10],
        [(2, -30, 250, 0.12, 27), (4, -10, 400, 0.04, 21), (7, -30, 400, 0.08, 9)],
        [
            (1, 2, 0.038, 0.19, 0.11), (2, 3, 0.017, 0.17, 0.16), (3, 4, 0.006, 0.06, 0.17), (4, 5, 0.038, 0.19, 0.13),
            (5, 6, 0.026, 0.13, 0.06), (6, 7, 0.02, 0.1, 0.14), (7, 8, 0.04, 0.2, 0.12), (8, 1, 0.01, 0.1, 0.21),
            (5, 7, 0.008, 0.04, 0.13),
        ]);

    [Fact]
    public void A_minimum_among_several_is_left_for_one_that_has_become_lower() =>
        AssertAsCold(Follow(CheaperWithMoreLoad, 1, 1.2)[^1]);

    [Fact]
    public void A_warm_start_across_nonconvex_ground_is_checked_from_cold() => AssertAsCold(Follow(SplitsWithLessLoad, 1.2, 1)[^1]);

    [Fact]
    public void Small_changes_add_up_to_a_check()
    {
        var results = Follow(CheaperWithMoreLoad, [.. Enumerable.Range(0, 51).Select(step => 1 + 0.005 * step)]);

        Assert.InRange(results[1].Iterations, 1, results[0].Iterations / 10);
        Assert.All(results, result => Assert.True(result.IsSolved));
        AssertAsCold(results[^1]);
    }

    [Fact]
    public void Signs_of_other_minima_go_with_a_result_to_another_session()
    {
        var first = CheaperWithMoreLoad.OptimalPowerFlow().Solve();

        AssertAsCold(CheaperWithMoreLoad.ScaleLoad(1.2).OptimalPowerFlow().CreateSession().StartFrom(first).Solve());
    }

    [Fact]
    public void Checks_end_once_a_plain_cold_solve_agrees()
    {
        var last = Follow(CheaperWithMoreLoad, 1, 1.2, 1.4, 1.6)[^1];

        Assert.InRange(last.Iterations, 1, last.Study.Solve().Iterations - 1);
    }

    // The check needs more iterations than the limit gives it.
    [Fact]
    public void A_warm_minimum_stands_if_the_cold_solve_finds_none()
    {
        var first = CheaperWithMoreLoad.OptimalPowerFlow().Solve();
        var study = CheaperWithMoreLoad.ScaleLoad(1.04).OptimalPowerFlow();

        var result = study.WithMaxIterations(5).CreateSession().StartFrom(first).Solve();

        Assert.Equal(SolveStatus.NotConverged, study.WithMaxIterations(5).Solve().Status);
        AssertAsCold(result, study);
    }

    private static OpfResult[] Follow(Network grid, params double[] loads)
    {
        var session = grid.OptimalPowerFlow().CreateSession();
        return Array.ConvertAll(loads, load => session.Resolve(grid.ScaleLoad(load)));
    }

    private static void AssertAsCold(OpfResult result, OptimalPowerFlow study = null)
    {
        Assert.Equal(SolveStatus.Solved, result.Status);
        Assert.Equal((study ?? result.Study).Solve().Cost, result.Cost, 0.05);
    }
}
