using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

internal static class WorkerSettings
{
    /// <summary>
    /// The study for one of several tasks that run side by side: with its share of the threads, and no reports of its own.
    /// </summary>
    public static OptimalPowerFlow ForWorkers(this OptimalPowerFlow study, int tasks) =>
        study.WithThreads(Math.Max(1, study.Threads / tasks)).WithProgress(null).WithStudyProgress(null);
}
