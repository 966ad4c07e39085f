using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;
using static PowerFlow.Core.Tests.InteriorPoint.TextbookProblemTests;

namespace PowerFlow.Core.Tests.InteriorPoint;

public class LocalSolverTests
{
    [Fact]
    public void The_limit_on_iterations_ends_a_solve_unsolved()
    {
        var result = new SearchPolicy(new SolverOptions { MaxIterations = 2 }).Solve(Problem71().Model, null, default);

        Assert.Equal(SolveStatus.NotConverged, result.Status);
        Assert.Contains("iterations", result.Message);
    }

    [Fact]
    public void The_time_limit_ends_a_solve_unsolved()
    {
        var result = new SearchPolicy(new SolverOptions { TimeLimit = TimeSpan.FromTicks(1) }).Solve(Problem71().Model, null, default);

        Assert.Equal(SolveStatus.NotConverged, result.Status);
        Assert.Contains("time", result.Message);
    }

    [Fact]
    public void Cancellation_takes_effect_before_the_next_iteration()
    {
        using var source = new CancellationTokenSource();
        int last = 0;
        var options = new SolverOptions
        {
            Progress = new Listener<SolverProgress>(progress =>
            {
                if ((last = progress.Iteration) == 3)
                    source.Cancel();
            }),
        };

        Assert.Throws<OperationCanceledException>(() => new SearchPolicy(options).Solve(Problem71().Model, null, source.Token));
        Assert.Equal(3, last);
    }

    [Fact]
    public void A_row_whose_multiplier_has_far_to_go_is_not_held_back_by_its_regularisation()
    {
        // The fixed variable makes the row steep, which softens it, while the free one hardly moves it.
        var model = new Model();
        Variable x = model.AddVariable(-10, 10, 0), fixedAtZero = model.AddVariable(0, 0, 0);
        var row = model.AddEquation(1e6 * fixedAtZero + 1e-3 * x, 5e-3);
        model.Minimize(-x);

        var result = new SearchPolicy(new SolverOptions { MaxIterations = 30 }).Solve(model, null, default);

        Assert.Equal(SolveStatus.Solved, result.Status);
        Assert.Equal(5, result.Solution.Value(x), 1e-3);
        Assert.Equal(-1000, result.Solution.Multiplier(row), 0.1);
    }

    [Fact]
    public void Iterations_allocate_nothing()
    {
        var allocated = new List<long>(1000);
        var listener = new Listener<SolverProgress>(_ => allocated.Add(GC.GetAllocatedBytesForCurrentThread()));
        var solver = new SearchPolicy(new SolverOptions { Progress = listener });
        solver.Solve(Problem71().Model, null, default);
        allocated.Clear();

        solver.Solve(Problem71().Model, null, default);

        Assert.InRange(allocated.Count, 4, 50);
        Assert.Equal(allocated[0], allocated[^1]);
    }

    [Theory]
    [InlineData(LinearSolver.Auto)]
    [InlineData(LinearSolver.Lu)]
    public void A_result_does_not_depend_on_what_was_solved_before(LinearSolver choice)
    {
        var options = new SolverOptions { LinearSolver = choice };
        var used = new SearchPolicy(options);
        Assert.Equal(SolveStatus.Infeasible, used.Solve(Problem71(least: 900).Model, null, default).Status);

        Assert.Equal(
            new SearchPolicy(options).Solve(Problem71().Model, null, default).Solution.Values,
            used.Solve(Problem71().Model, null, default).Solution.Values);
    }

    [Fact]
    public void A_warm_start_reaches_the_same_optimum_in_fewer_iterations()
    {
        var solver = new SearchPolicy(new SolverOptions());
        var first = solver.Solve(Problem71().Model, null, default);
        var (model, x, _) = Problem71(least: 25.2);

        SearchResult warm = solver.Solve(model, first.Solution, default), cold = solver.Solve(model, null, default);

        Assert.Equal(cold.Solution.Value(x[1]), warm.Solution.Value(x[1]), 1e-5);
        Assert.InRange(warm.Iterations, 1, cold.Iterations - 2);
    }

    [Theory]
    [InlineData(-2.8, -3)]
    [InlineData(2.8, 3)]
    public void A_variable_that_the_earlier_solution_lacks_starts_from_its_latest_guess(double guess, double nearestMinimum)
    {
        var solver = new SearchPolicy(new SolverOptions());
        var first = solver.Solve(Problem71().Model, null, default);
        var model = Problem71().Model;
        var added = model.AddVariable(-9, 9, -guess);
        model.Minimize(Expr.Square(Expr.Square(added) - 9));

        model.SetStart(added, guess);

        Assert.Equal(nearestMinimum, solver.Solve(model, first.Solution, default).Solution.Value(added), 1e-4);
        Assert.Throws<ArgumentException>(() => Problem71().Model.SetStart(added, guess));
    }

    [Theory]
    [InlineData(0, 1, 40)]
    [InlineData(-1, 0, -40)]
    public void A_new_variable_that_the_objective_holds_at_its_bound_costs_no_iteration(double lower, double upper, double price)
    {
        static Model Make(Func<Model, Expr> extra)
        {
            var model = new Model();
            Variable x = model.AddVariable(0, 2, 1), y = model.AddVariable(0, 2, 1);
            model.AddEquation(x * y, 1);
            model.Minimize(x + 2 * y + extra(model));
            return model;
        }

        var solver = new SearchPolicy(new SolverOptions());
        var first = solver.Solve(Make(_ => 0), null, default).Solution;
        Variable added = null;

        var plain = solver.Solve(Make(_ => 0), first, default);
        var held = solver.Solve(Make(model => price * (added = model.AddVariable(lower, upper, 0))), first, default);

        Assert.Equal(price, held.Solution.Multiplier(added), 1e-3);
        Assert.InRange(held.Iterations, 0, plain.Iterations);
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(0.3)]
    [InlineData(-5)]
    public void A_warm_solve_ends_within_bounds_beyond_which_the_model_is_undefined(double wanted)
    {
        static (Model Model, Variable X) Make(double wanted)
        {
            var model = new Model();
            Variable x = model.AddVariable(0.5, 2, 1), y = model.AddVariable(-9, 9, 0);
            model.AddEquation(y, Expr.Sqrt(x - 0.4));
            model.Minimize(Expr.Square(x - wanted) + 1e-9 * y);
            return (model, x);
        }

        var solver = new SearchPolicy(new SolverOptions());
        var (model, x) = Make(wanted);

        var warm = solver.Solve(model, solver.Solve(Make(1).Model, null, default).Solution, default);

        Assert.Equal(SolveStatus.Solved, warm.Status);
        Assert.InRange(warm.Solution.Value(x), Math.Max(0.5, wanted - 1e-5), Math.Max(0.5, wanted) + 1e-5);
    }

    [Fact]
    public void The_multiplier_of_a_fixed_variable_is_the_slope_of_the_optimum()
    {
        var model = new Model();
        Variable held = model.AddVariable(2, 2, 0), x = model.AddVariable(0, 100, 1);
        model.AddEquation(x, Expr.Square(held));
        model.Minimize(500 * x);

        Assert.Equal(2000, new SearchPolicy(new SolverOptions()).Solve(model, null, default).Solution.Multiplier(held), 1e-2);
    }
}
