using System.Globalization;
using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tests;

public class PageTests
{
    private static readonly OptimalPowerFlow Linear = Grids.Triangle().OptimalPowerFlow().Linear();

    [Fact]
    public void An_overload_is_the_headline_by_name_and_its_table_comes_first()
    {
        var report = Grids.Triangle().LoadFlow().Linear().Solve().ToReport();
        var page = new Page(report);

        Assert.Equal(Verdict.Violated, report.Verdict);
        Assert.Contains("<main class=\"violated\">", page.Html);
        Assert.Matches("^A limit is violated: branch 2 \\(1-3\\) \"West - Town\": .* is 100 M.*, above its limit of 80", page.Headline);
        Assert.Equal("Violated limits, worst first", page.TableTitles[0]);
    }

    [Fact]
    public void A_generator_far_beyond_its_limit_does_not_bury_an_overload()
    {
        var flow = Grids.Triangle().WithGenerator(1, unit => unit with { PMaxMw = 20 }).LoadFlow().Linear();
        var (intact, tripped) = (flow.Solve().ToReport(), flow.Contingencies().WithOutages(Outage.OfBranch(3)).Solve().ToReport());

        Assert.StartsWith("2 limits are violated. The worst in the network is branch 2 (1-3)", new Page(intact).Headline);
        Assert.StartsWith("The worst of a generator is generator 1", intact.Summarize().Sentences[1]);
        Assert.Equal(["Violated limits, worst first", "Generators beyond their limits, worst first"], new Page(intact).TableTitles[..2]);
        Assert.StartsWith("branch 2", tripped.Summarize().Problems[^1].Take(9).Rows[0][0]);
    }

    [Fact]
    public void Sampling_makes_the_report_of_its_study_and_says_how_it_drew()
    {
        InfoGapResult result = Linear.WithNetwork(Grids.Triangle().AddWindFarm("Reef", 3, 50, 40)).RiskAverse(0.05).Solve();
        var options = new SamplingOptions { Draws = 8, Seed = 7 };
        var check = new Page(result.CheckGuarantee(options).ToReport());
        var estimate = new Page(result.EstimateProbability(new() { Wind = new Normal(0, 0.1) }, options).ToReport());

        Assert.Equal((result.Message, "8 draws, seed 7"), (check.Headline, check.Setting("Test of the promise")));
        Assert.Equal("Cost within the uncertainty set", check.Captions[0]);
        Assert.Equal("8 draws, seed 7; wind: normal (mean 0 %, standard deviation 10 %)", estimate.Setting("Forecast errors"));
        Assert.Equal("Cost under the forecast errors", estimate.Captions[0]);
    }

    [Fact]
    public void A_horizon_shows_its_shed_load_and_its_reserve()
    {
        // The lines have room, but the plants keep 40 of their 400 MW back.
        var grid = Grids.Triangle().WithBranch(2, line => line with { RatingMva = 500 });
        var result = Linear.WithNetwork(grid).WithValueOfLostLoad(900).WithReserves(new SpinningReserve { RequiredMw = 40 })
            .WithPeriods(new(), new() { LoadFactor = 3 }).Solve();
        var charts = HorizonCharts.Of(result).Cast<Chart>().ToDictionary(chart => chart.Title);

        Assert.Equal([0, 0, 90, 90], charts["Shed load"].Traces[0].Points.Select(point => Math.Round(point.Y, 2) + 0.0));
        Assert.Equal([250, 40], charts["Spinning reserve"].Traces.Select(trace => Math.Round(trace.Points[0].Y, 2)));
        Assert.Equal([40, 40], charts["Spinning reserve"].Traces.Select(trace => Math.Round(trace.Points[^1].Y, 2)));
    }

    [Fact]
    public void An_unsecured_outage_is_the_headline_and_is_marked_in_the_diagram()
    {
        // Without the line from East, Town can get only 80 of its 150 MW.
        var report = Linear.WithEverySingleOutage(OutageKinds.Branches).WithRedispatchLimit(1).Solve().ToReport();
        var page = new Page(report);

        Assert.Equal(Verdict.Violated, report.Verdict);
        Assert.Matches(@"^Not secure.*branch 3 \(2-3\)", page.Headline);
        Assert.Equal("Outages that are not secured", page.TableTitles[0]);
        Assert.Single(page.Diagrams[0].Elements(), shape => (string)shape.Attribute("class") == "halo unsecured");
    }

    [Fact]
    public void A_dispatch_that_fails_a_later_check_or_sheds_load_does_not_hold()
    {
        OpfResult result = Linear.Solve();
        var tripped = result.ToReport() with { Contingencies = [result.Contingencies().WithOutages(Outage.OfBranch(3)).Solve()] };
        var shedding = Linear.WithNetwork(Grids.Triangle().WithBranch(3, line => line with { InService = false })).WithValueOfLostLoad(900);

        Assert.Equal(Verdict.Holds, result.ToReport().Verdict);
        Assert.Equal(Verdict.Violated, tripped.Verdict);
        Assert.Contains("The worst is the loss of branch 3 (2-3) \"East - Town\"", new Page(tripped).Headline);
        Assert.Equal(Verdict.Violated, shedding.Solve().ToReport().Verdict);
        Assert.StartsWith("70.00 MW of load is shed", new Page(shedding.Solve().ToReport()).Headline);
    }

    [Fact]
    public void The_page_says_what_was_studied()
    {
        var study = Linear.WithNetwork(Grids.Triangle().AddWindFarm("Reef", 3, 50, 40)).WithOutages(Outage.OfBranch(1))
            .WithRedispatchLimit(0.25);
        var page = new Page(study.RiskAverse(0.05).Solve().ToReport() with
        {
            Files = ["home/me/north.m"],
            Notes = [("Scenario", "Winter")],
        });

        Assert.Equal("north.m", page.Setting("File"));
        Assert.Equal("Triangle: 3 buses, 3 branches, 2 generators", page.Setting("Case"));
        Assert.Equal("Branch 1; held to normal ratings", page.Setting("Outages"));
        Assert.Contains("25 %", page.Setting("Security"));
        Assert.Contains("tolerance of 5 %", page.Setting("Strategy"));
        Assert.Equal("Reef", page.Setting("Uncertain wind"));
        Assert.Equal("Winter", page.Setting("Scenario"));
        Assert.Matches(@"^PowerFlow \d+\.\d+\.\d+$", page.Setting("Version"));
    }

    [Fact]
    public void Names_stay_text_everywhere_and_the_page_is_the_same_in_every_culture()
    {
        const string Name = "</title><b>\"&\u001b😀😀😀😀😀😀";
        var grid = Grids.Triangle(Name).WithName(Name).WithGenerator(1, unit => unit with { Fuel = Name }).AddWindFarm(Name, 3, 50, 10);
        Report[] reports = [grid.OptimalPowerFlow().Solve().ToReport(), grid.LoadFlow().Contingencies().Solve().ToReport()];
        foreach (Report report in reports.Select(report => report with { Files = ["<b>.m"], Notes = [(Name, Name)] }))
        {
            var page = new Page(report);
            Assert.DoesNotMatch("<b>|\u001b|\uFFFD", page.Html);
            Assert.Contains("</title><b>\"& 😀", Assert.Single(page.Diagrams).Value);

            var culture = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
            string abroad = report.ToHtml();
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(page.Html, abroad);
        }
    }

    [Fact]
    public void Charts_with_one_bar_or_no_data_are_left_out()
    {
        var chain = Grids.Chain(4, weakRow: 0).WithBranches((line, _) => line with { RatingMva = double.PositiveInfinity });
        Assert.Equal(["The grid"], new Page(chain.OptimalPowerFlow().Linear().Solve().ToReport()).Captions);
        Assert.Contains("Shares of supply", new Page(Linear.Solve().ToReport()).Captions);
    }

    [Fact]
    public void The_day_s_supply_is_stacked_by_fuel_with_charging_below_zero()
    {
        var store = new Storage { Name = "Lake", Bus = 3, PowerMw = 10, EnergyMwh = 100 };
        var result = Linear.WithNetwork(Grids.Triangle().AddDevice(store)).WithPeriods(new() { LoadFactor = 0.4 }, new()).Solve();
        Chart[] charts = [.. HorizonCharts.Of(result).Cast<Chart>()];

        // In the first hour coal serves 60 MW and charges 10. In the second, 140 MW flow to Town: 100 of coal and 40 of gas.
        Assert.Equal(["Coal", "Gas", "Storage", "Storage", "Load"], charts[0].Traces.Select(trace => trace.Name));
        Assert.Equal([70, 70, 70, -10, 60], charts[0].Traces.Select(trace => Math.Round(trace.Points[0].Y, 2)));
        Assert.Equal([100, 140, 150, 0, 150], charts[0].Traces.Select(trace => Math.Round(trace.Points[^1].Y, 2) + 0.0));
        Assert.Equal([0, 10, 0], charts.Single(chart => chart.Title == "Energy stored in Lake")
            .Traces[0].Points.Select(point => Math.Round(point.Y, 2) + 0.0));
    }

    [Fact]
    public void The_worst_outages_run_from_before_to_after()
    {
        var result = Linear.Solve().Contingencies().WithEverySingleOutage(OutageKinds.Branches).Solve();
        var bars = Assert.IsType<BarList>(OutageCharts.Of([result]).First()).Bars;

        // The weak line is full. It gets all 150 MW without branch 3, and the 90 MW of coal without branch 1.
        Assert.Equal([(100, 187.5), (100, 112.5)], bars.Select(bar => (Math.Round(bar.From, 1), Math.Round(bar.To, 1))));
        Assert.StartsWith("Loss of branch 3", bars[0].Name);
    }

    [Fact]
    public void A_curve_with_bounds_has_a_band_that_contains_it()
    {
        InfoGapCurve curve = SampleGrids.Coastal().OptimalPowerFlow().WithBound().RiskAverse(0.05).SolveCurve(3);
        Trace band = RadiusCharts.Radius([curve], []).Traces[0];

        Assert.Equal(curve.Points.Select(point => 100 * point.RadiusBound), band.Points.Select(point => point.Y));
        Assert.Equal(curve.Points.Select(point => 100 * point.Radius), band.Floor.Select(point => point.Y));
        Assert.Contains("up to the proven bound", curve.ToReport().ToHtml());
    }

    [Fact]
    public void Windows_give_a_bar_for_each_day()
    {
        var days = Linear.WithNetwork(Grids.Triangle().AddWindFarm("Reef", 3, 50, 40))
            .WithPeriods(new() { Hours = 24, LoadFactor = 0.8 }, new() { Hours = 24 }, new() { Hours = 24, LoadFactor = 9 });
        WindowResults result = days.InWindows(24).RiskAverse(0.05).Solve();
        var chart = (Chart)WindowCharts.Of(result.Rows).First();

        Assert.Equal(Verdict.NotSolved, result.ToReport().Verdict);
        Assert.Equal(result.Rows.Take(2).Select(row => 100 * row.Radius.Value), chart.Traces.SelectMany(bars => bars.Points)
            .Select(bar => bar.Y));
        Assert.Equal(["Radius by day", "Cost by day"], new Page(result.ToReport()).Captions);
    }

    [Fact]
    public void Windows_with_bounds_have_a_band()
    {
        WindowResults result = Linear.WithNetwork(Grids.Triangle().AddWindFarm("Reef", 3, 50, 40)).WithBound()
            .WithPeriods(new() { LoadFactor = 0.8 }, new()).InWindows(1).RiskAverse(0.05).Solve();
        Trace band = ((Chart)WindowCharts.Of(result.Rows).First()).Traces[^1];

        Assert.Equal((0.5, 100 * result.Rows[1].RadiusBound.Value), band.Points[2]);
        Assert.Equal((0.5, 100 * result.Rows[1].Radius.Value), band.Floor[2]);
        Assert.Contains("Up to the proven bound", result.ToReport().ToHtml());
    }

    [Fact]
    public void One_call_saves_either_form_and_no_other_file_is_replaced()
    {
        using var folder = new ScratchFolder();
        OpfResult result = Linear.Solve();
        result.SaveReport(folder.PathOf("a.HTML"));
        result.SaveReport(folder.PathOf("a.xlsx"));

        Assert.Equal(result.ToReport().ToHtml(), File.ReadAllText(folder.PathOf("a.HTML")));
        Assert.StartsWith("PK", File.ReadAllText(folder.PathOf("a.xlsx")));
        Assert.Throws<InputException>(() => result.SaveReport(folder.Write("grid.m", "kept")));
        Assert.Equal("kept", File.ReadAllText(folder.PathOf("grid.m")));
    }
}
