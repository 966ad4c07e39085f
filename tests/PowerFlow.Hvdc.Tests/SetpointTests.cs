using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests;

public class SetpointTests
{
    [Theory]
    [InlineData("LCC")]
    [InlineData("VSC")]
    [InlineData("curtailed")]
    [InlineData("calm")]
    [InlineData("hybrid")]
    [InlineData("two shores")]
    public void A_power_flow_at_the_set_points_of_an_optimum_gives_its_voltages_back(string name)
    {
        var optimum = Build(name).Optimum();

        var flow = optimum.ToNetwork().LoadFlow().WithFlatStart().Solve();

        Assert.True(flow.IsSolved);
        Assert.True(flow.Iterations > 1);
        Assert.All(optimum.Buses, bus =>
        {
            Assert.Equal(bus.VmPu, flow.State.Bus(bus.Id).VmPu, 1e-6);
            Assert.Equal(bus.VaDeg, flow.State.Bus(bus.Id).VaDeg, 1e-4);
        });
        Assert.NotEmpty(Converters(optimum));
        Assert.All(Converters(optimum).Zip(Converters(flow.State)), pair =>
        {
            Assert.Equal(pair.First.DcKv, pair.Second.DcKv, 1e-4);
            Assert.Equal(pair.First.TerminalVmPu, pair.Second.TerminalVmPu, 1e-6);
            Assert.Equal(pair.First.PMw, pair.Second.PMw, 1e-3);
            Assert.Equal(pair.First.TerminalQMvar, pair.Second.TerminalQMvar, 1e-2);
            Assert.Equal(pair.First.AngleDeg ?? 0, pair.Second.AngleDeg ?? 0, 1e-3);
        });
    }

    private static Network Build(string name) => name switch
    {
        "LCC" => SampleGrids.Coastal().WithWindFarms(farm => farm.ViaLcc()),
        "VSC" => SampleGrids.Coastal().WithWindFarms(farm => farm.Via(new VscLink { Losses = TestGrids.Lossy })),
        "curtailed" => SampleGrids.Coastal().WithWindFarms(farm => farm.Via(farm.Link with { RatingMw = 300 })),
        "calm" => SampleGrids.Coastal().WithWindFarms(farm => farm with { ForecastMw = 0 }),
        "hybrid" => TestGrids.Hybrid(),
        _ => AcDcCase.Load(TestPaths.Fixture("strait.m")),
    };

    private static ConverterResult[] Converters(GridState state) =>
    [
        .. state.DcGrids().SelectMany(grid => grid.Converters),
        .. state.WindFarms().Where(farm => farm.Link is not null)
            .SelectMany(farm => new[] { farm.Link.Rectifier, farm.Link.Inverter }),
    ];
}
