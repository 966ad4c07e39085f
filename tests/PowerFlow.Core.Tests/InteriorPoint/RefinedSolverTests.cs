using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.InteriorPoint.Kkt;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.InteriorPoint;

/// <summary>Random quadratic programmes with equations, short inequalities and one long one, against their dense Newton systems.</summary>
public class RefinedSolverTests
{
    private const int Variables = 24, Rows = 16;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Both_factorisations_solve_the_unreduced_system(int seed)
    {
        var random = new Random(seed);
        var (solver, _, dense) = Build(random, curvature: 3);
        var b = Vector<double>.Build.Dense(Variables + Rows, _ => random.NextDouble() - 0.5);
        var expected = dense.Solve(b);

        foreach (bool factored in Factorisations(solver))
        {
            double[] dx = new double[Variables], dy = new double[Rows];
            double error = solver.Solve(b.ToArray()[..Variables], b.ToArray()[Variables..], dx, dy, 1e-11);

            Assert.True(factored);
            Assert.InRange(error, 0, 1e-9);
            Assert.InRange((expected - Vector<double>.Build.Dense([.. dx, .. dy])).InfinityNorm() / expected.InfinityNorm(), 0, 1e-8);
        }
    }

    [Fact]
    public void The_inertia_and_the_curvature_test_both_tell_a_minimum_from_a_saddle()
    {
        var verdicts = new HashSet<bool>();
        for (int seed = 0; seed < 40; seed++)
        {
            var (solver, form, dense) = Build(new Random(seed), curvature: 0.1 + seed / 40.0);
            bool minimum = dense.Evd(Symmetricity.Symmetric).EigenValues.Count(value => value.Real < 0) == Rows;
            verdicts.Add(minimum);

            Assert.Equal(minimum, solver.FactorSymmetric());
            Assert.True(solver.FactorLu(keepPivots: false));
            Assert.Equal(minimum, new CurvatureTest(form, solver).IsPositive());
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void The_lu_takes_the_step_when_the_symmetric_factors_keep_failing()
    {
        var model = TextbookProblemTests.Problem71().Model;
        var evaluator = new ModelEvaluator(model);
        var (form, solver) = (new StandardForm(evaluator, elastic: false, new()), new RefinedSolver(model, evaluator));
        var method = new BarrierMethod(form, solver, new());
        form.ReadBounds(model);
        StartingPoint.Cold(method, [.. model.Start], mu: 1, margin: 0.1);
        form.Measure(method.Point);
        form.Differentiate(method.Point, method.Multipliers.Rows);
        var system = new NewtonSystem(form, solver, new()) { Accuracy = 1e-10 };
        system.Reset();
        double[] Step(double errorInFactors)
        {
            var step = new Direction(form.Length, form.Rows);
            system.Factor(method.Point, method.Multipliers, leastShift: 10);
            solver.Shift(errorInFactors);
            solver.FactorSymmetric();
            solver.Shift(-errorInFactors);
            system.Solve(method.Multipliers, method.Point.Residual, 0, refine: true, step);
            return step.Values;
        }

        double[] sound = Step(0);
        var spoilt = Enumerable.Range(0, 5).Select(_ => (Values: Step(1e5), solver.UsesLu)).ToList();

        Assert.Equal([false, false, false, false, true], spoilt.Select(step => step.UsesLu));
        Assert.Equal(sound, spoilt[^1].Values, (a, b) => Math.Abs(a - b) < 1e-5);
    }

    private static IEnumerable<bool> Factorisations(RefinedSolver solver)
    {
        yield return solver.FactorSymmetric();
        yield return solver.FactorLu(keepPivots: false);
    }

    private static (RefinedSolver, StandardForm, Matrix<double>) Build(Random random, double curvature)
    {
        var model = new Model();
        var x = Enumerable.Range(0, Variables).Select(_ => model.AddVariable(-1, 1, 0)).ToArray();
        var dense = Matrix<double>.Build.Dense(Variables + Rows, Variables + Rows);
        double Entry(int i, int j) => dense[i, j] = dense[j, i] = random.NextDouble() - 0.5;
        model.Minimize(Expr.Sum(Enumerable.Range(1, Variables - 1).Select(k => Entry(k, k - 1) * x[k] * x[k - 1])));
        for (int row = 0; row < Rows; row++)
        {
            int[] columns = row == 0 ? [.. Enumerable.Range(0, Variables)] : [row, row + 3, row + 8];
            model.AddConstraint(row % 2 == 0 ? -1 : 1, Expr.Sum(columns.Select(k => Entry(Variables + row, k) * x[k])), 1);
        }

        var evaluator = new ModelEvaluator(model);
        var form = new StandardForm(evaluator, elastic: false, new());
        form.ReadBounds(model);
        var solver = new RefinedSolver(model, evaluator);
        evaluator.EvaluateJacobianAndHessian(new double[Variables], new double[Rows], 1);
        for (int k = 0; k < Variables; k++)
            dense[k, k] = solver.VariableDiagonal[k] = curvature;
        for (int row = 0; row < Rows; row++)
            dense[Variables + row, Variables + row] = -(solver.RowDiagonal[row] = row % 2 == 0 ? Math.Pow(10, random.Next(-6, 6)) : 1e-9);
        solver.Assemble();
        return (solver, form, dense);
    }
}
