using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests.Formats;

public class AcDcTableTests
{
    private static readonly string Text = File.ReadAllText(TestPaths.Fixture("strait.m"));
    private static readonly CaseOptions PowerModels = new() { Conventions = CaseConventions.PowerModels };

    [Fact]
    public void Per_unit_tables_become_physical_data()
    {
        var grid = Assert.Single(Parse(Text).DcGrids());

        Assert.Equal(2, grid.Poles);
        Assert.Equal(0.024 * 250 * 250 / 200, grid.Lines[1].ResistanceOhm, 1e-12);
        Assert.False(grid.Lines[3].InService);
        Assert.Equal(0.05 * 200, grid.Converters[0].FilterMvar);
        Assert.Equal(new ConverterLosses { ConstantMw = 0.9, LinearKv = 0.7, QuadraticOhm = 3.1 }, grid.Converters[0].Losses);
        Assert.Equal(DcControl.Power(70), grid.Converters[1].DcControl);
        Assert.Equal(AcControl.ReactivePower(-12), grid.Converters[1].AcControl);
        Assert.Null(grid.Converters[1].Reactor);
        Assert.Null(grid.Converters[2].Transformer);
        Assert.Equal(CostCurve.Quadratic(0.02, 12, 7), grid.Generators[0].Cost);
    }

    [Fact]
    public void The_AC_tables_mean_what_they_do_without_DC_tables()
    {
        var (with, without) = (Parse(Text), Parse(Text[..Text.IndexOf("mpc.dcpol", StringComparison.Ordinal)]));

        Assert.Equal(without.Buses.ToArray(), with.Buses);
        Assert.Equal(without.Generators.ToArray(), with.Generators);
        Assert.Equal(without.Branches.ToArray(), with.Branches);
    }

    [Fact]
    public void A_converter_holds_Vtar_and_a_generator_VG()
    {
        var state = Fault("vg_vtar.m").Flow();

        Assert.Equal(1.05, state.Bus(1).VmPu, 1e-6);
        Assert.Equal(1.03, state.Bus(2).VmPu, 1e-6);
    }

    [Fact]
    public void A_generator_at_a_load_bus_holds_no_voltage() => Assert.Equal(0.97766, Fault("gen-on-pq-acdc.m").Flow().Bus(2).VmPu, 2e-5);

    [Fact]
    public void Open_angle_limits_stay_open() => Assert.Equal(700, Fault("shift150-acdc.m").OptimalPowerFlow().Solved().Cost, 0.1);

    [Fact]
    public void A_droop_stabilises_also_after_writing()
    {
        var network = Fault("three_dc_droop.m");

        Assert.Equal(0.9598, network.Flow().Dc().Buses[0].VPu, 1e-3);
        Assert.Equal(0.9598, Parse(Written(network)).Flow().Dc().Buses[0].VPu, 1e-3);
        Assert.Equal(0.9598, Parse(Written(network), PowerModels).Flow().Dc().Buses[0].VPu, 1e-3);
        Assert.Contains(Fault("three_dc_droop.m", PowerModels).Warnings, warning => warning.Contains("destabilises"));
    }

    [Fact]
    public void Imax_is_a_limit()
    {
        var network = Fault("three_dc_imax.m");

        Assert.Equal(SolveStatus.Infeasible, network.OptimalPowerFlow().Solve().Status);
        Assert.Contains(network.Warnings, warning => warning.Contains("PowerModelsACDC would raise it"));
        Fault("three_dc_imax.m", PowerModels).OptimalPowerFlow().Solved();
    }

    [Fact]
    public void Each_adjustment_of_PowerModels_is_made_on_request_and_warned_of()
    {
        var network = Parse(Text, PowerModels);

        var converter = network.DcGrids()[0].Converters[0];
        Assert.Equal(double.Hypot(160, 70) / (Math.Sqrt(3) * 220), converter.CurrentMaxKa, 1e-12);
        Assert.Equal(AcControl.Voltage(1.01), converter.AcControl);
        Assert.Equal((60, 25), (network.Branches[0].AngleMaxDeg, network.Branches[1].AngleMaxDeg));
        Assert.Equal((1.03, 0), (network.Generators[0].VoltageSetpointPu, network.Buses[0].VaDeg));
        string[] words = ["instead of Vtar", "Imax is raised", "LossCrec is not used", "60 degrees", "their own VG", "angle set to 0"];
        Assert.Equal(words.Length, network.Warnings.Length);
        Assert.All(words, word => Assert.Contains(network.Warnings, warning => warning.Contains(word)));
    }

    [Theory]
    [InlineData("7 22 1 1  180  25 0", "7 22 1 1  180  25 1", "absorbs 0.5 Mvar for each MW")]
    [InlineData("7 22 1 1  180  25 0", "7 22 0 1  180  25 0", "type_dc is none of 1 to 4")]
    [InlineData("5 6 0.010", "5 6 0", "both ends have one voltage")]
    [InlineData("0.024 0 0 110", "0.024 0 0 0", "allows no flow")]
    [InlineData("7 1 0 1 250", "7 1 0 1 320", "basekVdc differs")]
    public void Doubtful_data_loads_with_a_warning_and_solves(string before, string after, string warning)
    {
        var network = Parse(Text.Replace(before, after));

        Assert.Contains(network.Warnings, text => text.Contains(warning));
        Assert.NotEmpty(network.Flow().Dc().Converters);
    }

    [Theory]
    [InlineData("5 7 0.024", "5 8 0.024", "line 42, DC grid line 2 (5-8): there is no DC bus 8")]
    [InlineData("6 13 1 1", "6 99 1 1", "line 36, DC grid converter 2: there is no bus 99")]
    [InlineData("6 13 1 1", "6.5 13 1 1", "line 36: busdc_i in convdc is 6.5")]
    [InlineData("6 1 8 1", "6 1 NaN 1", "line 30: Pdc in busdc is NaN")]
    [InlineData(" Pacmax ", " Pmax ", "convdc lacks these columns: Pacmax")]
    [InlineData("dcpol = 2", "dcpol = 3", "dcpol is 3")]
    public void Bad_data_is_refused_with_its_line(string before, string after, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(Text.Replace(before, after))).Message);

    [Fact]
    public void Other_table_names_and_missing_column_names_give_the_same_grid()
    {
        var expected = Parse(Text).DcGrids().ToArray();
        string renamed = Text.Replace("mpc.busdc", "mpc.dcbus").Replace("mpc.convdc", "mpc.dcconv").Replace("mpc.branchdc", "mpc.dcbranch");

        Assert.Equal(expected, Parse(renamed).DcGrids());
        Assert.Equal(expected, Parse(Text.Replace("%column_names%", "%")).DcGrids());
    }

    [Theory]
    [InlineData("\u00A0")]
    [InlineData(",")]
    [InlineData(";\t")]
    public void Column_names_may_be_parted_by_any_space_or_by_commas(string separator) =>
        Assert.Equal(Parse(Text).DcGrids().ToArray(), Parse(Text.Replace("busdc_i ", $"busdc_i{separator}")).DcGrids());

    [Fact]
    public void The_core_alone_refuses_the_file_and_names_the_call() =>
        Assert.Contains("AcDcCase.Load", Assert.Throws<InputException>(() => Network.Parse(Text, "strait.m")).Message);

    [Theory]
    [InlineData("strait.m")]
    [InlineData("strait.raw")]
    [InlineData("every control")]
    public void A_written_case_reads_back_to_the_same_power_flow_and_optimum(string name)
    {
        var network = (name == "every control" ? EveryControl() : AcDcCase.Load(TestPaths.Fixture(name)))
            .WithGenerators((unit, row) => unit with { Cost = unit.Cost ?? CostCurve.Linear(20 * row) });

        var back = Parse(Written(network));

        Assert.Empty(back.Warnings);
        Assert.Equal(network.OptimalPowerFlow().Solved().Cost, back.OptimalPowerFlow().Solved().Cost, 1e-2);
        var expected = network.Flow().DcGrids().SelectMany(grid => grid.Converters).ToList();
        Assert.Equal(expected.Count, back.Flow().Dc().Converters.Length);
        Assert.All(expected.Zip(back.Flow().Dc().Converters), pair =>
        {
            Assert.Equal(pair.First.PMw, pair.Second.PMw, 1e-5);
            Assert.Equal(pair.First.QMvar, pair.Second.QMvar, 1e-5);
            Assert.Equal(pair.First.DcKv, pair.Second.DcKv, 1e-5);
        });
    }

    [OutsideTheory]
    [InlineData("case5_acdc", 194.14, 0.02)]
    [InlineData("case5_acdc_gendc", 165.7, 0.02)]
    [InlineData("case5_2grids", 397.36, 0.05)]
    [InlineData("case24_3zones_acdc", 150228.15, 2)]
    public void Public_cases_have_their_published_optimum_also_after_writing(string name, double cost, double tolerance)
    {
        var network = AcDcCase.Load(TestPaths.Outside($"cases/acdc/{name}.m"), PowerModels);

        Assert.Equal(cost, network.OptimalPowerFlow().Solved().Cost, tolerance);
        Assert.Equal(cost, Parse(Written(network)).OptimalPowerFlow().Solved().Cost, tolerance);
    }

    private static Network EveryControl()
    {
        var vsc = TestGrids.Vsc(0) with { RatingMva = 200, ModulationMax = 1 };
        var droops = TestGrids.Link(
                vsc with { AcBus = 4, DcControl = DcControl.Droop(50, 1, 900), AcControl = AcControl.Droop(5, 1, 400) },
                vsc with { AcBus = 7, DcControl = DcControl.AcSideDroop(-40, 1.01, 700), AcControl = AcControl.RemoteVoltage(8, 1.02) })
            .AddGenerator(new DcGenerator { DcBus = 1, PMaxMw = 50, Control = DcControl.Droop(20, 1, 300) });
        var thyristors = TestGrids.Link(
            TestGrids.Lcc(LccRole.Rectifier, 2, DcControl.Current(0.4)) with { PMaxMw = 200, CompensatorMaxMvar = 40 },
            new SimplifiedLccStation { DcBus = 0, AcBus = 6, AcKv = 200, MvarPerMw = 0.3, DcControl = DcControl.CompoundedVoltage(1, 2) });
        return TestGrids.Onshore().AddDcGrid(droops).AddDcGrid(thyristors with { Name = "Second" });
    }

    private static Network Parse(string text, CaseOptions options = null) => Network.Parse(text, "strait.m", AcDcCase.Extension, options);

    private static Network Fault(string name, CaseOptions options = null) =>
        AcDcCase.Load(TestPaths.Fixture($"AcDc/{name}"), options ?? new());

    private static string Written(Network network)
    {
        using var writer = new StringWriter();
        network.WriteMatpower(writer, AcDcCase.Extension);
        return writer.ToString();
    }
}
