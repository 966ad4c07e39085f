using PowerFlow.Core;
using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.DcGrids;

public class DcGridTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_meshed_hybrid_grid_obeys_Ohm_and_conserves_power(bool optimal)
    {
        var state = optimal ? Hybrid().Optimum() : Hybrid().Flow();

        var dc = state.Dc();
        Assert.All(dc.Lines, line =>
        {
            double fromKv = dc.Buses[line.FromBus - 1].VKv, toKv = dc.Buses[line.ToBus - 1].VKv;
            Assert.Equal(dc.Grid.Lines[line.Row - 1].ResistanceOhm * line.CurrentKa, fromKv - toKv, 1e-4);
            Assert.Equal(2 * fromKv * line.CurrentKa, line.PFromMw, 1e-4);
        });
        double windMw = state.WindFarms().Sum(farm => farm.PMw);
        double sources = state.GenerationMw + state.Pools[0].PMw + dc.Generators[0].PMw + windMw;
        Assert.Equal(state.LoadMw + state.LossMw + dc.LossMw, sources, 1e-3);
    }

    [Fact]
    public void The_price_at_a_DC_bus_is_the_cost_of_more_load_there()
    {
        static double Cost(double loadMw) => Hybrid()
            .WithDcGrid("Ring", grid => grid with { Buses = grid.Buses.SetItem(2, grid.Buses[2] with { LoadMw = loadMw }) })
            .OptimalPowerFlow().Solved().Cost;

        Assert.Equal(Cost(0.5) - Cost(-0.5), Hybrid().Optimum().Dc().Buses[2].PricePerMwh, 0.02);
    }

    [Theory]
    [InlineData(1, 2, 250, 5)]
    [InlineData(2, 1, 250, 5)]
    [InlineData(1, 2, 250, 0)]
    [InlineData(1, 2, 0, 5)]
    public void A_rating_caps_the_sending_end(int from, int to, double ratingMw, double ohm)
    {
        var grid = (Link(TestGrids.Vsc(1), TestGrids.Vsc(2)) with { Lines = [] }).AddLine(from, to, ohm, ratingMw);
        var study = Stiff(1, 1).AddDcGrid(grid).OptimalPowerFlow();

        var (line, linear) = (study.Solved().State.Dc().Lines[0], study.Linear().Solved().State.Dc().Lines[0]);

        Assert.Equal(ratingMw, Math.Max(line.PFromMw, line.PToMw), 1e-3);
        Assert.Equal(ohm * Math.Pow(ratingMw / 440, 2), line.LossMw, 1e-3);
        Assert.Equal(ratingMw, Math.Abs(linear.PFromMw), 1e-3);
        Assert.Equal(0, linear.LossMw);
    }

    [Fact]
    public void A_linear_converter_loses_in_proportion_in_either_direction()
    {
        var grid = Link(TestGrids.Vsc(1) with { Losses = Lossy, PMaxMw = 300 }, TestGrids.Vsc(2) with { Losses = Lossy });

        var dc = Stiff(1, 1).AddDcGrid(grid).OptimalPowerFlow().Linear().Solved().State.Dc();

        Assert.Equal(300, dc.Converters[0].PMw, 1e-3);
        Assert.All(dc.Converters, end => Assert.Equal(1.2 + 0.9 * Math.Abs(end.PMw) / (Math.Sqrt(3) * 200), end.LossMw, 1e-3));
    }

    [Fact]
    public void A_DC_generator_runs_to_where_its_marginal_cost_meets_the_price()
    {
        var dc = Hybrid().Optimum().Dc();

        Assert.InRange(dc.Generators[0].PMw, 1, 119);
        Assert.Equal(15 + 0.4 * dc.Generators[0].PMw, dc.Buses[3].PricePerMwh, 1e-3);
    }

    [Fact]
    public void Droops_share_a_surplus_by_their_gains()
    {
        var grid = Link(TestGrids.Vsc(1, DcControl.Droop(0, 1, 3000)), TestGrids.Vsc(2, DcControl.AcSideDroop(0, 1, 1000)), ohm: 0)
            .AddGenerator(new DcGenerator { DcBus = 1, PMaxMw = 500, Control = DcControl.Power(200) });

        var dc = Stiff(1, 1).AddDcGrid(grid).Flow().Dc();

        Assert.Equal(1.05, dc.Buses[1].VPu, 1e-8);
        Assert.Equal(-150, dc.Converters[0].DcPowerMw, 1e-5);
        Assert.Equal(-50, dc.Converters[1].TerminalPMw, 1e-5);
    }

    [Fact]
    public void A_hub_with_two_converters_sends_the_order_one_way_and_the_rest_the_other()
    {
        var offshore = TestGrids.Vsc(null) with { Hub = Hub };
        var network = Stiff(1, 1).AddWindFarmAtHub("Farm", Hub, 600, 500)
            .AddDcGrid(
                Link(offshore with { DcControl = DcControl.Power(180) }, TestGrids.Vsc(1, DcControl.Voltage(1))) with { Name = "West" })
            .AddDcGrid(Link(offshore, TestGrids.Vsc(2, DcControl.Voltage(1))) with { Name = "East" });

        var state = network.Flow();

        Assert.Equal(180, state.Device<DcGridResult>("West").Converters[0].PMw, 1e-6);
        Assert.Equal(320, state.Device<DcGridResult>("East").Converters[0].PMw, 1e-6);
    }

    [Fact]
    public void A_hub_survives_the_loss_of_a_farm_and_of_its_whole_DC_grid()
    {
        var result = Hybrid().OptimalPowerFlow().WithOutages(Outage.OfDevice("West"), Outage.OfDevice("Ring")).WithRedispatchLimit(0.5)
            .Solved();

        Assert.True(result.IsSecure);
    }

    [Fact]
    public void Elements_out_of_service_keep_their_rows_and_stay_out_of_the_results()
    {
        var grid = Link(TestGrids.Vsc(1) with { InService = false }, TestGrids.Vsc(2, DcControl.Voltage(1))).AddBus(3, 400).AddBus(4, 400)
            .AddLine(3, 4, 1);

        var state = Stiff(1, 1).AddDcGrid(grid).Flow();

        Assert.Equal(2, Assert.Single(state.Dc().Converters).Row);
        Assert.Equal([1, 2], state.Dc().Buses.Select(bus => bus.Id));
        Assert.Equal(2.0, state.Tables.Single(table => table.Name == "converters")[0, "index"]);
    }

    [Fact]
    public void More_DC_load_than_the_converters_can_carry_is_infeasible_and_named()
    {
        var grid = Link(TestGrids.Vsc(1) with { PMaxMw = 50 }, TestGrids.Vsc(2) with { PMaxMw = 50 });

        var result = Stiff(1, 1).AddDcGrid(grid with { Buses = grid.Buses.SetItem(1, grid.Buses[1] with { LoadMw = 160 }) })
            .OptimalPowerFlow().Solve();

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.StartsWith("DC bus 2 is 60", result.Diagnosis[0].Message);
    }

    [Fact]
    public void Neither_a_power_flow_nor_an_infeasible_study_has_any_price()
    {
        var infeasible = Hybrid().ScaleLoad(20).OptimalPowerFlow().Solve();

        Assert.False(infeasible.IsSolved);
        foreach (var state in new[] { infeasible.State, Hybrid().Optimum().ToNetwork().Flow() })
        {
            double[] prices =
            [
                .. state.Buses.Select(bus => bus.PricePerMwh),
                .. state.Dc().Buses.Select(bus => bus.PricePerMwh),
                .. state.WindFarms().Select(farm => farm.MarginalValuePerMwh),
            ];
            Assert.All(prices, price => Assert.Equal(double.NaN, price));
            var columns = state.Tables.Where(table => table.Name != "pools").SelectMany(table => table.Columns);
            Assert.DoesNotContain(columns, name => name.EndsWith("PerMwh", StringComparison.Ordinal));
        }
    }
}
