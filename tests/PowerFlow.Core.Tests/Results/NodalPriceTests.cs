namespace PowerFlow.Core.Tests.Results;

public class NodalPriceTests
{
    private static readonly Network Congested = Network.Load(TestPaths.Fixture("Studies/estuary.m"));

    [Fact]
    public void The_parts_add_up_and_energy_is_the_price_at_the_reference()
    {
        var state = Congested.OptimalPowerFlow().Solve().State;

        Assert.All(state.Prices, price =>
        {
            Assert.Equal(state.Bus(price.Bus).PricePerMwh, price.EnergyPerMwh + price.LossPerMwh + price.CongestionPerMwh, 1e-9);
            Assert.Equal(state.Bus(1).PricePerMwh, price.EnergyPerMwh);
        });
        Assert.InRange(state.Price(3).CongestionPerMwh, 1, 100);
    }

    [Fact]
    public void The_loss_part_is_what_a_power_flow_loses_for_more_load()
    {
        // With reactive power to spare, every plant keeps its voltage in both.
        var state = Congested.WithGenerators((unit, _) => unit with { QMinMvar = -900, QMaxMvar = 900 }).OptimalPowerFlow().Solve().State;
        var grid = state.ToNetwork();

        Assert.All(grid.Buses, bus =>
            Assert.Equal(Supplied(bus, 0.5) - Supplied(bus, -0.5) - 1, state.Price(bus.Id).LossPerMwh / state.Price(1).EnergyPerMwh, 1e-6));

        double Supplied(Bus bus, double more) =>
            grid.WithLoad(bus.Id, bus.LoadMw + more, bus.LoadMvar).LoadFlow().Solve().State.Generator(1).PMw;
    }

    [Fact]
    public void Losses_explain_all_where_no_flow_is_limited()
    {
        var state = Congested.WithBranches((branch, _) => branch with { RatingMva = 1000 }).OptimalPowerFlow().Solve().State;

        Assert.All(state.Prices, price => Assert.Equal(0, price.CongestionPerMwh, 1e-4));
        Assert.InRange(state.Price(3).LossPerMwh, 0.1, 5);
    }

    [Fact]
    public void Linear_congestion_is_the_shadow_price_times_the_PTDF()
    {
        var state = Congested.OptimalPowerFlow().Linear().Solve().State;
        var limit = Assert.Single(state.BindingLimits, limit => limit.ElementId.Kind == ElementKind.Branch);
        var ptdf = Congested.Sensitivities().PtdfRow(limit.ElementId.Number);

        Assert.All(state.Prices, price =>
        {
            Assert.Equal(0, price.LossPerMwh);
            Assert.Equal(-Math.Abs(limit.ShadowPrice) * ptdf[price.Bus - 1], price.CongestionPerMwh, 1e-4);
        });
    }

    [Fact]
    public void A_power_flow_has_no_prices()
    {
        var state = Congested.LoadFlow().Solve().State;

        Assert.Empty(state.Prices);
        Assert.Throws<InputException>(() => state.Price(1));
    }
}
