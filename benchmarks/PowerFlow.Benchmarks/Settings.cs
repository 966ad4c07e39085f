using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace PowerFlow.Benchmarks;

/// <summary>Short jobs inside this process, so that a run takes minutes and sees the files named on the command line.</summary>
internal static class Settings
{
    private static readonly Job InProcess = Job.Default
        .WithToolchain(new InProcessEmitToolchain(TimeSpan.FromHours(2), logOutput: true))
        .WithUnrollFactor(1).WithEvaluateOverhead(false).DontEnforcePowerPlan();

    private static IColumn[] WorkloadColumns =>
    [
        new NoteColumn<Workload>("Iterations", "Iterations of the solver", (workload, _) => workload.Iterations),
        new NoteColumn<Workload>("ms/iteration", "Time per iteration, set-up included", (workload, ns) => ns / 1e6 / workload.Iterations),
        new NoteColumn<Workload>("Live MB", "Memory in use, after collecting garbage", (workload, _) => workload.LiveBytes / 1e6),
    ];

    public static IConfig Create() => DefaultConfig.Instance
        .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
        .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(60))
        .WithOptions(ConfigOptions.DisableLogFile)
        .HideColumns(Column.Error, Column.RatioSD, Column.AllocRatio, Column.Median);

    /// <summary>For calls of up to a few seconds.</summary>
    public sealed class Short : ManualConfig
    {
        public Short() => AddJob(InProcess.WithWarmupCount(1).WithIterationCount(10).WithMinInvokeCount(1)
            .WithIterationTime(TimeInterval.FromMilliseconds(150)));
    }

    /// <summary>For large studies, whose set-up has already run them once.</summary>
    public sealed class Large : ManualConfig
    {
        public Large() => AddJob(InProcess.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(0).WithIterationCount(3))
            .AddColumn(WorkloadColumns);
    }

    /// <summary>For runs so long that one tells enough.</summary>
    public sealed class Once : ManualConfig
    {
        public Once() => AddJob(InProcess.WithStrategy(RunStrategy.ColdStart).WithIterationCount(1)).AddColumn(WorkloadColumns);
    }

    /// <summary>For a <see cref="Contest"/>, which repeats itself.</summary>
    public sealed class Ratios : ManualConfig
    {
        public Ratios() => AddJob(InProcess.WithStrategy(RunStrategy.ColdStart).WithIterationCount(1))
            .HideColumns(Column.Mean, Column.Allocated)
            .AddColumn(
                new NoteColumn<Contest>("Median ratio", "The first's time over the second's", (contest, _) => contest.Quantile(0.5)),
                new NoteColumn<Contest>("Q1", "A quarter of the turns gave less", (contest, _) => contest.Quantile(0.25)),
                new NoteColumn<Contest>("Q3", "A quarter of the turns gave more", (contest, _) => contest.Quantile(0.75)));
    }
}
