using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Cli.Terminal;

/// <summary>
/// Standard error, shared by all threads: whole lines of messages and, at a terminal, a progress bar below them once a run proves long.
/// </summary>
internal sealed class StatusLine(Streams streams, TimeProvider clock) : IProgress<StudyProgress>, IProgress<SolverProgress>
{
    private const int BarWidth = 24, LineWidth = 79;
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500), RedrawInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly long started = clock.GetTimestamp();
    private TimeSpan nextDraw = Patience;
    private StudyProgress? stage;
    private int drawnLength;

    public void WriteLine(string message) => Interrupt(() => streams.Error.WriteLine(Wording.Printable(message)));

    public void WriteProblems(InputException error, string prefix)
    {
        foreach (var problem in error.Message.AsSpan().EnumerateLines())
            WriteLine($"error: {prefix}{problem}");
    }

    /// <summary>Takes the bar off the screen while something else is written there.</summary>
    public void Interrupt(Action write)
    {
        lock (gate)
        {
            Erase();
            write();
        }
    }

    public void Erase()
    {
        lock (gate)
        {
            if (drawnLength > 0)
                streams.Error.Write($"\r{new string(' ', drawnLength)}\r");
            drawnLength = 0;
        }
    }

    public void Report(StudyProgress value)
    {
        lock (gate)
        {
            stage = value.Completed < value.Total ? value : null;
            if (IsDue())
                Draw(Bar(value));
        }
    }

    public void Report(SolverProgress value)
    {
        lock (gate)
        {
            if (IsDue())
                Draw(stage is null ? $"Solving: iteration {value.Iteration}" : Bar(stage));
        }
    }

    private static string Bar(StudyProgress stage)
    {
        int done = (int)Math.Clamp((long)BarWidth * stage.Completed / Math.Max(1, stage.Total), 0, BarWidth);
        return $"[{new string('#', done)}{new string('-', BarWidth - done)}] {stage.Completed}/{stage.Total} {stage.Stage}";
    }

    private bool IsDue() => streams.ErrorIsTerminal && clock.GetElapsedTime(started) >= nextDraw;

    private void Draw(string text)
    {
        TimeSpan elapsed = clock.GetElapsedTime(started);
        string line = Wording.Printable($"{text}, {Wording.Number(elapsed.TotalSeconds, 0)} s");
        line = line[..Math.Min(line.Length, LineWidth)].PadRight(drawnLength);
        streams.Error.Write($"\r{line}");
        (drawnLength, nextDraw) = (line.Length, elapsed + RedrawInterval);
    }
}
