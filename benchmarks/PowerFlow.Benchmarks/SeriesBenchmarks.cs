using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>A risk-averse study of series, base case included, counted in optimal power flows of its single periods.</summary>
[Config(typeof(Settings.Ratios))]
public class SeriesBenchmarks
{
    /// <summary>The studies on the command line that have series, or else the sample day.</summary>
    public static IEnumerable<Contest> Days() => Subject.All.Where(subject => subject.Study.Stretch is not null)
        .DefaultIfEmpty(new("coastal day", SampleGrids.CoastalDay()))
        .Select(day => new Contest($"{day}", () => Prepare(day.Study)));

    [Benchmark]
    [ArgumentsSource(nameof(Days))]
    public void RiskAverseOverOnePeriod(Contest of) => of.Run();

    // Each period is solved from cold and in turn, so that their mean counts.
    private static (Func<object>, Func<object>) Prepare(OptimalPowerFlow day)
    {
        OptimalPowerFlow[] singles = [.. day.Periods.Select(period => day.WithStretch(TimeSeries.ParseTime(period.Label!), period.Hours))];
        int next = 0;
        return (() => day.RiskAverse(0.05).Solve().Solved(result => result.Status), () => singles[next++ % singles.Length].Solve().Solved());
    }
}
