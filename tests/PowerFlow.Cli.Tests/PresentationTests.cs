using PowerFlow.Cli.Terminal;
using PowerFlow.Core;

namespace PowerFlow.Cli.Tests;

public class PresentationTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_progress_bar_shows_only_on_a_long_run_at_a_terminal_and_makes_way_for_messages(bool isTerminal)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var clock = new SetClock();
        var status = new StatusLine(new Streams(Stream.Null, error) { ErrorIsTerminal = isTerminal }, clock);
        var half = new StudyProgress { Stage = "draws", Completed = 5, Total = 10 };

        status.Report(half);
        Assert.Empty(error.ToString());
        clock.Seconds = 2;
        status.Report(half);
        status.WriteLine("warning");

        const string Bar = "[############------------] 5/10 draws, 2 s";
        Assert.Equal(isTerminal ? $"\r{Bar}\r{new string(' ', Bar.Length)}\rwarning\n" : "warning\n", error.ToString());
    }

    private sealed class SetClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
