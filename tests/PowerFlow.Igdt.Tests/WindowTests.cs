using System.Text;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Tests;

public sealed class WindowTests : IDisposable
{
    private static readonly DateTime Start = new(2030, 7, 1, 0, 0, 0, DateTimeKind.Unspecified);
    private static readonly Storage Battery = new() { Name = "B", Bus = 2, PowerMw = 20, EnergyMwh = 40, ChargeEfficiency = 0.9 };

    // Eleven hours: five windows of two, and one of one.
    private static readonly double[] Loads = [200, 220, 240, 260, 280, 300, 320, 340, 360, 380, 400];
    private static readonly OptimalPowerFlow Study = Of(Loads);

    private readonly ScratchFolder folder = new();

    private string Log => folder.PathOf("log.jsonl");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Each_window_is_a_study_of_its_own(int threads)
    {
        List<int> progress = [];
        var study = Study.WithThreads(threads).WithStudyProgress(new Listener<StudyProgress>(step => progress.Add(step.Completed)));

        WindowResults results = study.InWindows(2).RiskAverse(0.05).Solve();

        Assert.Equal([0, 1, 2, 3, 4, 5, 6], progress);
        Assert.Equal(("2030-07-01T10:00", 10, 1), (results.Rows[^1].From, results.Rows[^1].StartHours, results.Rows[^1].Hours));

        // Wind of 100 MW may fall by 5 % of what the unit supplies.
        Assert.Equal(Loads.Chunk(2).Select(loads => 0.05 * (loads.Average() - 100) / 100),
            results.Rows.Select(row => row.Radius.Value), Near);
        Assert.Equal(Study.WithStretch(Start.AddHours(4), 2).RiskAverse(0.05).Solve().Radius, results.Rows[2].Radius);
    }

    [Fact]
    public void Periods_are_cut_too_but_never_in_two()
    {
        var study = Grids.Plate().OptimalPowerFlow().WithPeriods(new Period(), new Period(), new Period { Hours = 2, Label = "Night" });

        Assert.Equal(["period 1", "Night"], study.InWindows(2).Select(window => window.From));
        Assert.Equal([8000, 8000], study.InWindows(2).LeastCost().Solve().Rows.Select(row => Math.Round(row.Cost.Value, 2)));
        Assert.Contains("period 3", Assert.Throws<InputException>(() => study.InWindows(3)).Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Grids.Small.InWindows(24));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void The_parts_together_equal_the_whole(int parts)
    {
        string[] logs = [.. Enumerable.Range(1, parts).Select(part => folder.PathOf($"{part}.jsonl"))];
        for (int part = 1; part <= parts; part++)
            Study.WithThreads(part).InWindows(2).Part(part, parts).RiskAverse(0.05).WithLog(logs[part - 1]).Solve();

        WindowResults joined = WindowResults.Join([.. logs.Reverse(), logs[0]]), lacking = WindowResults.Join(logs[..1]);

        Assert.True(joined.IsSolved);
        Assert.Equal(Figures(Study.InWindows(2).RiskAverse(0.05).Solve()), Figures(joined));
        Assert.Equal((false, 2), (lacking.IsSolved, lacking.Missing[0]));
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    [InlineData(40, 2)]
    public void A_stopped_run_goes_on_where_it_was(int bytesLost, int kept)
    {
        var run = Study.WithThreads(1).InWindows(2).RiskAverse(0.05).WithLog(Log);
        using var stop = new CancellationTokenSource();
        List<string> before = [], after = [];
        Assert.ThrowsAny<OperationCanceledException>(() => run.Solve(StopAtThird, stop.Token));
        File.WriteAllBytes(Log, File.ReadAllBytes(Log)[..^bytesLost]);

        WindowResults resumed = run.Solve(after.Add);

        // A line has its solve's time, so an equal one was not solved again.
        Assert.Equal(kept, resumed.Resumed);
        Assert.Equal(before[..kept], after[..kept]);
        Assert.Equal(after, File.ReadAllLines(Log));
        Assert.Equal(Figures(Study.InWindows(2).RiskAverse(0.05).Solve()), Figures(resumed));

        void StopAtThird(string line)
        {
            before.Add(line);
            if (before.Count == 3)
                stop.Cancel();
        }
    }

    [Fact]
    public void A_log_of_anything_else_is_refused_and_left_as_it_is()
    {
        Study.InWindows(2).Part(1, 6).RiskAverse(0.05).WithLog(Log).Solve();
        string text = File.ReadAllText(Log), other = folder.PathOf("other.jsonl"), notes = folder.Write("notes.jsonl", "{\"a\":1}");
        WindowRun[] others =
        [
            Study.InWindows(2).RiskAverse(0.06), Study.InWindows(2).RiskSeeking(0.05), Study.InWindows(2.1).RiskAverse(0.05),
            .. new[]
            {
                Study.Linear(), Study.WithValueOfLostLoad(99), Study.WithMaxIterations(77), Study.WithOutages(Outage.OfDevice("B")),
                Study.WithUncertainty(new() { Load = 0.1 }), Study.WithNetwork(Study.Network.WithDevice(Battery with { PowerMw = 21 })),
                Of([.. Loads[..^1], 401]),
            }.Select(study => study.InWindows(2).RiskAverse(0.05)),
        ];

        Assert.All(others, run => Assert.Contains("not mixed", Refusal(() => run.WithLog(Log).Solve()), StringComparison.Ordinal));
        others[0].WithLog(other).Solve();
        Assert.Contains("not mixed", Refusal(() => WindowResults.Join([Log, other])), StringComparison.Ordinal);
        Assert.Contains("line 1", Refusal(() => others[0].WithLog(notes).Solve()), StringComparison.Ordinal);
        Assert.Equal((text, "{\"a\":1}"), (File.ReadAllText(Log), File.ReadAllText(notes)));
    }

    [Fact]
    public void Lines_that_a_shell_saved_in_its_own_way_are_joined()
    {
        List<string> lines = [], joined = [];
        Study.InWindows(2).LeastCost().Solve(lines.Add);
        File.WriteAllText(Log, string.Join("\r\n\r\n", Enumerable.Reverse(lines)), Encoding.Unicode);

        Assert.True(WindowResults.Join([Log], joined.Add).IsSolved);
        Assert.Equal(lines, joined);
    }

    [Fact]
    public void A_window_without_an_answer_does_not_cost_the_others()
    {
        Period cutOff = new() { Changes = [ElementChange.Load(ElementId.Bus(9), 1)] };
        var study = Grids.Plate().OptimalPowerFlow().WithPeriods(cutOff, new Period { LoadFactor = 9 }, new Period());

        WindowResults results = study.Linear().InWindows(1).RiskAverse(0.05).Solve();

        Assert.Equal([null, SolveStatus.Infeasible, SolveStatus.Solved], results.Rows.Select(row => row.Status));
        Assert.StartsWith("Solved: 1 of 3 windows. Not solved: from period 1, period 2.", results.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_wrong_value_is_refused_before_any_window_is_solved() => Assert.Throws<InputException>(
        () => Of([.. Loads, double.NaN]).InWindows(2).Solve<int>((_, _) => throw new InvalidOperationException()));

    private static OptimalPowerFlow Of(double[] loads) => Grids.Plate().AddDevice(Battery).OptimalPowerFlow()
        .WithSeries(new TimeSeries(SeriesQuantity.LoadMw, Start, TimeSpan.FromHours(1), loads.Length).With(ElementId.Bus(2), loads));

    private static bool Near(double one, double other) => Math.Abs(one - other) < 1e-5;

    private static string Refusal(Func<object> call) => Assert.Throws<InputException>(call).Message;

    private static IEnumerable<WindowResult> Figures(WindowResults results) =>
        results.Rows.Select(row => row with { SolveSeconds = 0, Warnings = default });
}
