using Microsoft.Extensions.Logging;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

/// <summary>One file to solve, with its share of the threads.</summary>
internal sealed record Job(string File, CancellationToken Cancellation)
{
    public required CaseOptions Reading { get; init; }

    public required int Threads { get; init; }

    public required ILogger Logger { get; init; }

    public required StatusLine? Progress { get; init; }

    /// <summary>Whether the solution is to be saved as a MATPOWER case.</summary>
    public required bool SavesCase { get; init; }

    /// <summary>What the reader remarked, once the file is loaded. It may be why a study then refuses the network.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    public StudyFile Load()
    {
        var file = StudyFile.Load(File, Reading);
        Warnings = file.Network.Warnings;
        Admit(file.Network);
        return file;
    }

    /// <summary>Refuses, before it is solved, a network with a device that the case to be saved cannot hold.</summary>
    public Network Admit(Network network)
    {
        if (SavesCase && !network.Devices.IsEmpty)
            network.WriteMatpower(TextWriter.Null, AcDcCase.Extension);
        return network;
    }

    public OptimalPowerFlow Attach(OptimalPowerFlow study) =>
        study.WithThreads(Threads).WithLogger(Logger).WithProgress(Progress).WithStudyProgress(Progress);
}
