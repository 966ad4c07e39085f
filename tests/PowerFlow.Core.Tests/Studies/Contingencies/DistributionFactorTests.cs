namespace PowerFlow.Core.Tests.Studies.Contingencies;

/// <summary>PTDF and LODF, against linear power flows.</summary>
public class DistributionFactorTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(4, true)]
    [InlineData(6, true)]
    public void The_PTDF_is_what_one_MW_less_load_does_to_a_power_flow(int seed, bool distributed)
    {
        var grid = SeededGrids.Of(seed);
        var factors = grid.Sensitivities(distributed);
        var ptdf = factors.Ptdf();
        double[] before = Flows(grid, distributed);

        foreach (var (column, bus) in grid.Buses.Index())
        {
            double[] after = Flows(grid.WithLoad(bus.Id, bus.LoadMw - 1, bus.LoadMvar), distributed);
            Assert.All(Enumerable.Range(0, before.Length), k => Assert.Equal(after[k] - before[k], ptdf[k, column], 1e-7));
            Assert.Equal(ptdf.Column(column), factors.PtdfColumn(bus.Id));
        }
        Assert.All(Enumerable.Range(0, before.Length), k => Assert.Equal(0, (ptdf.Row(k) - factors.PtdfRow(k + 1)).InfinityNorm(), 1e-10));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    public void The_LODF_gives_the_power_flow_without_a_branch(int seed)
    {
        var grid = SeededGrids.Of(seed);
        var factors = grid.Sensitivities();
        var lodf = factors.Lodf();
        double[] before = Flows(grid);
        var outages = grid.LoadFlow().Linear().Contingencies().WithEverySingleOutage(OutageKinds.Branches).Solve().Outages;

        foreach (var (lost, outage) in outages.Index())
        {
            if (!outage.CutOff.IsEmpty)
            {
                Assert.All(lodf.Column(lost), factor => Assert.True(double.IsNaN(factor)));
                continue;
            }
            double[] after = Flows(grid.WithBranch(lost + 1, branch => branch with { InService = false }));
            Assert.All(Enumerable.Range(0, before.Length), k => Assert.Equal(after[k], before[k] + (lodf[k, lost] * before[lost]), 1e-6));
        }
        Assert.Contains(outages, outage => !outage.CutOff.IsEmpty);
        foreach (int k in Enumerable.Range(0, before.Length))
            Assert.All(lodf.Row(k).Zip(factors.LodfRow(k + 1)), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
    }

    [Fact]
    public void Another_slack_bus_shifts_each_row_by_its_entry()
    {
        var grid = SeededGrids.Of(2);
        var usual = grid.Sensitivities().PtdfRow(1);

        var moved = grid.Sensitivities(slackBus: 5).PtdfRow(1);

        Assert.Equal(0, (usual - usual[4] - moved).InfinityNorm(), 1e-12);
        Assert.Throws<InputException>(() => grid.Sensitivities(slackBus: 999));
        Assert.Throws<InputException>(() => grid.Sensitivities().LodfRow(0));
    }

    [Fact]
    public void What_is_out_of_service_has_no_factors()
    {
        var factors = Network.Load(TestPaths.Fixture("valley.m")).Sensitivities();

        Assert.All(factors.PtdfRow(6).Concat(factors.Ptdf().Column(5)).Concat(factors.LodfColumn(6)), factor => Assert.Equal(0, factor));
    }

    private static double[] Flows(Network grid, bool distributed = false)
    {
        var flows = grid.LoadFlow().Linear().WithDistributedSlack(distributed).Solve().State.Branches.ToDictionary(branch => branch.Row);
        return [.. Enumerable.Range(1, grid.Branches.Length).Select(row => flows.GetValueOrDefault(row)?.PFromMw ?? 0)];
    }
}
