using PowerFlow.Core.Tests.Equations;
using PowerFlow.Core.Tests.Studies.Opf;
using static PowerFlow.Testing.LightRings;

namespace PowerFlow.Core.Tests.Studies.Search;

/// <summary>The reference costs are Ipopt's.</summary>
public class MultistartTests
{
    // From the usual start it ends at 4,038.78.
    private static readonly Network TwoMinima = Ring(
        [0, 15, 15, 0, 55, 35, 0, 60],
        [(1, -5, 400, 0.06, 19), (4, -30, 400, 0.1, 6), (7, -15, 200, 0.09, 7)],
        [
            (1, 2, 0.02, 0.2, 0.07), (2, 3, 0.03, 0.15, 0.19), (3, 4, 0.03, 0.15, 0.21), (4, 5, 0.004, 0.04, 0.07),
            (5, 6, 0.014, 0.14, 0.14), (6, 7, 0.024, 0.12, 0.17), (7, 8, 0.016, 0.16, 0.17), (8, 1, 0.013, 0.13, 0.16),
            (4, 8, 0.01, 0.05, 0.12),
        ]);

    // The usual start gets stuck, and goes on from a feasible point to 2,073.30, where Ipopt ends too.
    private static readonly Network DearAfterRestoration = Ring(
        [0, 0, 50, 30, 0, 0],
        [(1, -15, 300, 0.06, 23), (2, -10, 250, 0.02, 19), (5, -15, 350, 0.03, 14), (6, -10, 350, 0.06, 29)],
        [
            (1, 2, 0.014, 0.07, 0.2), (2, 3, 0.018, 0.09, 0.12), (3, 4, 0.01, 0.05, 0.07), (4, 5, 0.018, 0.09, 0.12),
            (5, 6, 0.006, 0.06, 0.18), (6, 1, 0.011, 0.11, 0.17),
        ]);

    // The violation has a local minimum of about 1 Mvar.
    private static readonly Network SeemsInfeasible = Ring(
        [30, 65, 0, 0, 0],
        [(3, -15, 350, 0.12, 7), (4, -10, 400, 0.08, 25), (5, -15, 350, 0.03, 22)],
        [
            (1, 2, 0.02, 0.1, 0.05), (2, 3, 0.028, 0.14, 0.17), (3, 4, 0.008, 0.08, 0.17), (4, 5, 0.026, 0.13, 0.04),
            (5, 1, 0.02, 0.1, 0.04), (2, 4, 0.034, 0.17, 0.19), (2, 3, 0.04, 0.2, 0.13),
        ]);

    // The same with about 4 Mvar, although no run meets any downward curvature on the way.
    private static readonly Network SeemsConvex = Ring(
        [19.5, 32.5, 13, 0, 0, 0, 45.5, 13],
        [(1, -5, 250, 0.09, 6), (4, -25, 350, 0.05, 24), (8, -20, 350, 0.12, 9)],
        [
            (1, 2, 0.01, 0.1, 0.12), (2, 3, 0.006, 0.06, 0.16), (3, 4, 0.038, 0.19, 0.09), (4, 5, 0.032, 0.16, 0.11),
            (5, 6, 0.016, 0.16, 0.05), (6, 7, 0.005, 0.05, 0.21), (7, 8, 0.007, 0.07, 0.2), (8, 1, 0.012, 0.06, 0.07),
        ]);

    // The starts that look for lower minima end at a violation here.
    private static readonly Network NeedsItsOwnStarts = Ring(
        [0, 0, 10, 60, 0],
        [(1, -30, 350, 0.04, 21), (3, -5, 350, 0.03, 8)],
        [
            (1, 2, 0.013, 0.13, 0.13), (2, 3, 0.04, 0.2, 0.19), (3, 4, 0.011, 0.11, 0.04), (4, 5, 0.02, 0.1, 0.18),
            (5, 1, 0.014, 0.14, 0.13),
        ]);

    // The first solve meets strong negative curvature, and the violation has a local minimum of over 15 Mvar.
    private static readonly Network SeemsFarFromFeasible = Ring(
        [35, 20, 0, 45, 25, 55, 40],
        [(4, -5, 200, 0.08, 7), (7, -5, 300, 0.03, 29)],
        [
            (1, 2, 0.01, 0.1, 0.13), (2, 3, 0.011, 0.11, 0.2), (3, 4, 0.008, 0.08, 0.07), (4, 5, 0.011, 0.11, 0.16),
            (5, 6, 0.005, 0.05, 0.19), (6, 7, 0.018, 0.18, 0.08), (7, 1, 0.014, 0.14, 0.09), (5, 4, 0.026, 0.13, 0.15),
        ]);

    [Fact]
    public void The_lower_of_two_minima_is_found() => Assert.Equal(3387.549, Feasible(TwoMinima).Cost, 0.01);

    [Fact]
    public void A_minimum_that_was_reached_through_restoration_is_bettered() =>
        Assert.InRange(Feasible(DearAfterRestoration).Cost, 0, 0.95 * 2073.30);

    [Fact]
    public void A_local_minimum_of_the_violation_does_not_pass_for_infeasibility() => Feasible(SeemsInfeasible);

    [Fact]
    public void Nor_does_a_small_surplus_that_looks_convex() => Feasible(SeemsConvex);

    [Fact]
    public void Nor_does_a_large_one_after_strong_nonconvexity() => Feasible(SeemsFarFromFeasible);

    [Fact]
    public void A_missed_solution_is_sought_from_starts_of_its_own() => Feasible(NeedsItsOwnStarts);

    // The unit beside the load and the two lines can supply 400 MW.
    [Fact]
    public void A_small_shortage_is_infeasible_without_another_start() =>
        AssertInfeasibleAtOnce(OpfGrids.Corridor().WithLoad(2, 402, 0).OptimalPowerFlow());

    // The units have 1,000 MW in all.
    [Theory]
    [InlineData(1800, false)]
    [InlineData(1001, true)]
    public void A_large_shortage_or_one_in_a_linear_model_is_infeasible_without_another_start(double loadMw, bool linear)
    {
        var study = TwoMinima.ScaleLoad(loadMw / 180).WithBranches((line, _) => line with { RatingMva = 1000 }).OptimalPowerFlow();

        AssertInfeasibleAtOnce(linear ? study.Linear() : study);
    }

    [Theory]
    [InlineData(SearchEffort.Quick, 4038.78)]
    [InlineData(SearchEffort.Thorough, 3387.55)]
    public void The_effort_decides_whether_the_first_minimum_stands(SearchEffort effort, double cost) =>
        Assert.Equal(cost, TwoMinima.OptimalPowerFlow().WithEffort(effort).Solve().Cost, 0.01);

    // The usual start ends 7 % dearer.
    [OutsideFact]
    public void A_large_grid_at_light_load_is_no_dearer_than_with_Ipopt() =>
        Assert.InRange(Feasible(Pglib("case1888_rte").ScaleLoad(0.8)).Cost, 0, 1_105_148.24);

    [OutsideFact]
    public void A_large_grid_with_small_angles_is_solved_at_light_load() => Feasible(Pglib("case1888_rte__sad").ScaleLoad(0.85));

    private static Network Pglib(string name) => Network.Load(TestPaths.Outside($"cases/pglib/pglib_opf_{name}.m"));

    private static void AssertInfeasibleAtOnce(OptimalPowerFlow study)
    {
        var restoring = new List<bool>();

        var result = study.WithProgress(new Listener<SolverProgress>(progress => restoring.Add(progress.IsRestoring))).Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.DoesNotContain(false, restoring.SkipWhile(isRestoring => !isRestoring));
    }

    private static OpfResult Feasible(Network network)
    {
        var result = network.OptimalPowerFlow().Solve();
        Assert.Equal(SolveStatus.Solved, result.Status);
        Circuits.AssertBalanced(result.State, toleranceMva: 2e-4);
        Assert.All(result.State.Buses, bus =>
            Assert.InRange(bus.VmPu, network.Bus(bus.Id).VMinPu - 1e-6, network.Bus(bus.Id).VMaxPu + 1e-6));
        Assert.All(result.State.Generators, unit => Assert.True(unit.QMvar >= network.Generator(unit.Row).QMinMvar - 1e-4));
        return result;
    }
}
