using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Modeling.Expr;

namespace PowerFlow.Core.Tests.Modeling;

public class DifferentiationTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_expressions_have_the_values_and_derivatives_of_finite_differences(int seed)
    {
        var random = new Random(seed);
        var model = new Model();
        var x = Enumerable.Range(0, 4).Select(_ => model.AddVariable(-1, 1, random.NextDouble() - 0.5)).ToArray();
        Expr[] bodies = [RandomExpression(random, x, 4), RandomExpression(random, x, 4), RandomExpression(random, x, 4)];
        model.AddConstraint(0, bodies[0], 1);
        model.AddEquation(bodies[1], 0);
        model.Minimize(bodies[2]);
        double[] point = [.. model.Start], weights = [0.7, -1.3, 2.1];
        var evaluator = new ModelEvaluator(model);
        const double H = 1e-4;
        double At(int row, int i, double di, int j = 0, double dj = 0) =>
            new Solution([.. point.Select((value, k) => value + (k == i ? di : 0) + (k == j ? dj : 0))], []).Value(bodies[row]);

        evaluator.EvaluateValues(point);
        evaluator.EvaluateJacobianAndHessian(point, weights, weights[2]);

        for (int i = 0; i < x.Length; i++)
        {
            for (int row = 0; row < bodies.Length; row++)
            {
                Assert.Equal(At(row, 0, 0), evaluator.Values[row], 1e-12);
                Assert.Equal(
                    (At(row, i, H) - At(row, i, -H)) / (2 * H), Entry(evaluator.JacobianPattern, evaluator.Jacobian, row, i), 1e-5);
            }

            for (int j = 0; j <= i; j++)
            {
                double expected = Enumerable.Range(0, bodies.Length).Sum(row =>
                    weights[row]
                    * (At(row, i, H, j, H) - At(row, i, H, j, -H) - At(row, i, -H, j, H) + At(row, i, -H, j, -H)) / (4 * H * H));
                Assert.Equal(expected, Entry(evaluator.HessianPattern, evaluator.Hessian, i, j), 1e-4);
            }
        }
    }

    [Fact]
    public void Terms_of_one_shape_share_a_pattern_and_each_keeps_its_own_numbers()
    {
        var model = new Model();
        for (int k = 0; k < 150; k++)
            model.AddEquation((k + 2) * Sin(model.AddVariable(-9, 9, 0.01 * k) + 3), 0);
        var evaluator = new ModelEvaluator(model);

        evaluator.EvaluateValues([.. model.Start]);

        Assert.Single(model.Rows.Nonlinear);
        Assert.All(Enumerable.Range(0, 150), k => Assert.Equal((k + 2) * Math.Sin(0.01 * k + 3), evaluator.Values[k], 1e-12));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(131)]
    public void Derivatives_that_fill_a_block_are_added_to_it_together(int count)
    {
        var pattern = new Pattern(2, 1, (x, k) => [k[0] * x[0] * x[1], Sin(x[0]) - Square(x[1])]);
        var model = new Model();
        for (int k = 0; k < count; k++)
            model.AddInstance(pattern, [model.AddColumn(0, 9, 0.01 * k), model.AddColumn(0, 9, 3)], [k], [AddRow(), AddRow()]);
        var evaluator = new ModelEvaluator(model);
        SlotRun[] runs = [default, .. evaluator.JacobianRuns().Skip(1).Select(run => new SlotRun(0, Offset(run)))];

        // Neighbours share a block.
        var slots = evaluator.SlotsOf([.. Enumerable.Range(0, count).Select(k => 4 * (k / 2))], runs);
        double[] blocks = new double[4 * count], expected = new double[4 * count];
        evaluator.EvaluateValuesAndJacobian([.. model.Start], slots, blocks);

        Assert.All(slots.Runs[1..], run => Assert.Equal(0, run.Quad));
        for (int k = 0; k < count; k++)
        {
            foreach (var (offset, derivative) in new[] { 3 * k, 0.01 * k * k, Math.Cos(0.01 * k), -6 }.Index())
                expected[4 * (k / 2) + offset] += derivative;
        }
        Assert.All(expected.Zip(blocks), pair => Assert.Equal(pair.First, pair.Second, 1e-10));

        int AddRow() => model.AddRow(0, 0);
        static int Offset(TermRun run) => 2 * run.Rows.Span[0] + run.Columns.Span[0];
    }

    [Fact]
    public void A_very_long_sum_does_not_overflow_the_stack()
    {
        var model = new Model();
        var x = model.AddVariable(0, 1, 0.5);
        var sum = Sum(Enumerable.Repeat<Expr>(x, 200_000));
        model.Minimize(sum);
        var evaluator = new ModelEvaluator(model);

        evaluator.EvaluateValues([0.5]);

        Assert.Equal(100_000, evaluator.Values[0]);
        Assert.Equal(100_000, new Solution([0.5], []).Value(sum));
    }

    [Fact]
    public void An_evaluator_takes_new_numbers_but_not_a_new_structure()
    {
        static Model Make(double factor, Func<Expr, Expr> function)
        {
            var model = new Model();
            model.Minimize(factor * function(model.AddVariable(0, 1, 0)));
            return model;
        }

        var evaluator = new ModelEvaluator(Make(2, Exp));

        Assert.False(evaluator.TryRebind(Make(2, Cos)));
        Assert.True(evaluator.TryRebind(Make(5, Exp)));
        evaluator.EvaluateValues([1]);
        Assert.Equal(5 * Math.E, evaluator.Values[0], 1e-12);
    }

    [Fact]
    public void A_variable_of_another_model_is_refused() =>
        Assert.Throws<ArgumentException>(() => new Model().Minimize(new Model().AddVariable(0, 1, 0)));

    private static double Entry(Core.Sparse.RowPattern pattern, double[] values, int row, int column) =>
        pattern.Row(row).IndexOf(column) is >= 0 and var offset ? values[pattern.Start[row] + offset] : 0;

    private static Expr RandomExpression(Random random, Variable[] x, int depth)
    {
        if (depth == 0)
            return random.Next(5) == 0 ? random.NextDouble() : x[random.Next(x.Length)];
        Expr a = RandomExpression(random, x, depth - 1), b = RandomExpression(random, x, depth - 1);
        return random.Next(14) switch
        {
            0 => a + b,
            1 => a - b,
            2 => a * b,
            3 => a / (2 + Square(b)),
            4 => -a,
            5 => Sin(a - b) * Cos(b - a),
            6 => Tan(Sin(a) / 2),
            7 => Acos(Cos(a) / 2) - b,
            8 => Atan(a * b),
            9 => Sqrt(1 + Square(a)),
            10 => Exp(-Square(a)),
            11 => Log(2 + Sin(a)),
            12 => Pow(Sin(a), 3),
            _ => Pow(2 + Cos(a), -0.7) * b,
        };
    }
}
