using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>One thread, from the network to the result.</summary>
[Config(typeof(Settings.Short))]
public class OpfBenchmarks
{
    private OpfSession session = null!;
    private OpfResult first = null!;
    private Network more = null!;
    private Network less = null!;

    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [GlobalSetup(Targets = [nameof(ResolveAfterOnePercentMoreLoad), nameof(ResolveAfterOnePercentLessLoad)])]
    public void Prepare()
    {
        session = Grid.Study.CreateSession();
        (first, more, less) = (session.Solve().Solved(), Grid.Network.ScaleLoad(1.01), Grid.Network.ScaleLoad(0.99));
    }

    [Benchmark(Baseline = true)]
    public OpfResult Cold() => Grid.Study.Solve().Solved();

    [Benchmark]
    public OpfResult ColdWithLu() => Grid.Study.WithLinearSolver(LinearSolver.Lu).Solve().Solved();

    [Benchmark]
    public OpfResult Linear() => Grid.Study.Linear().Solve().Solved();

    [Benchmark]
    public OpfResult ResolveAfterOnePercentMoreLoad() => session.StartFrom(first).Resolve(more).Solved();

    [Benchmark]
    public OpfResult ResolveAfterOnePercentLessLoad() => session.StartFrom(first).Resolve(less).Solved();

    [Benchmark]
    public OpfResult InfeasibleAtFourTimesTheLoad() =>
        Grid.Study.WithNetwork(Grid.Network.ScaleLoad(4)).Solve() is { Status: SolveStatus.Infeasible } result
            ? result
            : throw new InvalidOperationException("The overloaded grid was not found infeasible.");
}
