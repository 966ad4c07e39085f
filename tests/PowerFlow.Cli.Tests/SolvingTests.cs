using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using PowerFlow.Core;
using static PowerFlow.Cli.Tests.ToolRun;

namespace PowerFlow.Cli.Tests;

public class SolvingTests
{
    [Fact]
    public void Opf_prints_the_library_s_answer_at_full_precision_with_the_documented_fields()
    {
        JsonElement json = Solved("opf", Case);

        Assert.Equal("solved", json.Text("status"));
        Assert.Equal(Network.Load(Case).OptimalPowerFlow().Solve().Cost, json.Number("objective"));
        AssertHas(json, "file", "iterations", "solveSeconds");
        AssertHas(json.Rows("buses")[0], "id", "vmPu", "vaDeg", "pricePerMwh");
        AssertHas(json.Rows("generators")[0], "index", "bus", "pMw", "qMvar");
        AssertHas(json.Rows("branches")[0], "index", "from", "to", "pFromMw", "qFromMvar", "pToMw", "qToMvar");
    }

    [Fact]
    public void Pf_finds_the_same_voltages_from_a_flat_start_and_solves_a_study_at_its_forecast()
    {
        var stored = Solved("pf", TestPaths.Fixture("valley.m")).Rows("buses");
        var flat = Solved("pf", TestPaths.Fixture("valley.m"), "--flat-start").Rows("buses");
        Assert.All(stored.Zip(flat), pair => Assert.Equal(pair.First.Number("vmPu"), pair.Second.Number("vmPu"), 1e-7));
        Assert.Equal(110, Solved("pf", Study, "--q-limits").Rows("windFarms")[0].Number("pMw"), 1e-6);
    }

    [Fact]
    public void Pf_can_be_linear_and_share_its_slack()
    {
        var expected = Network.Load(Case).LoadFlow().Linear().WithDistributedSlack().Solve();

        JsonElement json = Solved("pf", Case, "--dc", "--distributed-slack");

        Assert.Equal(expected.State.Generators.Select(unit => unit.PMw), json.Rows("generators").Select(row => row.Number("pMw")));
        Assert.All(json.Rows("buses"), row => Assert.Equal(1, row.Number("vmPu")));
        Assert.Equal(expected.Violations.Length, json.GetProperty("violations").GetArrayLength());
    }

    [Fact]
    public void Pf_lets_a_tap_move_only_on_request()
    {
        string file = TestPaths.Fixture("tap.raw");

        JsonElement moved = Solved("pf", file, "--controls");

        Assert.Equal(0.934127, Solved("pf", file).Rows("buses")[2].Number("vmPu"), 1e-6);
        Assert.InRange(moved.Rows("buses")[2].Number("vmPu"), 1, 1.01);
        AssertHas(moved.Rows("controls")[0], "element", "kind", "before", "after", "positionBefore", "positionAfter", "atLimit");
    }

    [Fact]
    public void The_linear_model_is_lossless_and_the_lu_agrees_with_the_default_solver()
    {
        Assert.All(Solved("opf", Case, "--dc").Rows("branches"), row => Assert.Equal(-row.Number("pFromMw"), row.Number("pToMw"), 1e-9));
        Assert.Equal(Solved("opf", Case).Number("objective"), Solved("opf", Case, "--linear-solver", "lu").Number("objective"), 0.01);
    }

    [Fact]
    public void A_thorough_search_tries_more_starts() =>
        Assert.True(Solved("opf", Case, "--effort", "thorough").Number("iterations") > Solved("opf", Case).Number("iterations"));

    [Fact]
    public void A_tolerance_may_be_a_fraction_a_percentage_or_an_absolute_cost()
    {
        JsonElement fraction = Solved("igdt", Study, "--risk-averse", "0.05");
        double radius = fraction.Number("radius");
        string target = fraction.Number("targetObjective").ToString("R", CultureInfo.InvariantCulture);

        Assert.Equal("cost", fraction.Text("limitedBy"));
        Assert.Equal(1.05 * fraction.Number("baseObjective"), fraction.Number("objective"), 0.05);
        Assert.Equal(radius, Solved("igdt", Study, "--risk-averse", "5%").Number("radius"));
        Assert.Equal(radius, Solved("igdt", Study, "--risk-averse", "--target-cost", target).Number("radius"), 1e-6);
        Assert.Equal(radius, Solved("igdt", Study, "--risk-averse", "1%", "--target-cost", target).Number("radius"), 1e-6);
    }

    [Fact]
    public void Uncertain_load_shrinks_the_radius()
    {
        double Radius(params string[] options) => Solved(["igdt", Study, "--risk-averse", "5%", .. options]).Number("radius");
        Assert.InRange(Radius("--load-weight", "0.5"), 0.001, 0.9 * Radius());
    }

    [Fact]
    public void Curves_designs_and_samples_join_the_answer_and_do_not_depend_on_the_threads()
    {
        string[] line = ["igdt", Study, "--risk-averse", "3%", "--curve", "4", "--both", "--compare", "links"];
        string[] sampling = ["--verify", "--wind-error", "10%", "--draws", "6"];
        JsonElement one = Solved([.. line, .. sampling, "--threads", "1"]), two = Solved([.. line, .. sampling, "--threads", "2"]);

        Assert.Equal(4, one.Rows("curve").Length);
        Assert.Equal(one.Number("radius"), one.Rows("curve")[^1].Number("radius"), 1e-5);
        Assert.Equal(0.97 * one.Number("baseObjective"), one.GetProperty("otherStrategy").Number("objective"), 0.05);
        Assert.Equal(2, one.GetProperty("comparison").Rows("designs").Length);
        Assert.True(one.GetProperty("guarantee").GetProperty("holds").GetBoolean());
        Assert.Equal(one.GetProperty("probability").GetRawText(), two.GetProperty("probability").GetRawText());
    }

    [Fact]
    public void A_profile_makes_a_horizon_and_outages_accumulate()
    {
        using var folder = new ScratchFolder();
        string profile = folder.Write("day.csv", "hours,load\n2,1\n3,1\n");
        JsonElement horizon = Solved("opf", Case, "--profile", profile, "--ramp", "10%");
        Assert.Equal(5 * Solved("opf", Case).Number("objective"), horizon.Number("objective"), 0.1);

        JsonElement secure = Solved("opf", "--outage", "branch:3", "--outage", "farm:Bank", Study, "--redispatch", "1");
        Assert.Equal(2, secure.Rows("outages").Length);
        Assert.True(secure.GetProperty("secure").GetBoolean());
    }

    [Fact]
    public void An_infeasible_study_exits_with_1_and_still_prints_why()
    {
        ToolRun json = Of("opf", Case, "--load-scale", "4", "--json"), text = Of("opf", Case, "--load-scale", "4");

        Assert.Equal((1, 1), (json.Exit, text.Exit));
        Assert.Equal("infeasible", json.Json.Text("status"));
        Assert.Contains(json.Json.Rows("diagnosis")[0].Text("message"), text.Output);
        Assert.Contains("not a solution", text.Output);
    }

    [Fact]
    public void An_unreachable_target_and_an_iteration_limit_exit_with_1()
    {
        ToolRun unreachable = Of("igdt", Study, "--risk-seeking", "90%", "--json");
        ToolRun stopped = Of("opf", Case, "--max-iterations", "1", "--json");
        Assert.Equal((1, "unreachable"), (unreachable.Exit, unreachable.Json.Text("status")));
        Assert.Equal((1, "notConverged"), (stopped.Exit, stopped.Json.Text("status")));
    }

    [Fact]
    public void Several_files_come_out_in_order_and_a_bad_one_does_not_stop_the_rest()
    {
        ToolRun run = Of("opf", Study, Case, "missing.m", Case, Study, "--json", "--threads", "3");

        Assert.Equal(2, run.Exit);
        Assert.Equal([Study, Case, Case, Study], run.Lines.Select(line => line.Text("file")));
        Assert.Equal(run.Lines[0].Number("objective"), run.Lines[3].Number("objective"));
        Assert.Contains("missing.m", run.Error);
    }

    [Theory]
    [InlineData("--json")]
    [InlineData("--all")]
    public void A_batch_prints_the_same_on_any_number_of_threads(string form)
    {
        string[] files = [.. Enumerable.Range(0, 30).Select(k => k == 7 ? "missing.m" : k % 4 == 0 ? Study : Case)];
        ToolRun alone = Timeless("1");

        Assert.Equal(8, Regex.Count(alone.Output, Regex.Escape(Path.GetFileName(Study))));
        Assert.Equal(alone, Timeless("3"));

        ToolRun Timeless(string threads)
        {
            ToolRun run = Of(["opf", .. files, form, "--threads", threads]);
            return run with { Output = Regex.Replace(run.Output, "(?<=solveSeconds\":)[^,]+|(?<=iterations, ).+", "") };
        }
    }

    [Fact]
    public void The_log_goes_to_standard_error_and_only_on_request()
    {
        ToolRun run = Of("opf", Case, "--json", "--verbose");
        Assert.InRange(run.Error.Count(letter => letter == '\n'), run.Json.Number("iterations"), 200);
        Assert.Empty(Of("opf", Case, "--json").Error);
    }

    [Fact]
    public void An_interrupted_run_exits_with_130_and_prints_no_result()
    {
        ToolRun run = Of(["opf", Case, Case, "--json"], new CancellationToken(canceled: true));
        Assert.Equal((130, ""), (run.Exit, run.Output));
    }

    private static void AssertHas(JsonElement json, params string[] names) =>
        Assert.Superset(names.ToHashSet(), json.EnumerateObject().Select(property => property.Name).ToHashSet());

    [Fact]
    public void A_study_that_is_refused_still_shows_the_warning_that_explains_it()
    {
        using var folder = new ScratchFolder();
        string damaged = folder.Write("grid.m", File.ReadAllText(Case) + "\nmpc.gencost = mpc.gencost(1, :);\n");
        ToolRun run = Of("opf", damaged);

        Assert.Equal(2, run.Exit);
        Assert.Matches(@"(?s)^warning: .*grid\.m, line \d+: gencost has 1 rows.*error: .*needs generator costs", run.Error);
    }

    [Fact]
    public void A_warning_in_a_batch_names_its_file_once()
    {
        using var folder = new ScratchFolder();
        string odd = folder.Write("odd.m", File.ReadAllText(Case) + "\nmpc.remarks = [1 2];\n");

        string warning = Assert.Single(Of("opf", odd, Case).Error.Split('\n'), line => line.Contains("remarks"));

        Assert.Equal(2, warning.Split(odd).Length);
    }
}
