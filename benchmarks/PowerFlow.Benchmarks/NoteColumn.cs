using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using static System.FormattableString;

namespace PowerFlow.Benchmarks;

/// <summary>Shows a figure that follows from what a benchmark noted in its parameter, and from its mean time in nanoseconds.</summary>
internal sealed class NoteColumn<T>(string name, string legend, Func<T, double, double> figure) : IColumn
{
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
        && figure(benchmarkCase.Parameters.Items.Select(item => item.Value).OfType<T>().Single(), time.Mean) is var value
        && double.IsNormal(value)
            ? Invariant($"{value:0.###}")
            : "-";

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
}
