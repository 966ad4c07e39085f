using PowerFlow.Core;
using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.Wind;

public class DfigTests
{
    private const double V = 1.03, Rated = 400, Xs = 3.08, Xm = 2.9, Slip = -0.2;

    private static readonly string[] Limits = ["stator current", "rotor current", "total capability", "steady-state stability"];

    [Theory]
    [InlineData("stator current", 0.6, 2.0)]
    [InlineData("rotor current", 2.0, 0.8)]
    [InlineData("total capability", 2.0, 2.0)]
    public void Each_circle_in_turn_curtails_a_farm_that_must_supply_reactive_power(string limit, double statorMax, double rotorMax)
    {
        const double Q = 80 / Rated;
        var dfig = new Dfig { RatedMva = Rated, StatorCurrentMaxPu = statorMax, RotorCurrentMaxPu = rotorMax };

        var state = Stiff(V).AddWindFarm("WF", 1, 500, 500, farm => farm with { Dfig = dfig, QMinMvar = 80, QMaxMvar = 80 }).Optimum();

        double expectedMw = Rated * limit switch
        {
            "stator current" => (1 - Slip) * Math.Sqrt(Math.Pow(V * statorMax, 2) - Q * Q),
            "rotor current" => (1 - Slip) * Math.Sqrt(Math.Pow(V * rotorMax * Xm / Xs, 2) - Math.Pow(Q + V * V / Xs, 2)),
            _ => Math.Sqrt(1 - Q * Q),
        };
        Assert.Equal(expectedMw, state.Farm().PMw, 1e-3);
        Assert.Equal([limit], Limits.Where(state.Binds));
        Assert.Equal(expectedMw, state.Farm().ToCapabilityChart().PMaxMw, 1e-6);
    }

    [Fact]
    public void Stability_limits_a_farm_that_is_paid_to_absorb_reactive_power()
    {
        var network = Stiff(V).WithGenerator(1, unit => unit with { ReactiveCost = CostCurve.Linear(-1) })
            .AddWindFarm("WF", 1, 400, 100, farm => farm with { Dfig = new() { RatedMva = Rated }, QMinMvar = -400 });

        var state = network.Optimum();

        Assert.Equal(-Rated * V * V / Xs, state.Farm().QMvar, 1e-3);
        Assert.Equal(["steady-state stability"], Limits.Where(state.Binds));
    }

    [Fact]
    public void The_chart_draws_each_limit_and_outlines_what_all_of_them_allow()
    {
        var network = Stiff(V)
            .AddWindFarm("WF", 1, 400, 100, farm => farm with { Dfig = new() { RatedMva = Rated }, QMinMvar = -400, QMaxMvar = 400 });
        static double Rotor((double PMw, double QMvar) at) =>
            double.Hypot(at.PMw / Rated / (1 - Slip), at.QMvar / Rated + V * V / Xs) / (V * 0.95 * Xm / Xs);

        var chart = network.Flow().Farm().ToCapabilityChart();

        Assert.Equal(Limits, chart.Limits.Select(limit => limit.Name));
        Assert.All(chart.Limits[1].Points, point => Assert.Equal(1, Rotor(point), 1e-9));
        Assert.Equal(1, Rotor(chart.Outline[0]), 1e-9);
        Assert.Equal(-Rated * V * V / Xs, chart.Outline[^1].QMvar, 1e-9);
        Assert.All(chart.Outline, point => Assert.True(Rotor(point) <= 1 + 1e-9 && double.Hypot(point.PMw, point.QMvar) <= Rated + 1e-6));
    }
}
