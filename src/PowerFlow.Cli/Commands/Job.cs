using Microsoft.Extensions.Logging;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

/// <summary>One file to solve, with its share of the threads.</summary>
internal sealed record Job(string File, CancellationToken Cancellation)
{
    public required CaseOptions Reading { get; init; }

    public required int Threads { get; init; }

    public required ILogger Logger { get; init; }

    public required StatusLine? Progress { get; init; }

    /// <summary>What the reader remarked, once the file is loaded. It may be why a study then refuses the network.</summary>
    public IReadOnlyList<string> Warnings => Loaded?.Network.Warnings ?? [];

    /// <summary>The one window of the file's horizon that is to be solved, and the length of a window; null for all of it.</summary>
    public (Window One, double Hours)? Window { get; init; }

    private StudyFile? Loaded { get; set; }

    public StudyFile Load() => Loaded ??= StudyFile.Load(File, Reading);

    /// <summary>The file's study with the options applied, or the job's window of that.</summary>
    public OptimalPowerFlow Study(Func<OptimalPowerFlow, OptimalPowerFlow> adjust) =>
        Window?.One.Study.WithProgress(Progress) ?? Attach(adjust(Load().OptimalPowerFlow()));

    /// <summary>A variant of the file's study, over the same time as <see cref="Study"/>.</summary>
    public OptimalPowerFlow Variant(Design design, Func<OptimalPowerFlow, OptimalPowerFlow> adjust)
    {
        var study = Attach(adjust(design.Study));
        if (Window is not var (one, hours))
            return study;
        var windows = study.InWindows(hours);
        return one.Number <= windows.Total && windows.At(one.Number) is var own && (own.From, own.Hours) == (one.From, one.Hours)
            ? own.Study.WithThreads(one.Study.Threads).WithStudyProgress(null)
            : throw new InputException(design.Name, "its horizon is not that of the study, so it has other windows");
    }

    public OptimalPowerFlow Attach(OptimalPowerFlow study) =>
        study.WithThreads(Threads).WithLogger(Logger).WithProgress(Progress).WithStudyProgress(Progress);
}
