using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using PowerFlow.Core.Formats.Tables;
using PowerFlow.Core.Grid;

namespace PowerFlow.Benchmarks;

/// <summary>Reads hourly values of 200 elements from text: every time and every number.</summary>
[Config(typeof(Settings.Short))]
public class TimeTableBenchmarks
{
    private const int Columns = 200;

    private string text = "";

    [Params(876, 8760)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write()
    {
        var random = new Random(1);
        var file = new StringBuilder("time,").AppendJoin(',', Enumerable.Range(1, Columns).Select(k => $"unit {k}")).Append('\n');
        for (int row = 0; row < Rows; row++)
        {
            file.Append(CultureInfo.InvariantCulture, $"{new DateTime(2025, 1, 1).AddHours(row):yyyy-MM-dd HH:mm}");
            for (int column = 0; column < Columns; column++)
                file.Append(CultureInfo.InvariantCulture, $",{500 * random.NextDouble():F2}");
            file.Append('\n');
        }
        text = file.ToString();
    }

    [Benchmark]
    public double Read()
    {
        var table = TimeTable.Parse(text, "year.csv", heading => heading.StartsWith("unit", StringComparison.Ordinal), "");
        var problems = new ProblemList();
        double sum = table.KnownColumns.Sum(column => table.ReadValues(column, .., problems).Sum());
        problems.ThrowIfAny();
        return sum * table.ReadTimes("")!.Step.TotalHours;
    }
}
