using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Strategies;
using PowerFlow.Reports;

namespace PowerFlow.Igdt.Tests.Strategies;

/// <summary>Near the most load that a large grid can carry, cost rises thousands of times faster than at the forecast.</summary>
public class SteepEdgeTests
{
    [OutsideTheory]
    [InlineData("1354_pegase")]
    [InlineData("2869_pegase")]
    public void The_edge_parts_the_loads_that_can_be_served_from_those_that_cannot(string name)
    {
        var grid = Network.Load(TestPaths.Outside($"cases/pglib/pglib_opf_case{name}.m"));
        var study = grid.AddWindFarm("Wind", grid.Buses.MaxBy(bus => bus.LoadMw).Id, capacityMw: 600, forecastMw: 400)
            .OptimalPowerFlow().WithUncertainty(new() { Load = 0.7 });

        Finding result = study.RiskAverse(1.5).TowardUsualCorner();

        Assert.Equal((SolveStatus.Solved, RadiusLimit.Feasibility), (result.Status, result.LimitedBy));
        Assert.InRange(study.At(result.Radius - 1e-3).Solve().Cost, 0, result.Dispatch.Cost);
        Assert.Equal(SolveStatus.Infeasible, study.At(result.Radius + 1e-3).Solve().Status);
    }

    [OutsideTheory]
    [InlineData(0.9)]
    [InlineData(0.92)]
    public void No_load_can_be_served_past_the_edge_of_a_grid_with_several_branches_of_solutions(double load)
    {
        var grid = Network.Load(TestPaths.Outside("cases/pglib/pglib_opf_case179_goc__api.m")).ScaleLoad(load);
        var study = grid.AddWindFarm("Wind", grid.Buses.MaxBy(bus => bus.LoadMw).Id, capacityMw: 600, forecastMw: 400)
            .OptimalPowerFlow().WithUncertainty(new() { Load = 0.3 });

        Finding result = study.RiskAverse(5).TowardUsualCorner();

        Assert.Equal(SolveStatus.Solved, study.At(result.Radius - 1e-3).Solve().Status);
        Assert.Equal(SolveStatus.Infeasible, study.At(result.Radius + 1e-3).Solve().Status);
    }

    [OutsideFact]
    public void A_target_below_the_nearest_local_minimum_of_the_cost_is_not_called_unreachable()
    {
        var grid = Network.Load(TestPaths.Outside("cases/pglib/pglib_opf_case162_ieee_dtc.m"));
        var study = grid.AddWindFarm("Wind", grid.Buses.MaxBy(bus => bus.LoadMw).Id, capacityMw: 300, forecastMw: 200)
            .OptimalPowerFlow().WithUncertainty(new() { Load = 0.3 });
        double target = 1.001 * study.At(-0.99).Solve().Cost;

        InfoGapResult result = study.RiskSeekingAtCost(target).Solve(), best = study.RiskSeeking(0.9).Solve();

        Assert.Equal(SolveStatus.Solved, result.Status);
        Assert.InRange(result.Radius, 0.9, 0.99);
        Assert.InRange(best.Cost, 0, target);
    }

    [Fact]
    public void The_edge_lies_beyond_a_forbidden_band_that_stops_a_push_from_the_base_case()
    {
        // The unit covers 200 MW and the lost wind. It may give up to 210 MW, or from 250 to 290 MW.
        var plain = Grids.Plate(unitMinMw: 190, unitMaxMw: 290).OptimalPowerFlow();
        var study = plain.WithConstraint(point => point.AddLimit(
            new Label("unit", "distance from its forbidden band", Unit.Mw), 0.04, Expr.Square(point.GeneratorP(1) - 2.3), 9));
        OpfResult belowTheBand = study.CreateSession().StartFrom(plain.Solve()).Solve();
        Assert.Equal(20 * 200, belowTheBand.Cost, 0.01);

        InfoGapResult result = study.RiskAverse(0.9).WithBase(belowTheBand).Solve();

        Assert.Equal(RadiusLimit.Feasibility, result.LimitedBy);
        Assert.Equal(0.9, result.Radius, 1e-4);
        Assert.Equal(20 * 290, result.Cost, 0.1);
    }

    [Fact]
    public void A_pushed_point_that_has_to_serve_comes_with_a_warning()
    {
        var study = Grids.Plate(unitMaxMw: 260).OptimalPowerFlow();
        InfoGapResult sound = study.RiskAverse(0.9).Solve();
        var solver = new RadiusSolver(sound.BaseCase, new(sound.BaseCase, sound.Finding.Corner), study.CreateSession(), default);
        var aim = new Aim(sound.TargetCost, 0.2, -sound.BaseCase.Sizes.Slope, 0, 1) { MostExcess = 0 };
        RadiusPoint from = solver.AtFixedRadius(aim.Target, 0.1, sound.Base), edge = new EdgeSearch(sound.BaseCase, solver).Push(aim, from);
        var failing = new RadiusSolver(
            sound.BaseCase, new(sound.BaseCase, sound.Finding.Corner), study.WithMaxIterations(1).CreateSession(), default);

        var (point, isPushed) = new EdgeSearch(sound.BaseCase, failing).JustInside(aim.Target, from, edge);

        Assert.Equal((edge, true), (point, isPushed));
        var pushed = new InfoGapResult(sound.BaseCase, default, sound.Finding with { IsPushed = true }, 0, default);
        Assert.Equal($"{sound.Message} Warning: {pushed.Warning}.", pushed.Message);
        Assert.DoesNotContain("Warning", sound.Message);
        Assert.Null(sound.Warning);
        var curve = new InfoGapCurve(sound.BaseCase, [sound, pushed]);
        Assert.Contains($"risk-averse curve, at radius 0.60000: {pushed.Warning}", curve.ToReport().Warnings);
        var rows = JsonElement.Parse(curve.ToJson()).GetProperty("curve").EnumerateArray();
        Assert.Equal([null, pushed.Warning], rows.Select(row => row.TryGetProperty("warning", out var text) ? text.GetString() : null));
    }

    [OutsideFact]
    public void A_push_that_strays_into_a_dearer_basin_does_not_set_the_cost()
    {
        var study = Network.Load(TestPaths.Outside("cases/pglib/pglib_opf_case300_ieee.m")).ScaleLoad(0.9977593974092248)
            .AddWindFarm("North", 139, capacityMw: 3730.1692568745684, forecastMw: 2664.4066120532634)
            .AddWindFarm("South", 171, capacityMw: 3588.0161335877697, forecastMw: 2562.868666848407, farm => farm.ViaVsc())
            .OptimalPowerFlow().WithUncertainty(new() { Load = 0.1 });

        Finding result = study.RiskAverse(5).TowardUsualCorner();

        Assert.Equal(RadiusLimit.Feasibility, result.LimitedBy);
        Assert.Equal(1, result.Dispatch.Cost / study.At(result.Radius).Solve().Cost, 1e-3);
        Assert.InRange(result.Dispatch.Cost / study.At(result.Radius - 1e-6).Solve().Cost, 1, 1.01);
    }
}
