using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>Independent solves on one thread and on two.</summary>
[Config(typeof(Settings.Short))]
public class BatchBenchmarks
{
    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark]
    public double EightColdSolves() =>
        Batch.Run(Enumerable.Repeat(Grid.Study, 8), (study, cancellation) => study.Solve(cancellation).Solved().Cost, Threads).Sum();

    [Benchmark]
    public double NinetySixHours() => Grid.Study.WithThreads(Threads)
        .SolveEach(Workload.Hours(96).Select(hour => Grid.Network.ScaleLoad(hour.LoadFactor))).Sum(result => result.Solved().Cost);
}
