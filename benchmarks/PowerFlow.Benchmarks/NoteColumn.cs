using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using static System.FormattableString;

namespace PowerFlow.Benchmarks;

/// <summary>Shows a figure that follows from a <see cref="Workload"/>'s notes and its mean time in nanoseconds.</summary>
internal sealed class WorkloadColumn(string name, string legend, Func<Workload, double, double> figure) : IColumn
{
    public static IColumn[] All =>
    [
        new WorkloadColumn("Iterations", "Iterations of the solver", (workload, _) => workload.Iterations),
        new WorkloadColumn("ms/iteration", "Time per iteration, set-up included", (workload, ns) => ns / 1e6 / workload.Iterations),
        new WorkloadColumn("Live MB", "Memory in use, after collecting garbage", (workload, _) => workload.LiveBytes / 1e6),
    ];

    public string Id => name;

    public string ColumnName => name;

    public string Legend => legend;

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase) =>
        summary[benchmarkCase]?.ResultStatistics is { } time
        && figure(benchmarkCase.Parameters.Items.Select(item => item.Value).OfType<Workload>().Single(), time.Mean) is var value
        && double.IsNormal(value)
            ? Invariant($"{value:0.###}")
            : "-";

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
}
