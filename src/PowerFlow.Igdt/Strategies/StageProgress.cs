using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>Counts the finished steps of a run of many solves, from any thread, and reports them one at a time and in order.</summary>
internal sealed class StageProgress
{
    private readonly Lock gate = new();
    private readonly IProgress<StudyProgress>? listener;
    private StudyProgress last;

    public StageProgress(OptimalPowerFlow study, string stage, int total)
    {
        listener = study.StudyProgress;
        last = new StudyProgress { Stage = stage, Completed = 0, Total = total };
        listener?.Report(last);
    }

    public void Step()
    {
        lock (gate)
        {
            last = last with { Completed = last.Completed + 1 };
            listener?.Report(last);
        }
    }
}
