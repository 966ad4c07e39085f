using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>Independent solves on one thread and on two.</summary>
[Config(typeof(Settings.Short))]
public class BatchBenchmarks
{
    // Over all solves of a batch, which then lasts about a second. In a few milliseconds the system has hardly moved a thread to its core.
    private const int Buses = 50_000;

    private OpfResult baseCase = null!;

    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [Params(1, 2)]
    public int Threads { get; set; }

    private int Pairs => Math.Max(4, Buses / Grid.Network.Buses.Length / 2);

    [GlobalSetup(Target = nameof(Curve))]
    public void Prepare() => baseCase = Grid.WindyStudy.Solve().Solved();

    [Benchmark]
    public double ColdSolves() => Batch.Run(
        Enumerable.Repeat(Grid.Study, 2 * Pairs), (study, cancellation) => study.Solve(cancellation).Solved().Cost, Threads).Sum();

    [Benchmark]
    public double HourlySolves() => Grid.Study.WithThreads(Threads)
        .SolveEach(Workload.Hours(48 * (1 + Pairs / 6)).Select(hour => Grid.Network.ScaleLoad(hour.LoadFactor)))
        .Sum(result => result.Solved().Cost);

    [Benchmark]
    public double Curve() => baseCase.Study.WithThreads(Threads).RiskAverse(0.05).WithBase(baseCase).SolveCurve(22 * (1 + Pairs / 3))
        .Points.Sum(point => point.Solved(result => result.Status).Radius);
}
