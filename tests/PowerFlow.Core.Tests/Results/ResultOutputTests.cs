using System.Globalization;
using System.Text.Json;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Results;

public class ResultOutputTests
{
    [Fact]
    public void Json_is_one_line_with_every_number_at_full_precision_and_the_tables_of_devices()
    {
        var result = Circuits.Mesh(1).WithBus(20, bus => bus with { Name = "Nord \"1\"\nSüd" })
            .AddDevice(new Probe("a", 10, (_, _) => 1.5)).AddDevice(new Probe("b", 10, (_, _) => double.NaN)).LoadFlow().Solve();

        string text = result.ToJson();
        var json = JsonDocument.Parse(text).RootElement;

        Assert.DoesNotContain('\n', text);
        Assert.Equal("solved", json.GetProperty("status").GetString());
        Assert.Equal(result.Iterations, json.GetProperty("iterations").GetInt32());
        Assert.Equal(20, json.GetProperty("buses")[1].GetProperty("id").GetInt32());
        Assert.Equal("Nord \"1\"\nSüd", json.GetProperty("buses")[1].GetProperty("name").GetString());
        Assert.Equal(result.State.Bus(20).VaDeg, json.GetProperty("buses")[1].GetProperty("vaDeg").GetDouble());
        Assert.Equal(result.State.Generator(2).QMvar, json.GetProperty("generators")[1].GetProperty("qMvar").GetDouble());
        Assert.Equal(result.State.Branch(3).QToMvar, json.GetProperty("branches")[2].GetProperty("qToMvar").GetDouble());
        Assert.Equal("""[{"name":"a","value":1.5},{"name":"b","value":null}]""", json.GetProperty("probes").GetRawText());
        Assert.False(json.TryGetProperty("diagnosis", out _));
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("  @SUM(A1)", "\"'  @SUM(A1)\"")]
    [InlineData("-North", "\"'-North\"")]
    [InlineData("\t+x", "\"'\t+x\"")]
    [InlineData("a, \"b\"\nc", "\"a, \"\"b\"\"\nc\"")]
    public void Csv_keeps_names_as_text_and_numbers_as_numbers_in_any_culture(string name, string cell)
    {
        var tables = new ResultTables();
        tables.AddRow("items").Add("name", name).Add("pMw", -1234.5);
        tables.AddRow("items").Add("on", true);
        using var writer = new StringWriter(new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } });

        tables.Finish()[0].WriteCsv(writer);

        Assert.Equal($"name,pMw,on\n{cell},-1234.5,\n,,true\n", writer.ToString());
    }

    [Fact]
    public void Csv_files_are_written_for_the_tables_that_have_rows()
    {
        using var folder = new ScratchFolder();
        string target = folder.PathOf("new");
        var state = Circuits.TwoBus().Flow();

        state.SaveCsv(target);

        Assert.Equal(["branches.csv", "buses.csv", "generators.csv"], Directory.GetFiles(target).Select(Path.GetFileName).Order());
        Assert.Equal(["id,vmPu,vaDeg,loadMw,loadMvar", "1,1,0,0,0"], File.ReadAllLines(Path.Combine(target, "buses.csv"))[..2]);
        Assert.Throws<InputException>(() => state.SaveCsv(Path.Combine(target, "buses.csv")));
    }

    [Fact]
    public void A_table_s_name_is_a_plain_word_and_a_finished_table_cannot_change()
    {
        var tables = new ResultTables();
        var row = tables.AddRow("items").Add("pMw", 2);

        var table = Assert.Single(tables.Finish());

        Assert.Equal(2.0, table[0, "pMw"]);
        Assert.Null(table[0, "other"]);
        Assert.Throws<InvalidOperationException>(() => row.Add("pMw", 3));
        Assert.Throws<ArgumentException>(() => tables.AddRow("a/b"));
    }

    [Fact]
    public void Buses_without_a_price_and_branches_without_a_rating_pass_through_the_general_serializer()
    {
        var state = Circuits.TwoBus().Flow();

        Assert.Contains("\"PricePerMwh\":\"NaN\"", JsonSerializer.Serialize(state.Buses));
        Assert.Contains("\"RatingMva\":\"Infinity\"", JsonSerializer.Serialize(state.Branches));
    }
}
