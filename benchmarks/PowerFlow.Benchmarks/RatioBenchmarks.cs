using System.Reflection;
using BenchmarkDotNet.Attributes;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>Ratios between the other benchmarks, each from a <see cref="Contest"/>.</summary>
[Config(typeof(Settings.Ratios))]
public class RatioBenchmarks
{
    /// <summary>Each against a cold solve of the same changed grid.</summary>
    public static IEnumerable<Contest> Resolves() =>
        from grid in Subject.WithCosts
        from method in BenchmarksOf<OpfBenchmarks>().Where(method => method.Name.StartsWith("Resolve", StringComparison.Ordinal))
        select new Contest($"{grid}, {method.Name["ResolveAfter".Length..]}", () =>
        {
            var opf = new OpfBenchmarks { Grid = grid };
            opf.Prepare();
            Func<object> resolve = Call(method, opf);
            OptimalPowerFlow changed = ((OpfResult)resolve()).Study;
            return (() => changed.Solve().Solved(), resolve);
        });

    public static IEnumerable<Contest> Strategies() =>
        from grid in Subject.WithCosts
        from method in BenchmarksOf<StrategyBenchmarks>().Where(method => method.Name != nameof(StrategyBenchmarks.Base))
        select new Contest($"{grid}, {method.Name}", () =>
        {
            var strategies = new StrategyBenchmarks { Grid = grid };
            strategies.Prepare();
            return (Call(method, strategies), strategies.Base);
        });

    /// <summary>Building and solving the relaxation, against a cold solve.</summary>
    public static IEnumerable<Contest> Bounds() => Subject.WithCosts.Select(grid => new Contest($"{grid}", () =>
    {
        OpfResult solved = grid.Study.Solve().Solved();
        return (() => Converged(solved.FindBound()), new OpfBenchmarks { Grid = grid }.Cold);
    }));

    /// <summary>Every transformer's ratio and shift as a decision, continuous or on 33 positions, against the plain OPF.</summary>
    public static IEnumerable<Contest> Taps() =>
        from grid in Subject.WithCosts
        from positions in new int?[] { null, 33 }
        select new Contest($"{grid}, {(positions is null ? "continuous" : "stepped")}", () =>
        {
            OptimalPowerFlow free = grid.Study.WithNetwork(grid.WithFreeTaps(positions));
            return (() => free.Solve().Solved(), () => grid.Study.Solve().Solved());
        });

    public static IEnumerable<Contest> Batches() =>
        from grid in Subject.WithCosts
        from method in BenchmarksOf<BatchBenchmarks>()
        select new Contest($"{grid}, {method.Name}", () => (Call(method, OnThreads(grid, 1)), Call(method, OnThreads(grid, 2))));

    /// <summary>The power flow of the largest grid, against the OPF of the smallest.</summary>
    public static IEnumerable<Contest> PowerFlows()
    {
        var largest = Subject.All.MaxBy(grid => grid.Network.Buses.Length)!;
        return Subject.WithCosts.OrderBy(grid => grid.Network.Buses.Length).Take(1).Select(smallest => new Contest(
            $"{largest}, {smallest}", () => (new CaseBenchmarks { Grid = largest }.LoadFlow, new OpfBenchmarks { Grid = smallest }.Cold)));
    }

    [Benchmark]
    [ArgumentsSource(nameof(Resolves))]
    public void ColdOverResolve(Contest of) => of.Run();

    [Benchmark]
    [ArgumentsSource(nameof(Strategies))]
    public void StrategyOverBase(Contest of) => of.Run();

    [Benchmark]
    [ArgumentsSource(nameof(Bounds))]
    public void BoundOverOpf(Contest of) => of.Run();

    [Benchmark]
    [ArgumentsSource(nameof(Taps))]
    public void FreeTapsOverFrozen(Contest of) => of.Run();

    [Benchmark]
    [ArgumentsSource(nameof(Batches))]
    public void OneThreadOverTwo(Contest of) => of.Run();

    [Benchmark]
    [ArgumentsSource(nameof(PowerFlows))]
    public void PowerFlowOverOpf(Contest of) => of.Run();

    private static IEnumerable<MethodInfo> BenchmarksOf<T>() =>
        typeof(T).GetMethods().Where(method => method.IsDefined(typeof(BenchmarkAttribute)));

    private static ObjectiveBound Converged(ObjectiveBound bound) =>
        bound.IsConverged ? bound : throw new InvalidOperationException("The relaxation did not converge.");

    private static Func<object> Call(MethodInfo method, object target) => () => method.Invoke(target, null)!;

    private static BatchBenchmarks OnThreads(Subject grid, int threads)
    {
        var batches = new BatchBenchmarks { Grid = grid, Threads = threads };
        batches.Prepare();
        return batches;
    }
}
