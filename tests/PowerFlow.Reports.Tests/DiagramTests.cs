using System.Numerics;
using CsCheck;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Reports.Diagrams;

namespace PowerFlow.Reports.Tests;

public class DiagramTests
{
    [Fact]
    public void A_small_grid_is_drawn_whole_with_its_farms_links_and_what_binds()
    {
        OpfResult result = SampleGrids.Coastal().OptimalPowerFlow().Solve();
        var diagram = Assert.Single(new Page(result.ToReport()).Diagrams);

        Assert.Equal(result.State.Buses.Length, Page.Tips(diagram, "bus").Length);
        Assert.Equal(["North Bank", "South Shoal"], Page.Tips(diagram, "farm").Select(tip => tip.Split(':')[0]));
        Assert.Equal(2, Page.Tips(diagram, "wire dc").Length);
        Assert.Equal(result.State.Branches.Count(branch => branch.LoadingPercent > 99.9), Page.Tips(diagram, "wire full").Length);
    }

    [Fact]
    public void A_large_grid_shows_the_surroundings_of_what_is_violated()
    {
        var page = new Page(Grids.Chain(1000, weakRow: 700).LoadFlow().Linear().Solve().ToReport());

        Assert.Equal("Around branch 700 (700-701)", page.Captions[0]);
        Assert.StartsWith("branch 700 (700-701): 30.0 MW", Assert.Single(Page.Tips(page.Diagrams[0], "wire over")));
        Assert.Equal(Enumerable.Range(681, 40).Select(id => $"bus {id}"),
            Page.Tips(page.Diagrams[0], "bus").Select(tip => tip.Split(':')[0]).Order());
        Assert.Equal(2, Page.Tips(page.Diagrams[0], "more").Length);
    }

    [Fact]
    public void A_contingency_analysis_draws_the_grid_after_its_worst_outage()
    {
        var result = Grids.Triangle().LoadFlow().Linear().Contingencies().WithOutages(Outage.OfBranch(3)).Solve();
        var diagram = Assert.Single(new Page(result.ToReport()).Diagrams);

        Assert.StartsWith("branch 3 ", Assert.Single(Page.Tips(diagram, "wire lost")));
        Assert.EndsWith("150.0 MW, 187.5 % of its rating", Assert.Single(Page.Tips(diagram, "wire over")));
    }

    [Fact]
    public void Coordinates_put_north_up_and_east_right_also_across_the_date_line()
    {
        (double North, double East)[] places = [(-17, 179), (-17, -179), (-16, 180)];
        var grid = Grids.Triangle()
            .WithBuses(bus =>
                bus with { Location = new() { LatitudeDeg = places[bus.Id - 1].North, LongitudeDeg = places[bus.Id - 1].East } });
        var diagram = new Page(grid.LoadFlow().Solve().ToReport()).Diagrams[0];
        var (west, east, town) = (Page.PlaceOf(diagram, "bus 1"), Page.PlaceOf(diagram, "bus 2"), Page.PlaceOf(diagram, "bus 3"));

        Assert.Equal(west.Y, east.Y);
        Assert.Equal((west.X + east.X) / 2, town.X, 0.2);
        Assert.Equal(2 * Math.Cos(double.DegreesToRadians(50.0 / 3)), (east.X - west.X) / (west.Y - town.Y), 0.01);
    }

    [Fact]
    public void Any_graph_is_laid_out_within_its_box_with_no_node_on_another() =>
        Gen.Int[1, 40].SelectMany(count => Gen.Select(Gen.Int[0, count - 1], Gen.Int[0, count - 1]).Array[0, 2 * count],
            (count, ends) => (count, ends))
            .Sample(graph =>
            {
                var joined = graph.ends.Concat(graph.ends.Select(pair => (pair.Item2, pair.Item1)))
                    .ToLookup(pair => pair.Item1, pair => pair.Item2);
                int[][] neighbours = [.. Enumerable.Range(0, graph.count).Select(node => joined[node].ToArray())];
                var (points, height) = Layout.Of(neighbours, new Coordinates[graph.count], 530, 400);

                Assert.InRange(height, 100, 400.001);
                Assert.All(points, point => Assert.True(point.Real is > 0 and < 530 && point.Imaginary > 0 && point.Imaginary < height));
                Assert.All(points.Index(),
                    one => Assert.DoesNotContain(points.Take(one.Index), other => Complex.Abs(one.Item - other) < 13));
            }, seed: "0000000000a1", iter: 60, threads: 1);
}
