using PowerFlow.Core.Tests.Equations;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class StorageTests
{
    private static readonly Storage Battery =
        new() { Name = "B", Bus = 2, PowerMw = 50, EnergyMwh = 40, ChargeEfficiency = 0.8, DischargeEfficiency = 0.9 };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_fills_when_power_is_cheap_and_empties_when_it_is_dear(bool linear)
    {
        var study = Circuits.TwoBus().AddDevice(Battery).OptimalPowerFlow().WithPeriods(At(10) with { Hours = 2 }, At(40));
        var result = (linear ? study.Linear() : study).Solve();

        AssertNear([-25, 36], Of(result).Select(store => store.PMw));
        AssertNear([40, 0], Of(result).Select(store => store.EnergyMwh));
        AssertNear([10 / 0.8, 40 * 0.9], Of(result).Select(store => store.ValuePerMwh));
        AssertNear([-250, 1440], Of(result).Select(store => store.RevenuePerHour));
        Assert.Equal(2 * 125 * 10 + 64 * 40, result.Cost, 0.01);
        Assert.Contains("\"energyMwh\"", result.ToJson(), StringComparison.Ordinal);
    }

    [Fact]
    public void It_ends_with_what_it_began_with()
    {
        var result = Circuits.TwoBus().AddDevice(Battery with { InitialMwh = 20 }).OptimalPowerFlow().WithPeriods(At(40), At(10)).Solve();

        AssertNear([0, 20], Of(result).Select(store => store.EnergyMwh));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void It_burns_no_energy_at_any_price_and_finds_the_best_turns(int seed)
    {
        var random = new Random(seed);
        double[] prices = [.. Enumerable.Range(0, 6).Select(_ => 10.0 * random.Next(-3, 2))];
        var study = Circuits.TwoBus().AddDevice(Battery with
        {
            PowerMw = 20,
            EnergyMwh = 10,
            ChargeEfficiency = 0.5,
            DischargeEfficiency = 1,
        })
            .OptimalPowerFlow().WithPeriods(prices.Select(At));

        var result = study.Solve();

        Assert.Equal((SolveStatus.Solved, 0), (result.Status, result.BranchingGapPercent));
        double energy = 0;
        Assert.All(Of(result), store => Assert.Equal(energy += 0.5 * store.ChargeMw - store.DischargeMw, store.EnergyMwh, 1e-3));

        // It can fill or empty in any one period, so some best plan ends every period full or empty.
        var (empty, full) = (0.0, double.PositiveInfinity);
        foreach (double price in prices)
            (empty, full) = (Math.Min(empty, full - 10 * price), Math.Min(full, empty + 20 * price));
        Assert.Equal(100 * prices.Sum() + Math.Min(empty, full), result.Cost, 0.01);
    }

    [Theory]
    [InlineData(30, SecurityMode.Corrective, 127)]
    [InlineData(10, SecurityMode.Corrective, 109)]
    [InlineData(30, SecurityMode.Preventive, 100)]
    public void After_an_outage_it_helps_as_far_as_its_energy_lasts(double initialMwh, SecurityMode mode, double importMw)
    {
        // Only the pool at bus 1 may move, so the unit at bus 2 stays where it is.
        var grid = Buses(0, 180).AddPool(new Pool { Bus = 1, PricePerMwh = 10, PMaxMw = 300 })
            .AddGenerator(Plant(2, 30, 200)).AddBranch(Line(1, 2, 100)).AddBranch(Line(1, 2, 100)).Build()
            .AddDevice(Battery with { InitialMwh = initialMwh });

        var result = grid.OptimalPowerFlow().Linear().WithOutages(Outage.OfBranch(1)).WithRedispatchLimit(0).WithSecurityMode(mode).Solve();

        Assert.True(result.IsSecure);
        Assert.Equal(importMw, result.State.Pools[0].PMw, 0.01);
        Assert.Equal(importMw - 100, result.AfterOutage(Outage.OfBranch(1)).State.Device<StorageResult>("B").PMw, 0.01);
    }

    [Fact]
    public void A_power_flow_of_a_period_gives_that_period()
    {
        var grid = Ring().AddDevice(Battery with { Bus = 6, QMinMvar = -5, QMaxMvar = 5 });
        var peak = grid.OptimalPowerFlow().WithPeriods(new Period { LoadFactor = 0.2 }, new Period { LoadFactor = 1.3 }).Solve()
            .Periods[1].State;

        Assert.InRange(peak.Device<StorageResult>("B").PMw, 1, 50);
        AssertNear(peak.Dispatch(), peak.ToNetwork().Flow().Dispatch());
    }

    [Fact]
    public void Impossible_figures_are_all_named()
    {
        var error = Assert.Throws<InputException>(() =>
            Circuits.TwoBus().AddDevice(Battery with { InitialMwh = 41, ChargeEfficiency = 92 }));

        Assert.Equal(2, error.Problems.Count(problem => problem.Place.Contains('B', StringComparison.Ordinal)));
    }

    private static Period At(double price) => new() { Changes = [ElementChange.Price(ElementId.Generator(1), price)] };

    private static IEnumerable<StorageResult> Of(OpfResult result) => result.Periods.Select(one => one.State.Device<StorageResult>("B"));
}
