using PowerFlow.Cli.Presentation;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;

namespace PowerFlow.Cli.Tests;

public class PresentationTests
{
    [Theory]
    [InlineData(0, "0")]
    [InlineData(1234.56, "1,235")]
    [InlineData(-0.0123456, "-0.01235")]
    [InlineData(2.5e-9, "2.5e-9")]
    [InlineData(double.NaN, "")]
    [InlineData(double.NegativeInfinity, "-inf")]
    public void Numbers_of_any_size_keep_four_digits(double value, string text) => Assert.Equal(text, Wording.Significant(value));

    [Fact]
    public void A_rounded_zero_has_no_sign() => Assert.Equal("0.00", Wording.Number(-1e-9, 2));

    [Fact]
    public void A_cut_table_keeps_its_preferred_rows_and_drops_empty_columns()
    {
        var table = Table.Of("Buses", [3, 9, 5]).Preferring("the largest", id => id).Id("Bus", id => id).Text("Name", _ => null);

        Assert.Equal([["3"], ["9"], ["5"]], table.Take(3).Rows);
        Assert.Equal([["9"], ["5"]], table.Take(2).Rows);
        Assert.Equal("2 of 3: the largest", table.Take(2).Note);
    }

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
