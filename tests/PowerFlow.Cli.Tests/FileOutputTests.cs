using System.Text;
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
    [InlineData("solved.raw", "pf")]
    [InlineData("solved.m", "opf")]
    [InlineData("solved.raw", "igdt", "--risk-averse", "5%")]
    public void A_saved_case_holds_the_farms_as_injections(string name, params string[] command)
    {
        ToolRun run = Of([.. command, Study, "--save", _folder.PathOf(name)]);

        Assert.Equal(0, run.Exit);
        Assert.Contains("written as its equivalent injection", run.Error);
        Assert.Equal(0, Of("pf", _folder.PathOf(name)).Exit);
    }

    [Fact]
    public void A_result_never_replaces_its_own_study()
    {
        string text = JsonSerializer.Serialize(new { @case = Case }), study = _folder.Write("study.json", text);
        Assert.Equal(2, Of("opf", study, "--save", study).Exit);
        Assert.Equal(text, File.ReadAllText(study));
    }

    [Theory]
    [InlineData("opf grid.m --save grid.m")]
    [InlineData("opf grid.m --save link.m")]
    [InlineData("opf link.m --save grid.m")]
    [InlineData("opf grid.m --save here/grid.m")]
    [InlineData("opf study.json --save grid.m")]
    [InlineData("opf study.json --report profile.html")]
    [InlineData("opf designs.json --save study.json")]
    [InlineData("convert study.json study.json")]
    [InlineData("convert grid.m grid.m")]
    [InlineData("convert study.json link.m")]
    [InlineData("opf grid.m --profile periods.csv --csv here")]
    public void No_output_replaces_an_input(string line)
    {
        string[] inputs =
        [
            _folder.Write("grid.m", File.ReadAllText(Case)),
            _folder.Write("periods.csv", "load\n1\n"),
            _folder.Write("study.json", """{ "case": "grid.m", "profile": "periods.csv" }"""),
            _folder.Write("designs.json", """{ "case": "grid.m", "variants": [{ "name": "other", "study": "study.json" }] }"""),
        ];
        string[] before = [.. inputs.Select(File.ReadAllText)], words = line.Split(' ');
        File.CreateSymbolicLink(_folder.PathOf("link.m"), "grid.m");
        File.CreateSymbolicLink(_folder.PathOf("profile.html"), "periods.csv");
        Directory.CreateSymbolicLink(_folder.PathOf("here"), ".");

        ToolRun run = Of([words[0], .. words[1..].Select(word => word[0] == '-' ? word : _folder.PathOf(word))]);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains("would replace the input", run.Error);
        Assert.Equal(before, inputs.Select(File.ReadAllText));
    }

    [Fact]
    public void A_save_through_links_reaches_their_target_and_nothing_else()
    {
        Directory.CreateDirectory(_folder.PathOf("real/sub"));
        string unrelated = _folder.Write("t.m", "unrelated");
        File.CreateSymbolicLink(_folder.PathOf("real/sub/l.m"), "../t.m");
        Directory.CreateSymbolicLink(_folder.PathOf("d"), "real/sub");

        Assert.Equal(0, Of("convert", Case, _folder.PathOf("d/l.m")).Exit);

        Assert.Equal("unrelated", File.ReadAllText(unrelated));
        Assert.Contains("mpc.bus", File.ReadAllText(_folder.PathOf("real/t.m")));
    }

    [Fact]
    public void A_reused_folder_holds_the_last_run_and_what_the_user_put_there()
    {
        string tables = _folder.PathOf("t");
        Solved("igdt", Study, "--risk-averse", "5%", "--both", "--csv", tables);
        _folder.Write("t/notes.csv", "mine");
        File.AppendAllText(_folder.PathOf("t/windFarms.csv"), "checked");

        ToolRun run = Of("opf", Case, "--load-scale", "4", "--csv", tables);

        Assert.Equal(1, run.Exit);
        Assert.Contains("windFarms.csv is from an earlier run", run.Error);
        Assert.Superset(new HashSet<string> { "notes.csv", "windFarms.csv", "buses.csv" }, Names(tables));
        Assert.Empty(Names(tables).Intersect(["otherStrategy", "links.csv"]));
        Assert.Contains(",infeasible,1,", File.ReadAllText(_folder.PathOf("t/status.csv")));

        static HashSet<string> Names(string folder) => [.. Directory.GetFileSystemEntries(folder).Select(Path.GetFileName)];
    }

    [Theory]
    [InlineData("buses.csv")]
    [InlineData("windFarms.csv")]
    public void A_table_never_replaces_a_file_that_the_tool_did_not_write(string name)
    {
        string mine = _folder.Write(name, "mine");
        ToolRun run = Of("opf", Study, "--csv", _folder.PathOf(""));

        Assert.Equal(2, run.Exit);
        Assert.Contains($"{name}: a table would replace it", run.Error);
        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.Equal([name], _folder.Names);
    }

    [Fact]
    public void A_failed_write_is_a_message_and_the_other_outputs_are_still_written()
    {
        string saved = _folder.PathOf("result.json");
        Directory.CreateDirectory(_folder.PathOf("t/.powerflow-tables"));
        ToolRun run = Of("opf", Case, "--csv", _folder.PathOf("t"), "--save", saved);

        Assert.Equal(2, run.Exit);
        Assert.StartsWith("error: ", run.Error.Split('\n')[^2]);
        Assert.Equal("solved", JsonElement.Parse(File.ReadAllText(saved)).Text("status"));
    }

    [Fact]
    public void Names_are_decoded_in_the_encoding_that_is_named()
    {
        string path = _folder.PathOf("old.m");
        File.WriteAllText(path, File.ReadAllText(TestPaths.Fixture("valley.m")).Replace("Town", "Malmö"), Encoding.Latin1);

        Assert.Contains("--encoding", Of("pf", path).Error);
        Assert.Contains("Malmö", Of("pf", path, "--encoding", "windows-1252", "--all").Output);
        Assert.Contains("is not an encoding", Of("pf", path, "--encoding", "nordic").Error);
    }

    [Fact]
    public void Factors_that_have_nothing_to_scale_get_warnings()
    {
        string profile = _folder.Write("day.csv", "wind,price\n0.5,1\n1,2\n");

        Assert.Matches("wind factors have no effect.*\n.*price factors have no effect", Of("opf", Case, "--profile", profile).Error);
        Assert.DoesNotContain("no effect", Of("opf", Study, "--profile", profile).Error);
    }

    [Fact]
    public void A_converted_case_solves_like_the_original()
    {
        string original = TestPaths.Fixture("valley.m"), converted = _folder.PathOf("plain.m");
        Assert.Equal(0, Of("convert", original, converted).Exit);
        Assert.Equal(Solved("pf", original).Number("lossMw"), Solved("pf", converted).Number("lossMw"), 1e-9);
    }
}
