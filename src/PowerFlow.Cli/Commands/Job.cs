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
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public StudyFile Load()
    {
        var file = StudyFile.Load(File, Reading);
        Warnings = file.Network.Warnings;
        return file;
    }

    public OptimalPowerFlow Attach(OptimalPowerFlow study) =>
        study.WithThreads(Threads).WithLogger(Logger).WithProgress(Progress).WithStudyProgress(Progress);
}
