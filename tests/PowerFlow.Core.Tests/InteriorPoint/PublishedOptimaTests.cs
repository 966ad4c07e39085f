namespace PowerFlow.Core.Tests.InteriorPoint;

/// <summary>PGLib-OPF's published costs, to their five digits, on grids that each try a different safeguard.</summary>
public class PublishedOptimaTests
{
    [OutsideTheory]
    [InlineData("case118_ieee__api", 2.4961e5, LinearSolver.Lu)]
    [InlineData("case240_pserc__sad", 3.4054e6, LinearSolver.Auto)]
    [InlineData("case300_ieee", 5.6522e5, LinearSolver.Auto)]
    [InlineData("case1888_rte", 1.4025e6, LinearSolver.Auto)] // It has another local optimum, 4 % dearer.
    public void The_published_optimum_is_found(string name, double cost, LinearSolver solver)
    {
        var result = Network.Load(TestPaths.Outside($"cases/pglib/pglib_opf_{name}.m")).OptimalPowerFlow().WithLinearSolver(solver).Solve();

        Assert.Equal(SolveStatus.Solved, result.Status);
        Assert.Equal(cost, result.Cost, 5e-5 * cost);
    }
}
