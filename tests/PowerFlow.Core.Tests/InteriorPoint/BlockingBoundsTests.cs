using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.InteriorPoint.Blocking;
using PowerFlow.Core.InteriorPoint.Kkt;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Tests.InteriorPoint;

/// <summary>Warm steps that swap binding limits, on problems whose answers are known.</summary>
public class BlockingBoundsTests
{
    private const int Units = 40;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Dense_equations_with_a_zero_diagonal_are_solved(int seed)
    {
        var random = new Random(seed);
        int size = seed + 1;
        var dense = Matrix<double>.Build.Dense(size, size, (i, j) => i == j ? 0 : random.NextDouble() - 0.5);
        var x = Vector<double>.Build.Dense(size, _ => random.NextDouble());
        var system = new DenseSystem(24);
        for (int row = 0; row < size; row++)
            dense.Row(row).ToArray().CopyTo(system.Row(row));
        double[] b = (dense * x).ToArray();

        system.Solve(b);

        Assert.Equal(x, b, (expected, actual) => Math.Abs(expected - actual) < 1e-9);
    }

    // A variable, the slacks of a short and of a long row, each of which the Newton system treats in its own way.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Watched_unknowns_move_as_foretold_when_their_targets_change(int seed)
    {
        var random = new Random(seed);
        var (method, system) = Factored(random);
        var (form, multipliers) = (method.Form, method.Multipliers);
        int[] unknowns = [3, form.Variables + 1, form.Variables + 2, form.Variables + 3, 7];
        var probing = new NewtonSystem.Probing(system, unknowns.Length);
        Direction before = new(form.Length, form.Rows), after = new(form.Length, form.Rows), probed = new(form.Length, form.Rows);
        var (responses, row) = (Matrix<double>.Build.Dense(unknowns.Length, unknowns.Length), new double[unknowns.Length]);
        var forces = Vector<double>.Build.Dense(unknowns.Length);
        system.Solve(multipliers, method.Point.Residual, 0, refine: true, before);
        probing.Begin(method.Point.Residual, 0);

        foreach (var (place, unknown) in unknowns.Index())
        {
            probing.Watch(unknown, row);
            for (int other = 0; other <= place; other++)
                responses[place, other] = responses[other, place] = row[other];
            Assert.Equal(before.Values[unknown], probing.Change(place), 1e-7);
        }

        foreach (var (place, unknown) in unknowns.Index())
        {
            double lower = random.NextDouble(), upper = random.NextDouble();
            forces[place] = lower / method.Point.LowerGap[unknown] - upper / method.Point.UpperGap[unknown];
            probing.Retarget(place, lower, upper);
        }

        Assert.True(probing.Finish(multipliers, probed) && probing.Refine(multipliers, probed));
        system.Solve(multipliers, method.Point.Residual, 0, refine: true, after);

        Assert.Equal(responses * forces, unknowns.Select(k => after.Values[k] - before.Values[k]), Near);
        Assert.Equal(after.Values, probed.Values, Near);
        Assert.Equal(after.Multipliers.Lower, probed.Multipliers.Lower, Near);
        Assert.Equal(after.Multipliers.Rows, probed.Multipliers.Rows, Near);

        static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 1e-7;
    }

    // Minimises (v - wanted)^2 / 2 within bounds that are 1 away on both sides. The Newton step assumes the start's curvature of 0.2.
    [Theory]
    [InlineData(5, 1, 0, 4)]
    [InlineData(-3, -1, 2, 0)]
    [InlineData(0.5, 0.5, 0, 0)]
    public void The_condensed_problem_stops_an_unknown_at_its_bound_with_the_right_multiplier(
        double wanted, double change, double lower, double upper)
    {
        var start = new BoundPair(1, 1, 0.1, 0.1);
        var problem = new CondensedProblem(4);
        problem.Place(0, start, [1 / 1.2]);
        problem.SetStep(0, wanted / 1.2, 0, 0);

        Assert.True(problem.Solve(1, 1e-6));

        var targets = problem.Targets(0);
        double step = (wanted + targets.Lower - targets.Upper) / 1.2;
        Assert.Equal(change, step, 1e-4);
        Assert.Equal(lower, targets.Lower - 0.1 * step, 1e-4);
        Assert.Equal(upper, targets.Upper + 0.1 * step, 1e-4);
    }

    [Fact]
    public void The_condensed_problem_refuses_an_unknown_that_no_force_brings_within_its_bounds()
    {
        var problem = new CondensedProblem(4);
        problem.Place(0, new BoundPair(1, double.PositiveInfinity, 0.1, 0), [0]);
        problem.SetStep(0, -2, 0, 0);

        Assert.False(problem.Solve(1, 1e-6));
    }

    [Theory]
    [InlineData(23.5)]
    [InlineData(16.5)]
    public void Several_units_of_a_merit_order_are_swapped_in_fewer_iterations_than_by_plain_steps(double demand)
    {
        SearchResult Warm(LinearSolver choice)
        {
            var solver = new SearchPolicy(new SolverOptions { LinearSolver = choice });
            return solver.Solve(MeritOrder(demand), solver.Solve(MeritOrder(20.5), null, default).Solution, default);
        }

        SearchResult exact = Warm(LinearSolver.Auto), plain = Warm(LinearSolver.Lu);

        var expected = Enumerable.Range(0, Units).Select(k => Math.Clamp(demand - k, 0, 1));
        Assert.Equal(expected, exact.Solution.Values, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.InRange(exact.Iterations, 1, plain.Iterations - 1);
    }

    [Fact]
    public void Warm_iterations_allocate_nothing_and_do_not_depend_on_earlier_solves()
    {
        var allocated = new List<long>(1000);
        var listener = new Listener<SolverProgress>(_ => allocated.Add(GC.GetAllocatedBytesForCurrentThread()));
        var used = new SearchPolicy(new SolverOptions { Progress = listener });
        var start = used.Solve(MeritOrder(20.5), null, default).Solution;
        Assert.Equal(SolveStatus.Infeasible, used.Solve(MeritOrder(Units + 1), start, default).Status);
        allocated.Clear();

        var again = used.Solve(MeritOrder(33.5), start, default);

        Assert.InRange(allocated.Count, 3, 50);
        Assert.Equal(allocated[0], allocated[^1]);
        Assert.Equal(new SearchPolicy(new SolverOptions()).Solve(MeritOrder(33.5), start, default).Solution.Values, again.Solution.Values);
    }

    private static Model MeritOrder(double demand)
    {
        var model = new Model();
        var outputs = Enumerable.Range(0, Units).Select(_ => model.AddVariable(0, 1, 0.5)).ToArray();
        model.AddEquation(Expr.Sum(outputs.Select(output => 1.0 * output)), demand);
        model.Minimize(Expr.Sum(outputs.Select((output, k) => (10 + k) * output)));
        return model;
    }

    private static (BarrierMethod, NewtonSystem) Factored(Random random)
    {
        var model = new Model();
        var x = Enumerable.Range(0, 12).Select(_ => model.AddVariable(-1, 1, random.NextDouble() - 0.5)).ToArray();
        Expr Mix(IEnumerable<Variable> some) => Expr.Sum(some.Select(variable => (random.NextDouble() - 0.5) * variable));
        model.Minimize(Mix(x) + Expr.Sum(x.Select(variable => Expr.Square(variable))));
        model.AddEquation(Mix(x[..5]), 0.1);
        model.AddConstraint(-1, Mix(x[2..6]), 1);
        model.AddConstraint(-1, Mix(x), 1);
        model.AddConstraint(double.NegativeInfinity, Mix(x[5..8]), 1);
        var evaluator = new ModelEvaluator(model);
        var (form, solver) = (new StandardForm(evaluator, elastic: false, new()), new RefinedSolver(model, evaluator));
        var method = new BarrierMethod(form, solver, new());
        form.ReadBounds(model);
        StartingPoint.Cold(method, [.. model.Start], mu: 0.1, margin: 0.1);
        form.Evaluate(method.Point);
        form.Differentiate(method.Point, method.Multipliers.Rows);
        var system = new NewtonSystem(form, solver, new()) { Accuracy = 1e-12 };
        system.Reset();
        Assert.True(system.Factor(method.Point, method.Multipliers, leastShift: 0));
        return (method, system);
    }
}
