using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Strategies;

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

        InfoGapResult result = study.RiskAverse(1.5).Solve();

        Assert.Equal((SolveStatus.Solved, RadiusLimit.Feasibility), (result.Status, result.LimitedBy));
        Assert.InRange(study.At(result.Radius - 1e-3).Solve().Cost, result.BaseCost, result.Cost);
        Assert.Equal(SolveStatus.Infeasible, study.At(result.Radius + 1e-3).Solve().Status);
        Assert.InRange(result.Iterations, 1, 300);
    }

    [Fact]
    public void A_pushed_point_that_has_to_serve_comes_with_a_warning()
    {
        var study = Grids.Plate(unitMaxMw: 260).OptimalPowerFlow();
        InfoGapResult sound = study.RiskAverse(0.9).Solve();
        var solver = new RadiusSolver(sound.BaseCase, new(sound.BaseCase), study.CreateSession(), default);
        var aim = new Aim(sound.TargetCost, 0.2, -sound.BaseCase.Sizes.Slope, 0, 1) { MostExcess = 0 };
        RadiusPoint from = solver.AtFixedRadius(aim.Target, 0.1, sound.Base), edge = new EdgeSearch(sound.BaseCase, solver).Push(aim, from);
        var failing = new RadiusSolver(sound.BaseCase, new(sound.BaseCase), study.WithMaxIterations(1).CreateSession(), default);

        var (point, isPushed) = new EdgeSearch(sound.BaseCase, failing).JustInside(aim.Target, from, edge);

        Assert.Equal((edge, true), (point, isPushed));
        var pushed = new InfoGapResult(sound.BaseCase, default, sound.Finding with { IsPushed = true }, 0, default);
        Assert.Equal($"{sound.Message} Warning: {pushed.Warning}.", pushed.Message);
        Assert.DoesNotContain("Warning", sound.Message);
        Assert.Null(sound.Warning);
        var rows = JsonElement.Parse(new InfoGapCurve(sound.BaseCase, [sound, pushed]).ToJson()).GetProperty("curve").EnumerateArray();
        Assert.Equal([null, pushed.Warning], rows.Select(row => row.TryGetProperty("warning", out var text) ? text.GetString() : null));
    }

    [OutsideFact]
    public void A_push_that_strays_into_a_dearer_basin_does_not_set_the_cost()
    {
        var study = Network.Load(TestPaths.Outside("cases/pglib/pglib_opf_case300_ieee.m")).ScaleLoad(0.9977593974092248)
            .AddWindFarm("North", 139, capacityMw: 3730.1692568745684, forecastMw: 2664.4066120532634)
            .AddWindFarm("South", 171, capacityMw: 3588.0161335877697, forecastMw: 2562.868666848407, farm => farm.ViaVsc())
            .OptimalPowerFlow().WithUncertainty(new() { Load = 0.1 });

        InfoGapResult result = study.RiskAverse(5).Solve();

        Assert.Equal(RadiusLimit.Feasibility, result.LimitedBy);
        Assert.InRange(result.Cost / study.At(result.Radius - 1e-5).Solve().Cost, 1, 1.02);
        Assert.InRange(result.Cost / study.At(result.Radius - 1e-6).Solve().Cost, 1, 1.01);
    }
}
