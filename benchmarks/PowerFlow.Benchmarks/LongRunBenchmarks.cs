using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>Whole jobs on every core. For the peak memory of one, run it alone and read the last line.</summary>
[Config(typeof(Settings.Once))]
public class LongRunBenchmarks
{
    public static IEnumerable<Workload> SmallGrids() => UpTo(300, grid => grid.Study);

    public static IEnumerable<Workload> WindyGrids() => UpTo(3000, grid => grid.WindyStudy);

    [Benchmark]
    [ArgumentsSource(nameof(SmallGrids))]
    public void YearOfHourlySolves(Workload grid)
    {
        var study = grid.Create();
        var networks = Workload.Hours(8760).Select(hour => study.Network.ScaleLoad(hour.LoadFactor));
        grid.Iterations = 0;
        foreach (var (hour, result) in study.SolveEach(networks).Index())
        {
            grid.Iterations += result.Solved().Iterations;
            if (hour % 730 == 729)
                grid.LiveBytes = Math.Max(grid.LiveBytes, GC.GetTotalMemory(forceFullCollection: true));
        }
    }

    [Benchmark]
    [ArgumentsSource(nameof(SmallGrids))]
    public OpfResult EverySingleOutage(Workload grid) => grid.Create().WithEverySingleOutage().Solve().Solved();

    [Benchmark]
    [ArgumentsSource(nameof(WindyGrids))]
    public void RiskAverseDay(Workload grid) => grid.Iterations =
        grid.Create().WithPeriods(Workload.Hours(24)).WithRampLimit(0.1).RiskAverse(0.01).Solve()
            .Solved(result => result.Status).Iterations;

    private static IEnumerable<Workload> UpTo(int buses, Func<Subject, OptimalPowerFlow> study) => Subject.WithCosts
        .Where(grid => grid.Network.Buses.Length <= buses)
        .Select(grid => new Workload($"{grid}", () => study(grid).WithThreads(Environment.ProcessorCount)));
}
