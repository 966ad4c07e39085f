namespace PowerFlow.Cli.Tests;

public sealed class WindowTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string[] question;

    public WindowTests() => question =
    [
        "igdt", ToolRun.Study, "--window", "2",
        "--profile", folder.Write("day.csv", "label,load\na,0.8\nb,0.9\n=c,1\nd,0.9\ne,0.85\nf,0.8\n"),
    ];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_parts_together_equal_the_whole()
    {
        ToolRun whole = Run("--risk-averse", "2%", "--json");
        string first = folder.Write("1.jsonl", Run("--risk-averse", "0.02", "--part", "1/2", "--json").Output),
            second = folder.PathOf("2.jsonl");
        Assert.Equal(0, Run("--part", "2/2", "--resume", second, "--threads", "1", "--risk-averse", "2%").Exit);

        ToolRun joined = ToolRun.Of("join", second, first, "--json", "--csv", folder.PathOf("csv"), "--report", folder.PathOf("year.html"));

        Assert.Equal((0, 0), (whole.Exit, joined.Exit));
        Assert.Equal(["a", "=c", "e"], joined.Lines.Select(line => line.Text("from")));
        Assert.Equal(whole.Lines.Select(line => line.Number("radius")), joined.Lines.Select(line => line.Number("radius")));
        Assert.StartsWith("2,'=c,2,solved", File.ReadAllLines(folder.PathOf("csv/windows.csv"))[2], StringComparison.Ordinal);
        Assert.Contains("All 3 windows are solved", File.ReadAllText(folder.PathOf("year.html")), StringComparison.Ordinal);
        Assert.True(ToolRun.Of("join", first) is { Exit: 1, Output: var text }
            && text.Contains("No part has window 2", StringComparison.Ordinal));
    }

    [Fact]
    public void A_log_is_taken_up_by_the_same_question_alone()
    {
        string log = folder.PathOf("log.jsonl");
        Run("--risk-averse", "2%", "--resume", log, "--part", "1/2");

        Assert.Contains("3, 2 of them from the log", Run("--risk-averse", "2%", "--resume", log).Output, StringComparison.Ordinal);
        Assert.Equal(2, Run("--risk-averse", "2%", "--resume", log, "--both").Exit);
        Assert.Equal(2, Run("--risk-averse", "3%", "--resume", log).Exit);
        Assert.Equal(3, File.ReadAllLines(log).Length);
    }

    [Fact]
    public void Further_studies_are_made_for_each_window()
    {
        ToolRun run = Run("--risk-averse", "2%", "--both", "--verify", "--draws", "2", "--compare", "links", "--json");

        Assert.Equal(3, run.Lines.Length);
        Assert.All(run.Lines, line =>
        {
            Assert.Equal(line.GetProperty("otherStrategy").Number("radius"), line.GetProperty("window").Number("otherRadius"));
            Assert.True(line.GetProperty("window").GetProperty("guaranteeHolds").GetBoolean() && line.TryGetProperty("comparison", out _));
        });
    }

    [Theory]
    [InlineData("K/N", "--part", "0/2")]
    [InlineData("K/N", "--part", "3/2")]
    [InlineData(".jsonl", "--resume", "case.m")]
    [InlineData("no one state", "--save", "solved.m")]
    public void Wrong_options_are_refused(string cause, params string[] options)
    {
        ToolRun run = Run(["--risk-averse", "2%", .. options]);

        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private ToolRun Run(params string[] options) => ToolRun.Of([.. question, .. options]);
}
