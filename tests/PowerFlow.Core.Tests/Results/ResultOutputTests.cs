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
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  @SUM(A1)", "'  @SUM(A1)")]
    [InlineData("-North", "'-North")]
    [InlineData("\t+x", "'\t+x")]
    [InlineData("North;=1+1", "North;'=1+1")]
    [InlineData("a, \"b\"\nc", "\"a, \"\"b\"\"\nc\"")]
    public void Csv_keeps_names_as_text_and_numbers_as_numbers_in_any_culture(string name, string cell)
    {
        var tables = new ResultTables();
        tables.AddRow("items").Add("name", name).Add("pMw", -1234.5);
        tables.AddRow("items").Add("on", true);
        using var writer = new StringWriter(new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } }) { NewLine = "\n" };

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
    public void A_table_gives_back_whatever_was_set_in_any_order_and_of_any_kind()
    {
        var (random, tables, expected) = (new Random(7), new ResultTables(), new Dictionary<(int, string), object>());
        string[] columns = ["a", "b", "c", "d"];
        ResultRow[] rows = [.. Enumerable.Range(0, 60).Select(_ => tables.AddRow("items"))];
        for (int k = 0; k < 200; k++)
        {
            var (row, column) = (random.Next(rows.Length), columns[random.Next(columns.Length)]);
            _ = (expected[(row, column)] = (k % 3) switch { 0 => k / 7.0, 1 => $"text {k}", _ => k % 2 == 0 }) switch
            {
                double number => rows[row].Add(column, number),
                bool flag => rows[row].Add(column, flag),
                var text => rows[row].Add(column, (string)text),
            };
        }

        var table = Assert.Single(tables.Finish());

        for (int row = 0; row < rows.Length; row++)
            Assert.All(columns, column => Assert.Equal(expected.GetValueOrDefault((row, column)), table[row, column]));
    }

    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(-12, "-12")]
    [InlineData(2147483647, "2147483647")]
    [InlineData(2147483648, "2147483648")]
    [InlineData(-2147483649, "-2147483649")]
    [InlineData(1.0000000000000002, "1.0000000000000002")]
    [InlineData(1e-300, "1E-300")]
    [InlineData(double.NegativeInfinity, "null")]
    public void Json_spells_a_number_exactly_whether_or_not_it_is_whole(double value, string text) => Assert.Contains(
        $"\"value\":{text}}}", Circuits.TwoBus().AddDevice(new Probe("a", 1, (_, _) => value)).LoadFlow().Solve().ToJson());

    [Fact]
    public void Buses_without_a_price_and_branches_without_a_rating_pass_through_the_general_serializer()
    {
        var state = Circuits.TwoBus().Flow();

        Assert.Contains("\"PricePerMwh\":\"NaN\"", JsonSerializer.Serialize(state.Buses));
        Assert.Contains("\"RatingMva\":\"Infinity\"", JsonSerializer.Serialize(state.Branches));
    }
}
