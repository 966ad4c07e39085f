using static PowerFlow.Core.SeriesQuantity;

namespace PowerFlow.Core.Tests.Studies.Opf;

/// <summary>Series on a lossless grid, whose costs can be worked out on paper.</summary>
public class SeriesTests
{
    private static readonly DateTime Noon = new(2030, 7, 15, 12, 0, 0);

    private static readonly Network Grid = new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Name = "Süd", Type = BusType.Reference, LoadMw = 30, LoadMvar = 6 })
        .AddBus(new Bus { Id = 2, Name = "Port", LoadMw = 70, LoadMvar = 7 })
        .AddBus(new Bus { Id = 3, Area = 2, Loads = [new() { Name = "Mill", PMw = 60, QMvar = 30 }, new() { SourceId = "L7", PMw = 40 }] })
        .AddGenerator(new Generator { Bus = 1, Name = "Coal", PMaxMw = 1000, Cost = CostCurve.Linear(20) })
        .AddGenerator(new Generator { Bus = 2, Name = "Gas", PMinMw = 10, PMaxMw = 100, Cost = CostCurve.Quadratic(0, 50, 300) })
        .AddGenerator(new Generator { Bus = 3, Name = "PV", InService = false, PMinMw = 50, PMaxMw = 80, Cost = CostCurve.Linear(0) })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.02 })
        .AddBranch(new Branch { FromBus = 2, ToBus = 3, XPu = 0.02 })
        .AddBranch(new Branch { FromBus = 1, ToBus = 3, XPu = 0.02, Name = "Tie" })
        .AddPool(new Pool { Bus = 2, Name = "Market", PricePerMwh = 90, PMaxMw = 50 })
        .Build();

    [Fact]
    public void An_area_is_scaled_by_one_factor_and_a_bus_or_load_then_overrides_it()
    {
        var state = Study(Rows(LoadMw, "Mill", "30"), Rows(AreaLoadMw, "1,2", "200,50")).Solve().State;

        Assert.Equal([60, 140, 30 + 20], state.Buses.Select(bus => Math.Round(bus.LoadMw, 9)));
        Assert.Equal([12, 14, 15], state.Buses.Select(bus => Math.Round(bus.LoadMvar, 9)));
    }

    [Fact]
    public void Status_wins_over_available_power_and_a_unit_that_is_off_costs_nothing()
    {
        var result = Study(Rows(InService, "Gas,PV", "1,1", "0,1", "0,0"), Rows(AvailableMw, "PV", "30", "500", "30")).Solve();

        Assert.Equal([160 * 20 + 800, 120 * 20, 200 * 20], Costs(result));
    }

    [Fact]
    public void Prices_and_branches_follow_their_series()
    {
        var result = Study(Rows(PricePerMwh, "Market (EUR/MWh)", "90", "-10"), Rows(InService, "Tie", "TRUE", "FALSE")).Solve();

        Assert.Equal([190 * 20 + 800, 140 * 20 + 800 - 500], Costs(result));
        Assert.Equal([3, 2], result.Periods.Select(period => period.State.Branches.Length));
    }

    [Fact]
    public void Series_are_joined_by_time_and_a_period_ends_wherever_a_row_does()
    {
        var load = new TimeSeries(LoadMw, Noon.AddHours(-1), TimeSpan.FromHours(1), 3).With(ElementId.Bus(2), 999, 70, 170);
        var sun = new TimeSeries(AvailableMw, Noon, TimeSpan.FromMinutes(40), 9).With(ElementId.Generator(3), 10, 20, 30, 0, 0, 0, 0, 0, 0);
        var result = Study(load, sun).Solve();

        Assert.Equal(["12:00", "12:40", "13:00", "13:20"], result.Periods.Select(period => period.Period.Label[^5..]));
        Assert.Equal([180 * 20 + 800, 170 * 20 + 800, 270 * 20 + 800, 260 * 20 + 800], Costs(result));
        Assert.Equal((4400 * 2 + 4200 + 6200 + 6000 * 2) / 3.0, result.Cost, 0.05);
    }

    [Fact]
    public void A_stretch_may_cut_rows_and_only_its_own_cells_are_judged()
    {
        var study = Study(Rows(LoadMw, "Port", "#N/A", "10", "20", ""));
        var part = study.WithStretch(hours: 1).WithStretch(Noon.AddMinutes(105));

        Assert.Equal([(0.25, 10), (0.75, 20)], part.Periods.Select(period => (period.Hours, period.Changes.Single().Value)));
        Assert.Equal("1 h from 2030-07-15T13:45", part.Stretch.ToString());
        Assert.Equal(["series, line 2", "series, line 5"], Assert.Throws<InputException>(() => study.Solve())
            .Problems.Select(p => p.Place));
    }

    [Fact]
    public void A_day_on_which_the_clocks_change_is_joined_in_utc()
    {
        var local = Read(LoadMw, "time,2\n2030-10-27T02:00+02:00,1\n2030-10-27T02:00+01:00,2\n2030-10-27T03:00+01:00,3");
        var utc = Read(AvailableMw, "time (UTC),PV\n2030-10-27 00:00,4\n2030-10-27 01:00,5\n2030-10-27 02:00,6");
        var study = Study(local, utc);

        Assert.Equal([1, 4, 2, 5, 3, 6], study.Periods.SelectMany(period => period.Changes, (_, change) => change.Value));
        Assert.Equal("2030-10-27T03:00+01:00", study.WithStretch(new DateTime(2030, 10, 27, 3, 0, 0)).Periods.Single().Label);
        Assert.Equal(2, study.WithStretch(TimeSeries.ParseTime("2030-10-27T02:00+01:00")).Periods.Length);
        Assert.Contains("UTC offset", Assert.Throws<InputException>(() => Study(local, Rows(AvailableMw, "PV", "1"))).Message);
    }

    [Fact]
    public void Scaling_the_load_scales_its_series_too()
    {
        var result = Study(Rows(AreaLoadMw, "1", "200"), Rows(AvailableMw, "PV", "30")).ScaleLoad(1.5).Solve();

        Assert.Equal([(300 + 150 - 30 - 10) * 20 + 800], Costs(result));
    }

    [Theory]
    [InlineData(LoadMw, "2", "bus 2")]
    [InlineData(LoadMw, "2.00", "bus 2")]
    [InlineData(LoadMw, "Su\u0308d", "bus 1")]
    [InlineData(LoadMw, " port [MW]", "bus 2")]
    [InlineData(LoadMw, "Bus_3", "bus 3")]
    [InlineData(LoadMw, "L7", "load 2 at bus 3")]
    [InlineData(LoadMw, "load 2 at bus 3", "load 2 at bus 3")]
    [InlineData(AreaLoadMw, "Area 2", "area 2")]
    [InlineData(InService, "branch 2", "branch 2")]
    [InlineData(InService, "gen2", "generator 2")]
    public void A_heading_is_a_name_an_id_or_a_number(SeriesQuantity sets, string heading, string element) =>
        Assert.Equal(element, Rows(sets, heading, "1").Columns.Single().Element.ToString());

    [Theory]
    [InlineData(LoadMw, "time,Port,Dock\n2030-07-15 00:00,1,1", "line 1: the heading 'Dock' names no bus or load")]
    [InlineData(LoadMw, "time,Port (kW)\n2030-07-15 00:00,1", "'Port (kW)' names no bus or load")]
    [InlineData(LoadMw, "time,2.000\n2030-07-15 00:00,1", "'2.000' names no bus or load")]
    [InlineData(LoadMw, "time,Port,2\n2030-07-15 00:00,1,1", "'Port' and '2' both name bus 2")]
    [InlineData(InService, "time,2\n2030-07-15 00:00,1", "Write it as 'generator 2'")]
    [InlineData(InService, "time,Gas\n2030-07-15 00:00,0.5", "line 2: '0.5' under 'Gas' is not 1 or 0")]
    [InlineData(AvailableMw, "time,PV\n2030-07-15 00:00,-1", "line 2: '-1' under 'PV' must be 0 or more")]
    [InlineData(AvailableMw, "time,PV\n2030-07-15 00:00,80%", "cannot be a percentage")]
    [InlineData(AvailableMw, "PV\n1\n2", "no column gives the time")]
    [InlineData(AvailableMw, "time,PV\n01/02/2030 00:00,1", "the day or the month first")]
    [InlineData(AvailableMw, "time,PV\n2030-07-15 00:00,1\n2030-07-15 00:00,1", "line 3: '2030-07-15 00:00' repeats")]
    [InlineData(AvailableMw, "time,PV\n2030-07-15 00:00,1\n2030-07-15 01:00,1\n2030-07-15 03:00,1", "line 4: '2030-07-15 03:00' is 2 h")]
    public void A_wrong_file_is_refused_with_its_place(SeriesQuantity sets, string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Study(Read(sets, text)).Solve()).Message);

    [Fact]
    public void Series_that_do_not_fit_the_study_are_refused()
    {
        var sun = Rows(AvailableMw, "PV", "1", "2");
        Refused("is set by series too", () => Study(sun, sun));
        Refused("it ends at 2030-07-15T14:00", () => Study(sun).WithStretch(hours: 3));
        Refused("it begins at 2030-07-15T12:00", () => Study(sun).WithStretch(Noon.AddHours(-1)));
        Refused("either from series", () => Study(sun).WithPeriods(new Period()));
        Refused("either from series", () => Study().WithPeriods(new Period()).WithSeries(sun));
        Refused("the study has none", () => Study().WithStretch(Noon));
        Refused("only available power", () => Study(Rows(LoadMw, "2", "1") with { UncertaintyWeight = 1 }));
        Refused("generator 9 is no", () => Study(sun.With(ElementId.Generator(9), 1, 2)));
        Refused("has 1 values", () => sun.With(ElementId.Generator(2), 1));

        static void Refused(string message, Func<object> call) => Assert.Contains(message, Assert.Throws<InputException>(call).Message);
    }

    private static OptimalPowerFlow Study(params TimeSeries[] series) => Grid.OptimalPowerFlow().WithSeries(series);

    private static TimeSeries Read(SeriesQuantity sets, string text) => TimeSeries.Parse(text, sets, Grid);

    /// <summary>A file of hours from noon.</summary>
    private static TimeSeries Rows(SeriesQuantity sets, string headings, params string[] rows) =>
        Read(sets, $"time,{headings}\n" + string.Join('\n', rows.Select((row, k) => $"2030-07-15 {12 + k}:00,{row}")));

    private static IEnumerable<double> Costs(OpfResult result) => result.Periods.Select(period => Math.Round(period.State.CostPerHour, 1));
}
