using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>The info-gap strategies on one thread, given their base case, against the solve of that base case.</summary>
[Config(typeof(Settings.Short))]
public class StrategyBenchmarks
{
    private const double Tolerance = 0.01;

    private OptimalPowerFlow study = null!;
    private OpfResult baseCase = null!;

    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [GlobalSetup]
    public void Prepare()
    {
        study = Grid.WindyStudy;
        baseCase = Base();
    }

    [Benchmark(Baseline = true)]
    public OpfResult Base() => study.Solve().Solved();

    [Benchmark]
    public InfoGapResult RiskAverse() => study.RiskAverse(Tolerance).WithBase(baseCase).Solve().Solved(result => result.Status);

    [Benchmark]
    public InfoGapResult RiskSeeking() => study.RiskSeeking(Tolerance).WithBase(baseCase).Solve().Solved(result => result.Status);

    [Benchmark]
    public double CurveOf21Points() =>
        study.RiskAverse(5 * Tolerance).WithBase(baseCase).SolveCurve(21).Points.Sum(point => point.Solved(result => result.Status).Radius);
}
