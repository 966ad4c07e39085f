using System.Text.Json;
using static PowerFlow.Cli.Tests.ToolRun;

namespace PowerFlow.Cli.Tests;

public sealed class ContingencyTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_list_serves_the_tool_and_the_study_file_alike()
    {
        string list = folder.Write("list.csv", "Name;Type;From;To\nWest;line;1;2\nWest;line;1;3\nPlant;unit;4;\n");
        File.Copy(Case, folder.PathOf("grid.m"));
        string study = folder.Write(
            "study.json", """{ "formatVersion": 1, "case": "grid.m", "linear": true, "security": { "outageFile": "list.csv" } }""");
        Assert.Equal(0, Of("convert", study, folder.PathOf("copy.json")).Exit);

        ToolRun typed = Of("contingencies", Case, "--dc", "--outage", list, "--json");

        Assert.Equal(1, typed.Exit);
        Assert.Equal(["West", "Plant"], typed.Json.Rows("outages").Select(outage => outage.Text("name")));
        Assert.All([study, folder.PathOf("copy.json")], file => Assert.Equal(Outages(typed), Outages(Of("contingencies", file, "--json"))));
    }

    [Fact]
    public void A_stream_has_each_outage_and_then_the_summary()
    {
        ToolRun whole = Of("contingencies", Study, "--json"), stream = Of("contingencies", Study, "--json", "--stream");

        Assert.Equal(Outages(whole), stream.Lines[..^1].Select(line => line.GetRawText()));
        Assert.Equal((1, false), (stream.Exit, stream.Lines[^1].GetProperty("secure").GetBoolean()));
        Assert.StartsWith("branch 1 (1-2): ", Of("contingencies", Study, "--stream").Output, StringComparison.Ordinal);
        Assert.Equal(2, Of("contingencies", Study, Case, "--stream").Exit);
    }

    [Fact]
    public void Farms_converters_and_DC_lines_trip()
    {
        JsonElement farm = Of("contingencies", Study, "--outage", "Skär", "--json").Json.Rows("outages")[0];
        JsonElement[] parts = Of(
            "contingencies", TestPaths.Fixture("AcDc/three_dc_droop.m"), "--outage", "converter:2", "--outage", "dcline:1", "--json")
            .Json.Rows("outages");

        Assert.Equal(110, farm.Number("lostGenerationMw"), 1e-6);
        Assert.Equal(["DC grid converter 2", "DC grid line 1"], parts.Select(outage => outage.Text("name")));
        Assert.All(parts, outage => Assert.Equal("solved", outage.Text("status")));
    }

    [Theory]
    [InlineData("opf")]
    [InlineData("opf", "--dc")]
    [InlineData("igdt", "--risk-averse", "2%")]
    [InlineData("igdt", "--risk-seeking", "2%")]
    public void A_preventive_dispatch_with_HVDC_farms_passes_and_an_unsecured_one_does_not(params string[] question)
    {
        string[] outages = ["--contingencies", "branches", "--contingencies", "devices", "--json"];

        ToolRun secured = Of([.. question, Study, .. outages, "--security", "preventive", "--outage", "branches", "--outage", "devices"]);
        ToolRun plain = Of([.. question, Study, .. outages]);

        Assert.Equal((0, 1), (secured.Exit, plain.Exit));
        Assert.Equal(8, secured.Json.Rows("contingencies")[0].Rows("outages").Length);
        Assert.Contains(plain.Json.Rows("contingencies")[0].Rows("outages"), outage => outage.Rows("violations").Length > 0);
    }

    [Fact]
    public void Factors_are_printed_by_row()
    {
        string[] lines = Of("sensitivities", Case, "--factors", "lodf", "--branch", "1-2").Output.TrimEnd().Split(Environment.NewLine);
        JsonElement[] ptdf = Of("sensitivities", Case, "--json").Json.Rows("ptdf");

        // Bus 2 has two branches, so one carries all that the other drops. And all that bus 3 feeds in reaches bus 1.
        Assert.Equal(2, lines.Length);
        Assert.StartsWith("1,1,2,-1,-1,", lines[1], StringComparison.Ordinal);
        Assert.Equal(1, FromBus3(4) - FromBus3(0) - FromBus3(5), 1e-9);

        double FromBus3(int branch) => ptdf[branch].Rows("factors")[2].GetDouble();
    }

    [Fact]
    public void Prices_come_in_parts()
    {
        Assert.All(Solved("opf", Study).Rows("buses"), bus => Assert.Equal(
            bus.Number("pricePerMwh"),
            bus.Number("energyPricePerMwh") + bus.Number("lossPricePerMwh") + bus.Number("congestionPricePerMwh"), 1e-9));
        Assert.Contains("Congestion", Of("opf", Study, "--all").Output, StringComparison.Ordinal);
    }

    private static string[] Outages(ToolRun run) => [.. run.Json.Rows("outages").Select(outage => outage.GetRawText())];
}
