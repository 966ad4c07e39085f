using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>Securing every branch outage on one thread. For the peak memory of one grid, run it alone and read the last line.</summary>
[Config(typeof(Settings.Once))]
public class SecurityBenchmarks
{
    public static IEnumerable<Workload> Grids() => Subject.WithCosts
        .Where(grid => grid.Network.Buses.Length <= 3000)
        .Select(grid => new Workload($"{grid}", () => grid.Study.WithEverySingleOutage(OutageKinds.Branches).WithThreads(1)));

    [Benchmark]
    [ArgumentsSource(nameof(Grids))]
    public void EveryBranchOutage(Workload grid) => grid.Iterations = grid.Create().Solve().Solved().Iterations;
}
