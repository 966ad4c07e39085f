namespace PowerFlow.Cli.Tests;

public sealed class BoundOptionTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_cost_and_a_curve_get_their_bounds()
    {
        var opf = ToolRun.Solved("opf", ToolRun.Study, "--bound");
        var curve = ToolRun.Solved("igdt", ToolRun.Study, "--risk-averse", "5%", "--curve", "3", "--bound").Rows("curve");

        Assert.Equal(100 * (1 - opf.Number("lowerBound") / opf.Number("objective")), opf.Number("gapPercent"), 1e-9);
        Assert.All(curve, point => Assert.InRange(point.Number("radiusBound"), point.Number("radius"), 1));
    }

    [Fact]
    public void A_study_file_can_ask_for_a_proof()
    {
        File.Copy(ToolRun.Case, folder.PathOf("grid.m"));
        string study = folder.Write(
            "study.json", """{ "formatVersion": 1, "case": "grid.m", "loadScale": 9, "solver": { "bound": true } }""");

        ToolRun run = ToolRun.Of("opf", study, "--json");

        Assert.Equal((1, true), (run.Exit, run.Json.GetProperty("proven").GetBoolean()));
    }

    [Fact]
    public void Each_window_has_its_own_bound_or_proof()
    {
        string day = folder.Write("day.csv", "label,load\na,0.9\nb,9\n");

        var lines = ToolRun.Of("igdt", ToolRun.Study, "--risk-averse", "2%", "--profile", day, "--window", "1", "--bound", "--json").Lines;

        Assert.InRange(lines[0].Number("radiusBound"), lines[0].Number("radius"), 1);
        Assert.True(lines[1].GetProperty("proven").GetBoolean());
    }
}
