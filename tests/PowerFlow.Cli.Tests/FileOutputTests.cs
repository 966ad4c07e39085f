using System.Text.Json;
using static PowerFlow.Cli.Tests.ToolRun;

namespace PowerFlow.Cli.Tests;

public sealed class FileOutputTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_power_flow_of_the_saved_optimum_gives_its_voltages_back()
    {
        string saved = _folder.PathOf("solved.m");
        var optimum = Solved("opf", Case, "--save", saved).Rows("buses");
        var flow = Solved("pf", saved, "--flat-start").Rows("buses");
        Assert.All(optimum.Zip(flow), pair => Assert.Equal(pair.First.Number("vmPu"), pair.Second.Number("vmPu"), 1e-5));
    }

    [Fact]
    public void The_saved_json_is_the_printed_one_and_the_csv_has_a_line_for_each_bus()
    {
        JsonElement printed = Solved("opf", Study, "--save", _folder.PathOf("result.json"), "--csv", _folder.PathOf("tables"));

        Assert.Equal(printed.GetRawText(), File.ReadAllText(_folder.PathOf("result.json")).TrimEnd());
        Assert.Equal(printed.Rows("buses").Length + 1, File.ReadAllLines(_folder.PathOf("tables/buses.csv")).Length);
    }

    [Fact]
    public void A_failed_solve_leaves_the_earlier_case_alone()
    {
        string earlier = _folder.Write("solved.m", "earlier");
        ToolRun run = Of("opf", Case, "--load-scale", "4", "--save", earlier);

        Assert.Equal(1, run.Exit);
        Assert.Contains("is not written", run.Error);
        Assert.Equal("earlier", File.ReadAllText(earlier));
    }

    [Theory]
    [InlineData("pf")]
    [InlineData("opf")]
    [InlineData("igdt", "--risk-averse", "5%")]
    public void A_case_that_cannot_hold_the_farms_is_refused_before_anything_is_solved(params string[] command)
    {
        ToolRun run = Of([.. command, Study, "--verbose", "--save", _folder.PathOf("solved.m")]);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.All(run.Error.TrimEnd().Split('\n'), line => Assert.Contains("no table for wind farms", line));
    }

    [Fact]
    public void A_result_never_replaces_its_own_study()
    {
        string text = JsonSerializer.Serialize(new { @case = Case }), study = _folder.Write("study.json", text);
        Assert.Equal(2, Of("opf", study, "--save", study).Exit);
        Assert.Equal(text, File.ReadAllText(study));
    }

    [Fact]
    public void A_converted_case_solves_like_the_original()
    {
        string original = TestPaths.Fixture("valley.m"), converted = _folder.PathOf("plain.m");
        Assert.Equal(0, Of("convert", original, converted).Exit);
        Assert.Equal(Solved("pf", original).Number("lossMw"), Solved("pf", converted).Number("lossMw"), 1e-9);
    }
}
