using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests.Formats;

public sealed class SavingTests : IDisposable
{
    private const string Order = "1, 4.0, 200.0, 250.0, 0.0, 0.0";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Order)]
    [InlineData("1, 4.0, -200.0, 250.0, 0.0, 1.0")]
    [InlineData("2, 4.0, 700.0, 250.0, 0.0, 4.0")]
    public void The_DC_lines_of_a_RAW_case_read_back_solved_or_not(string order)
    {
        string text = File.ReadAllText(TestPaths.Fixture("strait.raw")).Replace(Order, order), path = _folder.PathOf("copy.raw");
        var network = Network.Parse(text, "strait.raw", AcDcCase.Extension);
        var state = network.Flow();

        Assert.Empty(AcDcCase.Save(network, path));
        AssertSameLines(state, AcDcCase.Load(path).Flow());
        Assert.Empty(state.Save(path, AcDcCase.Extension));
        AssertSameLines(state, AcDcCase.Load(path).Flow());
    }

    [Theory]
    [InlineData("copy.raw")]
    [InlineData("copy.m")]
    public void Farms_and_a_grid_with_hubs_become_injections_that_give_the_same_state(string name)
    {
        var network = TestGrids.Hybrid();
        var optimum = network.OptimalPowerFlow().Solved().State;
        string path = _folder.PathOf(name);

        var warnings = AcDcCase.Save(network, path);

        Assert.All(network.Devices, device =>
            Assert.Contains(warnings, warning => warning.StartsWith($"'{device.Name}' has no place", StringComparison.Ordinal)));
        AssertSameVoltages(network.Flow(), AcDcCase.Load(path).LoadFlow().WithReactiveLimits(false).Solve().State);
        optimum.Save(path, AcDcCase.Extension);
        AssertSameVoltages(optimum, AcDcCase.Load(path).Flow());
    }

    [Fact]
    public void A_farm_beside_a_DC_line_that_is_written_counts_once()
    {
        var network = AcDcCase.Load(TestPaths.Fixture("strait.raw")).AddWindFarm("Near", 4, 50, 30, farm => farm.ViaVsc());
        string path = _folder.PathOf("copy.raw");

        Assert.Contains("'Near'", Assert.Single(AcDcCase.Save(network, path)));

        AssertSameLines(network.Flow(), AcDcCase.Load(path).Flow());
    }

    [Theory]
    [InlineData(30)]
    [InlineData(-30)]
    public void A_transfer_becomes_a_VSC_line_with_its_losses(double pMw)
    {
        var builder = Network.Load(TestPaths.Fixture("valley.m")).ToBuilder();
        builder.Transfers[0] = builder.Transfers[0] with { PFromMw = pMw, LossMw = 0.5, LossFraction = 0.02 };
        var network = builder.AddTransfer(builder.Transfers[0] with { PFromMw = 5, ToVoltagePu = 0.995 }).Build();
        string path = _folder.PathOf("copy.raw");

        AcDcCase.Save(network, path);

        var back = AcDcCase.Load(path).LoadFlow().WithReactiveLimits(false).Solve().State;
        Assert.Equal(network.Flow().Transfers[0].LossMw, back.DcGrids()[0].LossMw, 1e-3);
        AssertSameVoltages(network.Flow(), back);
    }

    private static void AssertSameLines(GridState expected, GridState actual)
    {
        AssertSameVoltages(expected, actual);
        Assert.Equal(expected.DcGrids().Select(grid => grid.Name), actual.DcGrids().Select(grid => grid.Name));
        Assert.All(expected.DcGrids().SelectMany(g => g.Converters).Zip(actual.DcGrids().SelectMany(g => g.Converters)), pair =>
        {
            Assert.Equal(pair.First.PMw, pair.Second.PMw, 1e-5);
            Assert.Equal(pair.First.DcKv, pair.Second.DcKv, 1e-5);
            Assert.Equal(pair.First.Tap ?? 0, pair.Second.Tap ?? 0, 1e-6);
        });
    }

    private static void AssertSameVoltages(GridState expected, GridState actual) => Assert.All(expected.Buses, bus =>
    {
        Assert.Equal(bus.VmPu, actual.Bus(bus.Id).VmPu, 1e-6);
        Assert.Equal(bus.VaDeg, actual.Bus(bus.Id).VaDeg, 1e-4);
    });
}
