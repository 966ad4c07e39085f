using PowerFlow.Core.Formats;
using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Matpower;

public class MatpowerReaderTests
{
    private const double Open = double.PositiveInfinity;
    private const string TwoBuses = "[1 3 0 0 0 0 1 1 0 0 1 1.1 .9; 2 1 9 2 0 0 1 1 0 0 1 1.1 .9]";
    private const string DcTables = "mpc.dcpol = 1;\n%column_names% busdc_i name Status\nmpc.convdc = {\n 4 'a [b]' 1\n 5 'c' 0\n};\n";

    private static readonly Network Grid = Network.Parse(Valley, "valley.m");

    [Fact]
    public void Buses_come_with_converted_loads_and_names()
    {
        var expected = new Bus
        {
            Id = 31,
            Name = "Works",
            LoadMw = 44,
            LoadMvar = 13.5,
            ShuntMw = 0.4,
            Area = 2,
            Zone = 2,
            BaseKv = 110,
            VMinPu = 0.94,
            VMaxPu = 1.08,
        };

        Assert.Equal(("valley", 100), (Grid.Name, Grid.BaseMva));
        Assert.Equal(expected, Grid.Buses[3]);
        Assert.Equal("Miller's 50% [old]", Grid.Bus(20).Name);
        Assert.Equal(
            [BusType.Reference, BusType.Pv, BusType.Pq, BusType.Pq, BusType.Pq, BusType.Isolated], Grid.Buses.Select(bus => bus.Type));
        Assert.Empty(Grid.Warnings);
    }

    [Fact]
    public void Branch_conventions_become_plain_values()
    {
        Assert.Equal([150, 130, Open, 110, Open, 60, 60], Grid.Branches.Select(branch => branch.RatingMva));
        Assert.Equal([(-Open, Open), (-25, 25), (-Open, Open), (0, 40)], Grid.Branches.Take(4).Select(b => (b.AngleMinDeg, b.AngleMaxDeg)));
        Assert.Equal([(1, 0), (0.975, -2)], Grid.Branches[2..4].Select(branch => (branch.TapRatio, branch.ShiftDeg)));
        Assert.False(Grid.Branches[5].InService);
    }

    [Fact]
    public void Generators_come_with_every_kind_of_cost_and_limit()
    {
        var units = Grid.Generators;

        Assert.Equal([140, 19, 0.021], units[0].Cost.Coefficients.ToArray());
        Assert.Equal(CostCurve.PiecewiseLinear((0, 0), (60, 960), (120, 2520)), units[1].Cost);
        Assert.Equal(CostCurve.Polynomial(70, 33, 0.01, 0.0001), units[2].Cost);
        Assert.Equal([CostCurve.Quadratic(0.002, 0, 0), null, null, null], units.Select(unit => unit.ReactiveCost));
        Assert.Equal(
            new CapabilityCurve { P1Mw = 10, P2Mw = 120, Q1MinMvar = -45, Q1MaxMvar = 70, Q2MinMvar = -20, Q2MaxMvar = 35 },
            units[1].Capability);
        Assert.Equal([null, null, null, 0.25], units.Select(unit => unit.FixedMvarPerMw));
        Assert.Equal((-Open, Open, "HY", "hydro"), (units[0].QMinMvar, units[0].QMaxMvar, units[0].UnitType, units[0].Fuel));
    }

    [Fact]
    public void A_negative_dcline_limit_bounds_the_power_that_arrives()
    {
        var transfer = Assert.Single(Grid.Transfers);
        var (least, most) = transfer.SendingRangeMw;

        Assert.Equal(-30, least / (1 - 0.025) - 0.3, 1e-12);
        Assert.Equal((30, CostCurve.Linear(1.5)), (most, transfer.Cost));
    }

    [Fact]
    public void Version_1_result_columns_are_not_taken_for_limits()
    {
        var network = Network.Parse($"""
            function [base, nodes, units, lines] = old
            base = 10; nodes = {TwoBuses};
            units = [1 9 2 5 -5 1 10 1 20 0  3.5 0 0 1];
            lines = [1 2 0 .1 0 0 0 0 0 0 1  9 2 -9 -2];
            """);

        Assert.Equal((10, null, -Open), (network.BaseMva, network.Generators[0].Capability, network.Branches[0].AngleMinDeg));
    }

    [Theory]
    [InlineData("c.version = '2';", -30, 0)]
    [InlineData("c.version = '1';", -30, 0)]
    [InlineData("", -Open, 1)]
    public void Only_a_missing_version_drops_angle_limits_and_it_says_so(string version, double angleMinDeg, int warnings)
    {
        var network = Network.Parse(
            $"{version} c.baseMVA = 1; c.bus = {TwoBuses}; c.gen = [1 0 0 5 -5 1 1 1 20 0]; c.branch = [1 2 0 .1 0 0 0 0 0 0 1 -30 30];");

        Assert.Equal((angleMinDeg, warnings), (network.Branches[0].AngleMinDeg, network.Warnings.Length));
    }

    [Theory]
    [InlineData("mpc.A = [1 2]; mpc.f = 3; mpc.areas = [1 10];", "A (extra linear constraints)")]
    [InlineData("mpc.reserves.req = 40; mpc.storage = [];", "reserves (reserve requirements)")]
    [InlineData("mpc.branchdc_ne = [1 2];", "branchdc_ne")]
    [InlineData("mpc.mine = [1 2];", "not used: mine")]
    [InlineData("%column_names% c_rating_a\nmpc.branch_currents = [900; 50; 0; 900; 0; 0];", "6 entries for 7 rows")]
    [InlineData("mpc.gencost(2, 7) = 500;", "generator 2 is left without a cost")]
    [InlineData("mpc.gencost(8, :) = [];", "7 rows for 4 generators")]
    [InlineData("mpc.gen(4, 4) = 3;", "power factor is left free")]
    [InlineData("mpc.bus_name(6) = [];", "5 entries for 6 rows")]
    public void What_is_not_used_as_written_gives_a_warning(string statement, string words) =>
        Assert.Contains(words, Assert.Single(Network.Parse(Valley + statement).Warnings));

    [Theory]
    [InlineData("\t31\t47\t0.031", "\t31\t777\t0.031", "v.m, line 31, branch 5 (31-777): there is no bus 777")]
    [InlineData("\t99\t4\t", "\t99\t7\t", "v.m, line 14: the type of bus 99 is 7")]
    [InlineData("\t99\t4\t", "\t99.5\t4\t", "v.m, line 14: the bus number in column 1 of bus is 99.5")]
    [InlineData("96000", "NaN", "v.m, line 11, bus 35: the load is NaN")]
    [InlineData("96000", "1e308", "v.m, line 11, bus 35: the load is 1E+305; that is too large")]
    [InlineData("Inf\t-Inf", "-Inf\t-Inf", "v.m, line 19, generator 1 at bus 10: its reactive power limits")]
    [InlineData("96000", "96000,5", "v.m, line 11: this row has 14 entries where others have 13")]
    [InlineData("mpc.branch =", "mpc.lines =", "v.m: this is not a complete MATPOWER case: it does not define branch")]
    [InlineData("0.3\t0.025", "0.3", "v.m, line 47: dcline has 16 columns")]
    [InlineData("200/2", "0", "the base is 0 MVA")]
    [InlineData("[2 0 0 2 1.5 0]", "[2 0 0 9 1.5 0]", "v.m, line 50: row 1 of dclinecost: NCOST is 9")]
    public void Errors_name_the_line_and_the_cause(string old, string replacement, string message) =>
        Assert.Contains(message, Refused(Valley.Changed(old, replacement), "v.m").Message);

    [Fact]
    public void Converters_in_service_need_an_extension()
    {
        Assert.Contains("AcDcCase.Load", Refused(Valley + DcTables, "v.m").Message);
        Assert.Empty(Network.Parse(Valley + DcTables.Changed("' 1", "' 0")).Warnings);
    }

    [Fact]
    public void An_extension_reads_tables_by_column_name()
    {
        var network = Network.Parse(Valley + DcTables, "v.m", new Reporter());

        Assert.Equal("v.m, line 63: pol 1, 2 rows, status 0, name a [b]", Assert.Single(network.Warnings));
    }

    [OutsideTheory]
    [InlineData("case141.m", 11.9446)]
    [InlineData("case33bw.m", 3.715)]
    [InlineData("t_case_ext.m", 315)]
    [InlineData("t_case9_opf.m", 315)]
    public void Published_cases_that_compute_have_their_loads_in_MW(string file, double loadMw) =>
        Assert.Equal(loadMw, Network.Load(TestPaths.Outside($"cases/matpower/{file}")).Buses.Sum(bus => bus.LoadMw), 1e-4);

    private sealed class Reporter : ICaseExtension
    {
        public Network Read(MatpowerCase file)
        {
            var table = file.Table("convdc");
            string cells = $"status {table[1, table.ColumnOf("status")]}, name {table.TextAt(0, table.ColumnOf("name"))}";
            file.Warn(table.PlaceOf(1), $"pol {file.Number("dcpol")}, {table.RowCount} rows, {cells}");
            return file.Network;
        }
    }
}
