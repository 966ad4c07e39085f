using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;
using static PowerFlow.Core.Modeling.Expr;

namespace PowerFlow.Core.Tests.InteriorPoint;

/// <summary>Numbered problems are from Hock and Schittkowski (1981). Each is solved with both factorisations.</summary>
public class TextbookProblemTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<LinearSolver> Solvers => [LinearSolver.Auto, LinearSolver.Lu];

    internal static (Model Model, Variable[] X, Constraint Product) Problem71(double least = 25)
    {
        var model = new Model();
        var x = new[] { 1.0, 5, 5, 1 }.Select(start => model.AddVariable(1, 5, start)).ToArray();
        model.Minimize(x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]);
        var product = model.AddConstraint(least, x[0] * x[1] * x[2] * x[3], Infinity);
        model.AddEquation(Sum(x.Select(Square)), 40);
        return (model, x, product);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Problem_71_has_its_published_optimum_and_multipliers(LinearSolver solver)
    {
        var (model, x, product) = Problem71();

        var solution = Solved(model, solver);

        Assert.All(x.Zip([1, 4.7429996, 3.8211500, 1.3794083]), pair => Assert.Equal(pair.Second, solution.Value(pair.First), 1e-5));
        Assert.Equal(0.5522937, solution.Multiplier(product), 1e-5);
        Assert.Equal(1.0878712, solution.Multiplier(x[0]), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Rosenbrocks_valley_is_followed_without_any_constraint(LinearSolver solver)
    {
        var model = new Model();
        var x = Free(model, -1.2, 1);
        model.Minimize(100 * Square(x[1] - Square(x[0])) + Square(1 - x[0]));

        var solution = Solved(model, solver);

        Assert.All(x, variable => Assert.Equal(1, solution.Value(variable), 1e-3));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Problem_39_with_equations_alone_reaches_minus_one(LinearSolver solver)
    {
        var model = new Model();
        var x = Free(model, 2, 2, 2, 2);
        model.Minimize(-x[0]);
        model.AddEquation(x[1] - Pow(x[0], 3), Square(x[2]));
        model.AddEquation(Square(x[0]) - x[1], Square(x[3]));

        Assert.Equal(1, Solved(model, solver).Value(x[0]), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Problem_100_with_inequalities_alone_has_its_published_optimum(LinearSolver solver)
    {
        var model = new Model();
        var x = Free(model, 1, 2, 0, 4, 0, 1, 1);
        var objective = Square(x[0] - 10) + 5 * Square(x[1] - 12) + Pow(x[2], 4) + 3 * Square(x[3] - 11) + 10 * Pow(x[4], 6)
            + 7 * Square(x[5]) + Pow(x[6], 4) - 4 * x[5] * x[6] - 10 * x[5] - 8 * x[6];
        model.Minimize(objective);
        model.AddConstraint(-Infinity, 2 * Square(x[0]) + 3 * Pow(x[1], 4) + x[2] + 4 * Square(x[3]) + 5 * x[4], 127);
        model.AddConstraint(-Infinity, 7 * x[0] + 3 * x[1] + 10 * Square(x[2]) + x[3] - x[4], 282);
        model.AddConstraint(-Infinity, 23 * x[0] + Square(x[1]) + 6 * Square(x[5]) - 8 * x[6], 196);
        model.AddConstraint(-Infinity, 4 * Square(x[0]) + Square(x[1]) - 3 * x[0] * x[1] + 2 * Square(x[2]) + 5 * x[5] - 11 * x[6], 0);

        Assert.Equal(680.6300573, Solved(model, solver).Value(objective), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_concave_objective_ends_at_a_minimum_not_at_the_maximum_beside_the_start(LinearSolver solver)
    {
        var model = new Model();
        var x = model.AddVariable(-10, 10, 0.01);
        model.Minimize(-Square(x));

        Assert.Equal(10, Math.Abs(Solved(model, solver).Value(x)), 1e-4);
    }

    // Waechter and Biegler (2000): every method that keeps to the linearised equations jams here, so only restoration gets through.
    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_counterexample_to_line_search_methods_is_solved(LinearSolver solver)
    {
        var model = new Model();
        Variable x = model.AddVariable(-Infinity, Infinity, -3);
        Variable s = model.AddVariable(0, Infinity, 1), t = model.AddVariable(0, Infinity, 1);
        model.Minimize(x);
        model.AddEquation(Square(x) + 1, s);
        model.AddEquation(x - t, 1);

        Assert.Equal(1, Solved(model, solver).Value(x), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_degenerate_problem_with_repeated_equations_and_no_interior_is_solved(LinearSolver solver)
    {
        var model = new Model();
        Variable x = model.AddVariable(0, Infinity, 1), y = model.AddVariable(0, Infinity, 1), z = model.AddVariable(0, 5, 1);
        model.Minimize(Square(x - 3) + Square(y - 1) - z);
        model.AddEquation(x + y, 2);
        model.AddEquation(2 * x + 2 * y, 4);
        model.AddConstraint(-Infinity, z, 0);

        var solution = Solved(model, solver);

        Assert.Equal(2, solution.Value(x), 2e-3); // The bound on y holds with a zero multiplier, so the error is the root of the tolerance.
        Assert.Equal(0, solution.Value(z), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void An_infeasible_problem_ends_at_its_least_violation(LinearSolver solver)
    {
        var model = new Model();
        var x = Free(model, 0.3, 0.1);
        model.Minimize(x[0]);
        model.AddConstraint(-Infinity, Square(x[0]) + Square(x[1]), 1);
        model.SetViolationCosts([(model.AddConstraint(3, x[0] + x[1], Infinity).Index, 1)]);

        var result = new SearchPolicy(new SolverOptions { LinearSolver = solver }).Solve(model, null, default);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal(Math.Sqrt(2), result.Solution.Value(x[0] + x[1]), 1e-4);
    }

    [Fact]
    public void An_unbounded_problem_is_not_called_solved()
    {
        var model = new Model();
        model.Minimize(model.AddVariable(-Infinity, 0, -1));

        Assert.Equal(SolveStatus.NotConverged, new SearchPolicy(new SolverOptions()).Solve(model, null, default).Status);
    }

    private static Variable[] Free(Model model, params double[] starts) =>
        [.. starts.Select(start => model.AddVariable(-Infinity, Infinity, start))];

    private static Solution Solved(Model model, LinearSolver solver)
    {
        var result = new SearchPolicy(new SolverOptions { LinearSolver = solver }).Solve(model, null, default);
        Assert.Equal(SolveStatus.Solved, result.Status);
        return result.Solution;
    }
}
