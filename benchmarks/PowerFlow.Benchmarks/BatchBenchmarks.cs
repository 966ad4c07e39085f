using System.Text;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Benchmarks;

/// <summary>Independent solves on one thread and on two.</summary>
[Config(typeof(Settings.Short))]
public class BatchBenchmarks
{
    // Over all solves of a batch, which then lasts about a second. In a few milliseconds the system has hardly moved a thread to its core.
    private const int Buses = 50_000;

    private OpfResult baseCase = null!;
    private (string Name, byte[] Bytes) file;

    public static IEnumerable<Subject> Grids => Subject.WithCosts;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [Params(1, 2)]
    public int Threads { get; set; }

    private int Pairs => Math.Max(4, Buses / Grid.Network.Buses.Length / 2);

    [GlobalSetup]
    public void Prepare()
    {
        var (name, text) = Grid.CaseFile();
        (baseCase, file) = (Grid.WindyStudy.Solve().Solved(), (name, Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>Work that allocates nothing, and so shows what the machine's second core can give at all.</summary>
    [Benchmark]
    public double DerivativesAlone() => Batch.Run(Enumerable.Repeat(Grid.Study.Problem, 2), (problem, _) =>
    {
        var model = new Formulation(problem, null, [], StartingVoltages.Flat(problem.Network)).Model;
        var (evaluator, weights) = (new ModelEvaluator(model), new double[model.RowCount]);
        for (int k = 0; k < 150 * Pairs; k++)
            evaluator.EvaluateJacobianAndHessian(model.Start.Span, weights, 1);
        return evaluator.Hessian.Sum();
    }, Threads).Sum();

    [Benchmark]
    public double ColdSolves() => Batch.Run(
        Enumerable.Repeat(Grid.Study, 2 * Pairs), (study, cancellation) => study.Solve(cancellation).Solved().Cost, Threads).Sum();

    /// <summary>What the tool does with each of its files: reads it, solves it and writes the result as JSON.</summary>
    [Benchmark]
    public long Files() => Batch.Run(Enumerable.Repeat(file, 2 * Pairs), (item, cancellation) =>
    {
        var network = Network.Read(new MemoryStream(item.Bytes), item.Name, AcDcCase.Extension);
        using var writer = new Utf8JsonWriter(Stream.Null);
        writer.WriteStartObject();
        network.OptimalPowerFlow().Solve(cancellation).Solved().WriteJson(writer);
        writer.WriteEndObject();
        return writer.BytesCommitted + writer.BytesPending;
    }, Threads).Sum();

    [Benchmark]
    public double HourlyLoads() => SolveHours(Grid.Study, hour => Grid.Network.ScaleLoad(hour.LoadFactor));

    /// <summary>Unlike new loads, a new forecast takes a new model.</summary>
    [Benchmark]
    public double HourlyLoadsAndWind() => SolveHours(baseCase.Study, hour => baseCase.Network.ScaleLoad(hour.LoadFactor)
        .WithWindFarms(farm => farm with { ForecastMw = Math.Min(farm.CapacityMw, hour.WindFactor * farm.ForecastMw) }));

    [Benchmark]
    public double Curve() => Trace(22 * (1 + Pairs / 3));

    [Benchmark]
    public double CurveOf21Points() => Trace(21);

    private double SolveHours(OptimalPowerFlow study, Func<Period, Network> networkAt) =>
        study.WithThreads(Threads).SolveEach(Workload.Hours(48 * (1 + Pairs / 6)).Select(networkAt)).Sum(result => result.Solved().Cost);

    private double Trace(int points) => baseCase.Study.WithThreads(Threads).RiskAverse(0.05).WithBase(baseCase).SolveCurve(points)
        .Points.Sum(point => point.Solved(result => result.Status).Radius);
}
