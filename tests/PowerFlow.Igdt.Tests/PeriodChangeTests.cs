using PowerFlow.Core;
using PowerFlow.Hvdc;
using static PowerFlow.Core.ElementChange;

namespace PowerFlow.Igdt.Tests;

/// <summary>A period with changes must give what a study of the changed network gives.</summary>
public class PeriodChangeTests
{
    private static readonly Network Grid = new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference })
        .AddBus(new Bus { Id = 2, LoadMw = 100 })
        .AddGenerator(new Generator { Bus = 1, PMaxMw = 300, Cost = CostCurve.Linear(10) })
        .AddGenerator(new Generator { Bus = 2, PMaxMw = 300, Cost = CostCurve.Linear(50) })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.1, RatingMva = 200 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.1, RatingMva = 200 })
        .Build()
        .AddDevice(new WindFarm { Name = "farm", Bus = 2, CapacityMw = 80, ForecastMw = 10 });

    private static readonly ElementChange[] Evening =
        [Available(ElementId.Device("farm"), 50), Load(ElementId.Bus(2), 200), Rating(ElementId.Branch(2), 90)];

    [Fact]
    public void A_farm_is_offered_no_more_than_its_capacity_and_can_be_taken_out()
    {
        Assert.Equal(80, Grid.Apply(Available(ElementId.Device("farm"), 500)).WindFarms().Single().ForecastMw);
        Assert.Empty(Grid.Apply([InService(ElementId.Device("farm"), false), .. Evening]).Devices);
    }

    [Fact]
    public void Outages_are_secured_on_the_period_s_own_network()
    {
        var result = Grid.OptimalPowerFlow().Linear().WithPeriods(new Period(), new Period { Changes = [.. Evening] })
            .WithOutages(Outage.OfBranch(1)).WithRedispatchLimit(0.1).Solve();

        // After the outage 90 MW can flow, and redispatch covers 30 more.
        Assert.True(result.IsSecure);
        Assert.Equal([900, 120 * 10 + 30 * 50], result.Periods.Select(period => Math.Round(period.State.CostPerHour, 1)));
    }

    [Fact]
    public void The_radius_is_a_share_of_the_period_s_own_forecast()
    {
        var result = Grid.OptimalPowerFlow().Linear().WithPeriods(new Period { Changes = [.. Evening] }).RiskAverse(0.1).Solve();

        Assert.Equal(0.1 * 150 / 50, result.Radius, 1e-4);
    }
}
