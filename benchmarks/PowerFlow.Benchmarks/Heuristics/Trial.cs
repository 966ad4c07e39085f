using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks.Heuristics;

internal enum TrialKind { Cold, Infeasible, Generated, Warm, Strategy }

/// <summary>How a trial ended. A lower score is better: it is the cost, or what is left of the range beyond a radius.</summary>
internal readonly record struct Answer(SolveStatus Status, double Score, int Iterations);

/// <summary>One question, to be answered with various settings.</summary>
internal sealed record Trial(string Name, TrialKind Kind, Func<SolverOptions, Answer> Solve)
{
    // Larger grids get fewer trials, so that a run over PGLib stays short.
    private const int SmallGrid = 1000;

    private static readonly double[] SmallLoads = [1, 0.35, 0.6, 0.8, 1.15], LargeLoads = [1, 0.35, 0.6];
    private static readonly double[] Changes = [1.01, 0.99, 0.92, 0.7];

    private static readonly Period[] Hours = [new() { LoadFactor = 0.85 }, new() { LoadFactor = 0.9 }, new() { LoadFactor = 0.98 }];

    public static IEnumerable<Trial> On(Subject subject)
    {
        var study = subject.Study;
        bool isSmall = study.Network.Buses.Length < SmallGrid;
        foreach (double load in isSmall ? SmallLoads : LargeLoads)
            yield return Cold($"{subject} at {load}", TrialKind.Cold, Scaled(study, load));
        var start = study.Solve();
        foreach (double load in Changes.Take(!start.IsSolved ? 0 : isSmall ? Changes.Length : 1))
            yield return Warm($"{subject} to {load}", TrialKind.Warm, Scaled(study, load), start);
        yield return new($"{subject} to 1e-9", TrialKind.Cold, options =>
            Read(study.WithOptions(options with { Tolerance = 1e-9 }).Solve()));
        if (isSmall)
            yield return Cold($"{subject} with ramps", TrialKind.Cold, study.WithPeriods(Hours).WithRampLimit(0.1));
        var windy = subject.WindyStudy;
        if (!isSmall || windy.Solve() is not { IsSolved: true } nominal)
            yield break;
        yield return Cold($"{subject} with wind", TrialKind.Cold, windy);
        yield return Cold($"{subject} with wind at 1.6", TrialKind.Cold, Scaled(windy, 1.6));
        yield return Strategy($"{subject} risk-averse at 1 %", windy, nominal, 0.01, new());
        yield return Strategy($"{subject} risk-averse at 20 %", windy, nominal, 0.2, new());
        if (study.Network.Buses.Length < 300)
            yield return Strategy($"{subject} to the edge of feasibility", windy, nominal, 5, new() { Load = 1 });
    }

    public static IEnumerable<Trial> Generated(int seed)
    {
        var study = GeneratedGrids.Of(seed).OptimalPowerFlow().WithThreads(1);
        yield return Cold($"generated {seed}", TrialKind.Generated, study);
        if (seed % 2 == 0 && study.Solve() is { IsSolved: true } start)
            yield return Warm($"generated {seed} warm", TrialKind.Generated, Scaled(study, seed % 3 == 0 ? 0.8 : 1.2), start);
    }

    /// <summary>Converters have kinks that plain AC grids lack.</summary>
    public static IEnumerable<Trial> WithConverters() => Enumerable.Range(1, 40)
        .Select(step => step / 20.0)
        .Select(load => Cold($"coastal at {load}", TrialKind.Generated, Scaled(SampleGrids.Coastal().OptimalPowerFlow(), load)));

    private static OptimalPowerFlow Scaled(OptimalPowerFlow study, double load) => study.WithNetwork(study.Network.ScaleLoad(load));

    private static Trial Cold(string name, TrialKind kind, OptimalPowerFlow study) =>
        new(name, kind, options => Read(study.WithOptions(options).Solve()));

    private static Trial Warm(string name, TrialKind kind, OptimalPowerFlow study, OpfResult start) =>
        new(name, kind, options => Read(study.WithOptions(options).CreateSession().StartFrom(start).Solve()));

    private static Trial Strategy(string name, OptimalPowerFlow study, OpfResult nominal, double tolerance, Uncertainty uncertain) =>
        new(name, TrialKind.Strategy, options =>
        {
            var result = study.WithOptions(options).WithUncertainty(uncertain).RiskAverse(tolerance).WithBase(nominal).Solve();
            return new(result.Status, 2 - result.Radius, result.Iterations);
        });

    private static Answer Read(OpfResult result) => new(result.Status, result.Cost, result.Iterations);
}
