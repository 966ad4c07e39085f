using System.Globalization;
using System.Text;
using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>Reads a series of hourly values of 200 generators from text: every heading, time and number.</summary>
[Config(typeof(Settings.Short))]
public class TimeTableBenchmarks
{
    private const int Columns = 200;

    private string text = "";
    private Network network = null!;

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

        var grid = new NetworkBuilder().AddBus(new Bus { Id = 1, Type = BusType.Reference });
        for (int k = 1; k <= Columns; k++)
            grid.AddGenerator(new Generator { Bus = 1, Name = $"unit {k}" });
        network = grid.Build();
    }

    [Benchmark]
    public TimeSeries Read() => TimeSeries.Parse(text, SeriesQuantity.AvailableMw, network);
}
