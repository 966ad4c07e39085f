namespace PowerFlow.Cli.Tests;

public class SeriesOptionTests
{
    private static readonly string Evening = TestPaths.Fixture("Series/evening.json");

    [Theory]
    [InlineData("--hours", "1", "2030-07-15T22:00", 1)]
    [InlineData("--from", "15.7.2030 21:00", "2030-07-15T21:00", 3)]
    public void An_option_overrides_its_own_half_of_the_stretch(string option, string value, string first, int count)
    {
        var periods = ToolRun.Solved("opf", Evening, option, value).Rows("periods");
        Assert.Equal((first, count), (periods[0].Text("label"), periods.Length));
    }

    [Fact]
    public void The_load_scale_applies_to_series() => Assert.Equal(
        610.25 / 2, ToolRun.Solved("opf", Evening, "--load-scale", "50%").Rows("buses").Sum(bus => bus.Number("loadMw")), 1e-9);

    [Fact]
    public void A_generator_of_a_bare_case_can_be_uncertain()
    {
        double Radius(string what) => ToolRun.Solved("igdt", ToolRun.Case, "--risk-averse", "1%", "--uncertain", what).Number("radius");
        Assert.Equal(2 * Radius("1"), Radius("1=50%"), 1e-4);
    }

    [Fact]
    public void The_demo_has_a_day_with_solar() => Assert.Equal("low wind, low solar", ToolRun.Solved("demo", "--day").Text("corner"));
}
