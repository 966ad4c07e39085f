using BenchmarkDotNet.Attributes;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>The memory that a run of windows adds, on every core, with a log and with each whole answer handed on.</summary>
[Config(typeof(Settings.Once))]
public class WindowBenchmarks
{
    private static readonly int[] Counts = [10, 100];

    public static IEnumerable<Workload> Runs() =>
        from grid in HorizonBenchmarks.Grids
        let hours = Math.Min(24, Math.Floor(SharedHours(grid) / 100))
        from count in hours >= 1 ? Counts : []
        select new Workload($"{grid}, {count} windows of {hours} h", () => HorizonBenchmarks.WithStorage(grid, count * hours))
        {
            WindowHours = hours,
        };

    [Benchmark]
    [ArgumentsSource(nameof(Runs))]
    public void RiskAverseWindows(Workload run)
    {
        var windows = run.Create().WithThreads(Environment.ProcessorCount).InWindows(run.WindowHours);
        string log = Path.GetTempFileName();
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var results = windows.RiskAverse(0.01).WithLog(log)
            .Solve(_ => run.LiveBytes = Math.Max(run.LiveBytes, GC.GetTotalMemory(forceFullCollection: true) - before));
        File.Delete(log);
        run.Iterations = results.Solved(all => all.Status).Rows.Sum(row => row.Iterations);
    }

    private static double SharedHours(Subject grid) => grid.Study.Series is [_, ..] series
        ? (series.Min(one => one.Times[^1]) - series.Max(one => one.Times[0])).TotalHours
        : double.PositiveInfinity;
}
