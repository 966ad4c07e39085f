using BenchmarkDotNet.Attributes;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Benchmarks;

/// <summary>What needs no costs: reading a case and its power flow.</summary>
[Config(typeof(Settings.Short))]
public class CaseBenchmarks
{
    private (string Name, string Text) file;

    public static IEnumerable<Subject> Grids => Subject.All;

    [ParamsSource(nameof(Grids))]
    public Subject Grid { get; set; } = null!;

    [GlobalSetup]
    public void Prepare() => file = Grid.CaseFile();

    [Benchmark]
    public Network Parse() => Network.Parse(file.Text, file.Name, AcDcCase.Extension);

    [Benchmark]
    public LoadFlowResult LoadFlow() => Grid.Network.LoadFlow().Solve().Solved(flow => flow.Status);

    [Benchmark]
    public LoadFlowResult LoadFlowWithReactiveLimits() =>
        Grid.Network.LoadFlow().WithReactiveLimits().Solve().Solved(flow => flow.Status);
}
