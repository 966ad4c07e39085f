using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>One thread, from the network to the result.</summary>
[Config(typeof(Settings.Short))]
public class OpfBenchmarks
{
    private OpfSession session = null!;
    private OpfResult first = null!;
    private Network changed = null!;

    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [GlobalSetup(Target = nameof(ResolveAfterOnePercentMoreLoad))]
    public void Prepare()
    {
        session = Grid.Study.CreateSession();
        (first, changed) = (session.Solve().Solved(), Grid.Network.ScaleLoad(1.01));
    }

    [Benchmark(Baseline = true)]
    public OpfResult Cold() => Grid.Study.Solve().Solved();

    [Benchmark]
    public OpfResult ColdWithLu() => Grid.Study.WithLinearSolver(LinearSolver.Lu).Solve().Solved();

    [Benchmark]
    public OpfResult Linear() => Grid.Study.Linear().Solve().Solved();

    [Benchmark]
    public OpfResult ResolveAfterOnePercentMoreLoad() => session.StartFrom(first).Resolve(changed).Solved();

    [Benchmark]
    public OpfResult InfeasibleAtFourTimesTheLoad() =>
        Grid.Study.WithNetwork(Grid.Network.ScaleLoad(4)).Solve() is { Status: SolveStatus.Infeasible } result
            ? result
            : throw new InvalidOperationException("The overloaded grid was not found infeasible.");
}
