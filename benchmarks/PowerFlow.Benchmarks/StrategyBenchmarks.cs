using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>The info-gap strategies on one thread, given their base case, against the solve of that base case.</summary>
[Config(typeof(Settings.Short))]
public class StrategyBenchmarks
{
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
    public InfoGapResult RiskAverseAt1Percent() => Solve(study.RiskAverse(0.01));

    [Benchmark]
    public InfoGapResult RiskAverseAt5Percent() => Solve(study.RiskAverse(0.05));

    [Benchmark]
    public InfoGapResult RiskSeekingAt1Percent() => Solve(study.RiskSeeking(0.01));

    [Benchmark]
    public InfoGapResult RiskAverseAt90Percent() => Solve(study.RiskAverse(0.9));

    [Benchmark]
    public InfoGapResult RiskSeekingAt20Percent() => Solve(study.RiskSeeking(0.2));

    [Benchmark]
    public double CurveOf21PointsTo5Percent() => Curve(0.05);

    [Benchmark]
    public double CurveOf21PointsTo35Percent() => Curve(0.35);

    private InfoGapResult Solve(InfoGap question) => question.WithBase(baseCase).Solve().Solved(result => result.Status);

    private double Curve(double tolerance) =>
        study.RiskAverse(tolerance).WithBase(baseCase).SolveCurve(21).Points.Sum(point => point.Solved(result => result.Status).Radius);
}
