using System.Numerics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Tests.Equations;

public class NetworkEquationTests
{
    [Theory]
    [InlineData(PointKind.AcOptimization, false)]
    [InlineData(PointKind.AcOptimization, true)]
    [InlineData(PointKind.LinearOptimization, true)]
    [InlineData(PointKind.LoadFlow, false)]
    public void Every_equation_has_the_derivatives_of_finite_differences(PointKind kind, bool uncertain)
    {
        var model = new Model();
        var radius = model.AddVariable(0, 1, 0.1);
        var point = new OperatingPoint(
            model, Everything(), new() { Kind = kind, Adjust = uncertain ? input => input.Nominal * (1 + radius) : null });
        model.Minimize(point.Cost / 1000);
        var evaluator = new ModelEvaluator(model);
        var random = new Random(1);
        double[] x = [.. model.Start.Select(start => start + 0.1 * random.NextDouble())];
        double[] weights = [.. Enumerable.Range(0, model.RowCount + 1).Select(_ => random.NextDouble() - 0.5)];
        evaluator.EvaluateJacobianAndHessian(x, weights, weights[^1]);
        var jacobian = Dense(evaluator.JacobianPattern, evaluator.Jacobian, x.Length);
        var hessian = Dense(evaluator.HessianPattern, evaluator.Hessian, x.Length);

        const double Step = 1e-6;
        for (int j = 0; j < x.Length; j++)
        {
            var (above, below) = (At(j, Step), At(j, -Step));
            for (int row = 0; row < weights.Length; row++)
                Assert.Equal((above.Values[row] - below.Values[row]) / (2 * Step), jacobian[row][j], 1e-5);
            for (int i = j; i < x.Length; i++)
                Assert.Equal((above.Gradient[i] - below.Gradient[i]) / (2 * Step), hessian[i][j], 1e-4);
        }

        (double[] Values, double[] Gradient) At(int variable, double step)
        {
            double[] moved = [.. x], gradient = new double[x.Length];
            moved[variable] += step;
            evaluator.EvaluateValues(moved);
            evaluator.EvaluateValuesAndJacobian(moved);
            var rows = Dense(evaluator.JacobianPattern, evaluator.Jacobian, x.Length);
            for (int i = 0; i < gradient.Length; i++)
                gradient[i] = rows.Select((row, k) => weights[k] * row[i]).Sum();
            return ([.. evaluator.Values], gradient);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Branch_flows_are_those_of_an_ideal_transformer_before_a_pi_section(int seed)
    {
        var state = Circuits.Mesh(seed).Flow();

        foreach (var flow in state.Branches)
        {
            var branch = state.Network.Branch(flow.Row);
            Complex from = state.Bus(branch.FromBus).Voltage(), to = state.Bus(branch.ToBus).Voltage(), charging = new(0, branch.BPu / 2);
            var inner = from / Complex.FromPolarCoordinates(branch.TapRatio, double.DegreesToRadians(branch.ShiftDeg));
            var current = (inner - to) / new Complex(branch.RPu, branch.XPu);
            var sent = inner * Complex.Conjugate(current + charging * inner) + Drawn(from, new(branch.FromShuntGPu, branch.FromShuntBPu));
            var returned = to * Complex.Conjugate(charging * to - current) + Drawn(to, new(branch.ToShuntGPu, branch.ToShuntBPu));
            Assert.Equal(0, (100 * sent - new Complex(flow.PFromMw, flow.QFromMvar)).Magnitude, 1e-9);
            Assert.Equal(0, (100 * returned - new Complex(flow.PToMw, flow.QToMvar)).Magnitude, 1e-9);
        }

        static Complex Drawn(Complex voltage, Complex admittance) => voltage * Complex.Conjugate(admittance * voltage);
    }

    [Fact]
    public void Loads_and_costs_are_their_polynomials_in_voltage_and_output()
    {
        var state = Circuits.Mesh(1).Optimum();

        foreach (var bus in state.Buses)
        {
            var (data, v) = (state.Network.Bus(bus.Id), bus.VmPu);
            Assert.Equal(data.LoadMw + data.CurrentLoadMw * v + data.ImpedanceLoadMw * v * v, bus.LoadMw, 1e-12);
            Assert.Equal(data.LoadMvar + data.CurrentLoadMvar * v + data.ImpedanceLoadMvar * v * v, bus.LoadMvar, 1e-12);
        }
        foreach (var unit in state.Generators)
        {
            double active = state.Network.Generator(unit.Row).Cost.Coefficients.Reverse().Aggregate((sum, next) => sum * unit.PMw + next);
            Assert.Equal(active + 0.01 * unit.QMvar * unit.QMvar, unit.CostPerHour, 1e-9);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_optimum_obeys_Kirchhoff_and_its_power_flow_gives_it_back(int seed)
    {
        var optimum = Circuits.Mesh(seed).Optimum();
        var flow = optimum.ToNetwork().LoadFlow().WithFlatStart().Flow();

        Circuits.AssertBalanced(optimum);
        Assert.All(optimum.Buses, bus => Assert.Equal(0, (bus.Voltage() - flow.Bus(bus.Id).Voltage()).Magnitude, 1e-6));
        Assert.Equal(optimum.CostPerHour, flow.CostPerHour, 1e-2);
        Assert.Equal(7, optimum.Bus(10).VaDeg, 1e-9);
    }

    [Fact]
    public void The_flow_expressions_of_a_branch_equal_its_reported_flows()
    {
        var network = Circuits.Mesh(4).AddDevice(new Probe("meter", 10, (point, _) => point.Branch(2).PFrom + 3 * point.Branch(2).QTo));

        foreach (var state in new[] { network.Flow(), network.OptimalPowerFlow().Linear().Optimum() })
            Assert.Equal(state.Branch(2).PFromMw + 3 * state.Branch(2).QToMvar, 100 * state.Device<Probe.Reading>("meter").Value, 1e-9);
    }

    [Fact]
    public void Linear_flows_divide_by_reactance_tap_and_shift_and_shunts_count_as_load()
    {
        var state = Circuits.TwoBus(90).WithBus(2, bus => bus with { ShuntMw = 10 })
            .Change(b => b.AddBranch(
                new Branch { FromBus = 1, ToBus = 2, RPu = 0.05, XPu = 0.1, TapRatio = 2, ShiftDeg = double.RadiansToDegrees(0.05) }))
            .OptimalPowerFlow().Linear().Optimum();

        // 10 d + 5 (d - 0.05) = 1
        Assert.Equal(-1.25 / 15, double.DegreesToRadians(state.Bus(2).VaDeg), 1e-7);
        Assert.Equal(500 * (1.25 / 15 - 0.05), state.Branch(2).PFromMw, 1e-4);
        Assert.Equal(0, state.LossMw, 1e-9);
    }

    [Fact]
    public void A_branch_from_a_bus_to_itself_acts_as_its_charging()
    {
        var looped = Circuits.TwoBus()
            .Change(b => b.AddBranch(new Branch { FromBus = 2, ToBus = 2, XPu = 0.1, BPu = 0.2, RatingMva = 50 }));
        var shunted = Circuits.TwoBus().WithBus(2, bus => bus with { ShuntMvar = 20 });

        Assert.Equal(shunted.Flow().Bus(2).VmPu, looped.Flow().Bus(2).VmPu, 1e-9);
        Circuits.AssertBalanced(looped.Optimum());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Angle_limits_hold_whether_or_not_the_rating_implies_them(bool linear)
    {
        var network = Circuits.TwoBus(300, 0).Plus(new Generator { Bus = 2, PMaxMw = 400, Cost = CostCurve.Linear(50) });
        foreach (double limit in new[] { 2, 4, 5.5, 6, 7, 8 })
        {
            var study = network.WithBranch(1, b => b with { RatingMva = 100, AngleMinDeg = -limit, AngleMaxDeg = limit, ShiftDeg = 1 })
                .OptimalPowerFlow();
            var state = (linear ? study.Linear() : study).Optimum();

            Assert.InRange(-state.Bus(2).VaDeg, 0, limit + 1e-4);
            Assert.InRange(state.Branch(1).FlowMva, 0, 100 + 1e-4);
            Assert.Contains(state.BindingLimits, binding => binding.Element == "branch 1 (1-2)");
        }
    }

    [Fact]
    public void The_smooth_start_drives_no_current_through_a_radial_phase_shifter()
    {
        var start = SmoothStart.Of(Circuits.TwoBus().WithBranch(1, branch => branch with { XPu = 1e-4, TapRatio = 1.1, ShiftDeg = 30 }));

        Assert.Equal(Math.PI / 6, start.Va[0] - start.Va[1], 1e-6);
        Assert.Equal(1.1, start.Vm[0] / start.Vm[1], 1e-3);
    }

    private static Network Everything() => Circuits.Mesh(5, size: 9)
        .WithCost(2, CostCurve.PiecewiseLinear((0, 0), (50, 600), (150, 2500)))
        .WithGenerator(1, g =>
            g with { Capability = new() { P1Mw = 0, P2Mw = 150, Q1MinMvar = -25, Q1MaxMvar = 35, Q2MinMvar = -9, Q2MaxMvar = 9 } })
        .WithGenerator(3, generator => generator with { RegulatedBus = 40 })
        .Plus(new Generator { Bus = 50, PMinMw = -10, PMaxMw = 0, QMinMvar = -2, FixedMvarPerMw = 0.3, Cost = CostCurve.Linear(60) })
        .AddDevice(new Probe("station", 20, (point, bus) =>
        {
            var inner = point.AddNode("inner", 0.9, 1.1, bus);
            var flow = point.AddBranch(bus, inner, new Complex(0.01, 0.2), tap: 1.02);
            point.AddApparentPowerLimit("station", flow.PFrom, flow.QFrom, 2);
            return 0;
        }));

    private static double[][] Dense(RowPattern pattern, double[] values, int columns) =>
    [
        .. Enumerable.Range(0, pattern.RowCount).Select(row =>
        {
            var dense = new double[columns];
            for (int slot = pattern.Start[row]; slot < pattern.Start[row + 1]; slot++)
                dense[pattern.Column[slot]] += values[slot];
            return dense;
        }),
    ];
}
