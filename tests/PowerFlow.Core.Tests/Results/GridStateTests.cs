using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Results;

public class GridStateTests
{
    private static readonly Network Congested = Circuits.TwoBus(150, 20)
        .WithBranch(1, branch => branch with { RPu = 0.02, RatingMva = 80 })
        .Plus(new Generator { Bus = 2, PMaxMw = 200, QMinMvar = 0, QMaxMvar = 5, Cost = CostCurve.Quadratic(0.05, 30, 0) });

    [Fact]
    public void Nodal_prices_are_the_cost_of_one_more_unit_of_load()
    {
        var bus = Congested.Optimum().Bus(2);

        Assert.Equal(Slope(step => Congested.WithLoad(2, 150 + step, 20)), bus.PricePerMwh, 1e-2);
        Assert.Equal(Slope(step => Congested.WithLoad(2, 150, 20 + step)), bus.PricePerMvarh, 1e-2);
    }

    [Fact]
    public void Shadow_prices_are_the_saving_from_easing_each_limit_by_one_unit()
    {
        var limits = Congested.Optimum().BindingLimits;

        Assert.Equal(3, limits.Length);
        Assert.Equal(
            -Slope(step => Congested.WithBranch(1, b => b with { RatingMva = 80 + step })), Price("branch 1 (1-2)", 80, "MVA"), 1e-2);
        Assert.Equal(
            -Slope(step => Congested.WithGenerator(2, g => g with { QMaxMvar = 5 + step })),
            Price("generator 2 at bus 2", 5, "Mvar"), 1e-2);
        Assert.Equal(
            -100 * Slope(step => Congested.WithBus(1, b => b with { VMaxPu = 1.1 + step / 100 })), Price("bus 1", 1.1, "p.u."), 0.5);

        double Price(string element, double value, string unit)
        {
            var limit = Assert.Single(limits, limit => limit.Element == element);
            Assert.Equal((LimitSide.Upper, value, unit), (limit.Side, Math.Round(limit.Limit, 9), limit.Unit));
            return limit.ShadowPrice;
        }
    }

    [Fact]
    public void Only_a_solved_optimisation_has_prices()
    {
        Assert.True(Congested.Optimum().HasPrices);
        Assert.False(Congested.Flow().HasPrices);
        Assert.False(Congested.ScaleLoad(3).OptimalPowerFlow().Solve().State.HasPrices);
    }

    [Fact]
    public void An_angle_limit_is_priced_per_degree()
    {
        Network Limited(double step) => Congested.WithBranch(1, branch => branch with { AngleMaxDeg = 2 + step });

        var limit = Assert.Single(Limited(0).Optimum().BindingLimits, limit => limit.Unit == "deg");

        Assert.Equal(-Slope(Limited), limit.ShadowPrice, 0.5);
    }

    [Fact]
    public void Losses_are_the_resistance_times_the_square_of_the_current()
    {
        var state = Congested.Optimum();
        double current = state.Branch(1).FlowMva / 100 / state.Bus(1).VmPu;

        Assert.Equal(100, state.Branch(1).LoadingPercent, 1e-3);
        Assert.Equal(100 * 0.02 * current * current, state.LossMw, 1e-6);
        Assert.Equal(state.LoadMw + state.LossMw, state.GenerationMw, 1e-4);
    }

    [Fact]
    public void The_admittance_matrix_turns_voltages_into_the_power_that_leaves_each_bus()
    {
        var state = Circuits.Mesh(6).Change(b => b.AddBranch(new Branch { FromBus = 20, ToBus = 10, XPu = 0.3 })).Flow();
        var voltages = CreateVector.DenseOfEnumerable(state.Buses.Select(bus => bus.Voltage()));
        var admittance = state.Network.AdmittanceMatrix();

        var power = voltages.PointwiseMultiply((admittance * voltages).Conjugate()) * 100;

        Assert.False(admittance.Storage.IsDense);
        foreach (var (k, bus) in state.Network.Buses.Index())
        {
            var leaving = state.Branches.Aggregate(
                new Complex(bus.ShuntMw, -bus.ShuntMvar) * Math.Pow(voltages[k].Magnitude, 2), (sum, b) =>
                sum + (b.FromBus == bus.Id ? new Complex(b.PFromMw, b.QFromMvar) : 0)
                    + (b.ToBus == bus.Id ? new Complex(b.PToMw, b.QToMvar) : 0));
            Assert.Equal(0, (power[k] - leaving).Magnitude, 1e-9);
        }
    }

    [Fact]
    public void Violations_are_named_in_the_user_s_units_and_largest_first()
    {
        var model = new Model();
        var point = new OperatingPoint(model, Congested.WithBranch(1, branch => branch with { AngleMaxDeg = 2 }), new());
        var rows = new double[model.RowCount];
        Row("bus 2", Quantities.ActivePower) = 0.372;
        Row("bus 1", Quantities.ReactivePower) = -0.05;
        Row("branch 1 (1-2)", Quantities.FromFlow) = 0.92 * 0.92 / 1.6;
        Row("branch 1 (1-2)", Quantities.ToFlow) = 0.9 * 0.9 / 1.6;
        Row("branch 1 (1-2)", Quantities.AngleDifference) = double.DegreesToRadians(3);

        Assert.Equal(
            ["bus 2 is 37.2 MW short", "branch 1 (1-2) needs 12 MVA more", "bus 1 has 5 Mvar too much",
                "branch 1 (1-2): angle difference is 1 deg above its limit"],
            Violations.Of(point, new Solution([.. model.Start], rows), 1e-6).Select(violation => violation.Cause.Message));

        ref double Row(string element, string quantity) =>
            ref rows[point.Limits.Single(l => l.Element == element && l.Quantity == quantity).Index];
    }

    private static double Slope(Func<double, Network> changed) =>
        (changed(0.1).Optimum().CostPerHour - changed(-0.1).Optimum().CostPerHour) / 0.2;
}
