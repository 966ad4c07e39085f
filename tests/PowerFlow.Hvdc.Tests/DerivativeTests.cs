using PowerFlow.Core;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Hvdc.Tests;

public class DerivativeTests
{
    private const double Step = 1e-6;

    [Theory]
    [InlineData(PointKind.AcOptimization)]
    [InlineData(PointKind.LinearOptimization)]
    [InlineData(PointKind.LoadFlow)]
    public void Every_device_equation_has_the_derivatives_of_finite_differences(PointKind kind) =>
        AssertDerivatives(EveryDevice(), kind);

    [Theory]
    [InlineData(PointKind.AcOptimization, 0, false)]
    [InlineData(PointKind.AcOptimization, 200, false)]
    [InlineData(PointKind.AcOptimization, 200, true)]
    [InlineData(PointKind.LinearOptimization, 200, false)]
    public void Taps_and_shunts_that_are_decisions_have_the_derivatives_of_finite_differences(PointKind kind, double mva, bool isCurrent)
    {
        TransformerTap ratio = new() { Min = 0.9, Max = 1.1, IsDecision = true }, shift = new() { Min = -20, Max = 20, IsDecision = true };
        TransformerTap Tabled(TransformerTap tap) => tap with
        {
            Steps =
            [
                .. Enumerable.Range(0, 7).Select(k => new TapStep
                {
                    Setting = double.Lerp(tap.Min, tap.Max, k / 6.0),
                    RFactor = 1 + 0.05 * k,
                    XFactor = 1 + 0.02 * (k - 3) * (k - 3),
                    BFactor = 1 - 0.03 * k,
                    RatioFactor = 1 + 0.004 * k * k,
                }),
            ],
        };
        (TransformerTap Ratio, TransformerTap Shift)[] taps =
            [(ratio, null), (null, shift), (ratio, shift), (Tabled(ratio), null), (null, Tabled(shift)), (Tabled(ratio), Tabled(shift))];
        var network = TestGrids.Onshore().WithBranches((branch, row) => row > taps.Length ? branch : branch with
        {
            RatioTap = taps[row - 1].Ratio,
            PhaseTap = taps[row - 1].Shift,
            TapRatio = 0.98,
            ShiftDeg = 3,
            FromShuntGPu = 0.01,
            ToShuntBPu = -0.02,
            RatingMva = mva > 0 ? mva : double.PositiveInfinity,
            RatingIsCurrent = isCurrent,
        });
        var bank = new Shunt { Kind = ShuntKind.Switched, MinMvar = -30, MaxMvar = 50, QMvar = 10, IsDecision = true };

        AssertDerivatives(network.WithBus(4, bus => bus.AddShunt(bank).AddShunt(bank with { Kind = ShuntKind.Statcom })), kind);
    }

    private static void AssertDerivatives(Network network, PointKind kind)
    {
        var model = new Model();
        var point = new OperatingPoint(model, network, new PointSettings { Kind = kind });
        model.Minimize(point.Cost / 1e4);
        var evaluator = new ModelEvaluator(model);
        var random = new Random(7);
        double[] x = [.. model.Start.Select(start => start + 0.04 * (random.NextDouble() - 0.5))];
        double[] weights = [.. Enumerable.Range(0, evaluator.RowCount).Select(_ => random.NextDouble() - 0.5), 1];
        evaluator.EvaluateJacobianAndHessian(x, weights, 1);
        double[,] jacobian = Dense(evaluator.JacobianPattern, evaluator.Jacobian, weights.Length, x.Length);
        double[,] hessian = Dense(evaluator.HessianPattern, evaluator.Hessian, x.Length, x.Length);

        for (int j = 0; j < x.Length; j++)
        {
            var (above, below) = (At(j, Step), At(j, -Step));
            for (int row = 0; row < weights.Length; row++)
                AssertClose((above.Values[row] - below.Values[row]) / (2 * Step), jacobian[row, j]);
            for (int i = j; i < x.Length; i++)
                AssertClose((above.Gradient[i] - below.Gradient[i]) / (2 * Step), hessian[i, j]);
        }

        (double[] Values, double[] Gradient) At(int variable, double shift)
        {
            double[] moved = [.. x], gradient = new double[x.Length];
            moved[variable] += shift;
            evaluator.EvaluateValues(moved);
            double[] values = [.. evaluator.Values];
            evaluator.EvaluateValuesAndJacobian(moved);
            foreach (var (row, column, slot) in Entries(evaluator.JacobianPattern, weights.Length))
                gradient[column] += weights[row] * evaluator.Jacobian[slot];
            return (values, gradient);
        }
    }

    private static Network EveryDevice() => TestGrids.Hybrid()
        .AddWindFarm("By LCC", 2, 300, 200, farm => farm.ViaLcc())
        .AddWindFarm(
            "By VSC", 9, 300, 200, farm => farm.Via(new VscLink { Losses = TestGrids.Lossy, OnshoreControl = AcControl.PowerFactor(0.95) }))
        .AddWindFarm("Ashore", 14, 100, 60)
        .AddDcGrid(TestGrids.Link(
                TestGrids.Vsc(4, DcControl.Droop(50, 1, 900)) with { AcControl = AcControl.Droop(5, 1, 400) },
                TestGrids.Vsc(7, DcControl.AcSideDroop(-50, 1, 900)) with { Losses = new() { QuadraticOhm = 2 } })
            .AddGenerator(new DcGenerator { DcBus = 1, PMaxMw = 50, Control = DcControl.Current(0.05) })
            .AddGenerator(new DcGenerator { DcBus = 2, PMaxMw = 50, Control = DcControl.CompoundedVoltage(1, 2) }));

    private static void AssertClose(double expected, double actual) => Assert.Equal(expected, actual, 1e-5 * (1 + Math.Abs(expected)));

    private static IEnumerable<(int Row, int Column, int Slot)> Entries(RowPattern pattern, int rows) =>
        from row in Enumerable.Range(0, rows)
        from slot in Enumerable.Range(pattern.Start[row], pattern.Start[row + 1] - pattern.Start[row])
        select (row, pattern.Column[slot], slot);

    private static double[,] Dense(RowPattern pattern, double[] values, int rows, int columns)
    {
        var dense = new double[rows, columns];
        foreach (var (row, column, slot) in Entries(pattern, rows))
            dense[row, column] += values[slot];
        return dense;
    }
}
