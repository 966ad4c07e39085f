using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests;

internal sealed class ProgressLog : List<StudyProgress>, IProgress<StudyProgress>
{
    public void Report(StudyProgress value) => Add(value);
}
