using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;
using static PowerFlow.Core.Tests.InteriorPoint.TextbookProblemTests;

namespace PowerFlow.Core.Tests.Studies.Search;

public class SearchPolicyTests
{
    [Fact]
    public void The_local_solver_stops_where_the_policy_goes_on_to_a_verdict()
    {
        var reports = new List<SolverProgress>();
        var options = new SolverOptions { Progress = new Listener<SolverProgress>(reports.Add) };
        var model = Problem71(least: 900).Model;

        var local = new LocalSolver(options).Minimise(model, new ColdStart(), Goal.Minimum, new(options, default));

        Assert.Equal(Termination.Stalled, local.Termination);
        Assert.DoesNotContain(reports, report => report.IsRestoring);
        Assert.Equal(SolveStatus.Infeasible, new SearchPolicy(options).Solve(model, null, default).Status);
    }

    [Theory]
    [InlineData(SearchEffort.Quick, true, 1)]
    [InlineData(SearchEffort.Normal, false, 1)]
    [InlineData(SearchEffort.Normal, true, -1)]
    [InlineData(SearchEffort.Thorough, false, -1)]
    public void A_warm_minimum_is_compared_with_a_cold_one_on_request(SearchEffort effort, bool checksFromCold, int side)
    {
        var search = new SearchPolicy(new() { Effort = effort });
        var upper = new SearchPolicy(new() { Effort = SearchEffort.Quick }).Solve(TwoWells(start: 1.2), null, default).Solution;

        var result = search.Solve(new(TwoWells(start: -1.2)) { WarmStart = upper, ChecksFromCold = checksFromCold }, default);

        Assert.Equal(side, Math.Sign(result.Solution.Values[0]));
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, -1)]
    public void A_relaxed_point_is_a_start(bool isOffered, int side)
    {
        var problem = new SearchProblem(TwoWells(start: 1.2)) { Relax = () => new(LowerBound: -1, isOffered ? [-1.2] : null) };

        Assert.Equal(side, Math.Sign(Solve(problem, SearchEffort.Thorough).Solution.Values[0]));
    }

    [Fact]
    public void A_small_gap_ends_the_search()
    {
        var problem = new SearchProblem(TwoWells(start: -1.2));
        var first = Solve(problem, SearchEffort.Quick);

        var bounded = Solve(problem with { Relax = () => new(first.Solution.Objective) }, SearchEffort.Thorough);

        Assert.Equal(first.Iterations, bounded.Iterations);
    }

    [Fact]
    public void A_proof_of_infeasibility_ends_the_search()
    {
        var problem = new SearchProblem(Problem71(least: 900).Model);

        var proven = Solve(problem with { Relax = () => new(double.PositiveInfinity) }, SearchEffort.Thorough);

        Assert.Equal((SolveStatus.Infeasible, Solve(problem, SearchEffort.Quick).Iterations), (proven.Status, proven.Iterations));
    }

    [Fact]
    public void An_ordinary_solve_asks_for_no_relaxation()
    {
        var problem = new SearchProblem(TwoWells(start: -1.2)) { Relax = () => throw new InvalidOperationException() };

        Assert.Equal(SolveStatus.Solved, Solve(problem, SearchEffort.Normal).Status);
    }

    [Fact]
    public void An_unknown_effort_is_refused() =>
        Assert.Throws<InputException>(() => LightRings.CheaperWithMoreLoad.OptimalPowerFlow().WithEffort((SearchEffort)7));

    private static SearchResult Solve(SearchProblem problem, SearchEffort effort) =>
        new SearchPolicy(new() { Effort = effort }).Solve(problem, default);

    // Minima near -1 and 1, of which the first is the lower.
    private static Model TwoWells(double start)
    {
        var model = new Model();
        var x = model.AddVariable(double.NegativeInfinity, double.PositiveInfinity, start);
        model.Minimize(Expr.Square(Expr.Square(x) - 1) + (0.3 * x));
        return model;
    }
}
