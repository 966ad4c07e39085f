using System.Globalization;
using PowerFlow.Core.Formats;
using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Matpower;

public class MatpowerWriterTests
{
    private static readonly Network Grid = Network.Parse(Valley, "valley.m");
    private static readonly Network FromRaw = Network.Parse(Estuary, "estuary.raw");

    [Fact]
    public void A_case_reads_back_the_same_and_needs_no_extra_tables()
    {
        string text = AsMatpower(Grid.ScaleLoad(1 / 3.0));

        AssertSame(Grid.ScaleLoad(1 / 3.0), Network.Parse(text));
        Assert.DoesNotContain("detail", text);
    }

    [Fact]
    public void What_the_format_lacks_reads_back_the_same_too()
    {
        var network = FromRaw.WithName("Estuary 2030 'high'").WithCost(2, CostCurve.Linear(31))
            .WithGenerator(2, unit => unit with { FixedMvarPerMw = 0.2 })
            .AddPool(new Pool { Bus = 3, PricePerMwh = -4.5, PMinMw = -20, PMaxMw = 35, QMaxMvar = 8, PMw = 3 });

        var again = Network.Parse(AsMatpower(network));

        AssertSame(network, again);
        Assert.Equal(network.Name, again.Name);
        Assert.Empty(again.Warnings);
    }

    [Fact]
    public void A_tool_that_ignores_the_extra_tables_finds_the_same_voltages()
    {
        var state = FromRaw.LoadFlow().Solve().State;
        string text = AsMatpower(state.ToNetwork());

        var plain = Network.Parse(text[..text.IndexOf("% What MATPOWER", StringComparison.Ordinal)]).LoadFlow().WithFlatStart().Solve();

        Assert.All(state.Buses, bus => Assert.Equal(bus.VmPu, plain.State.Bus(bus.Id).VmPu, 1e-7));
        Assert.All(state.Buses, bus => Assert.Equal(bus.VaDeg, plain.State.Bus(bus.Id).VaDeg, 1e-5));
    }

    [Fact]
    public void A_later_edit_of_the_bus_table_counts()
    {
        var edited = Network.Parse(AsMatpower(FromRaw) + "mpc.bus(2, 3) = mpc.bus(2, 3) + 10;").Bus(2);

        Assert.Equal(85, edited.LoadMw, 1e-12);
        Assert.Equal(8, edited.CurrentLoadMw);
    }

    [Theory]
    [InlineData("'; mpc.baseMVA = 1; x = '")]
    [InlineData("two\nlines\r\n%{\u2028\0\u001A")]
    [InlineData("]}; ... \"Malmö\" 100 %")]
    public void Names_stay_text(string name)
    {
        using var folder = new ScratchFolder();
        var network = Grid.WithName(name).WithBus(35, bus => bus with { Name = name }).WithBranch(2, branch => branch with { Name = name });

        network.Save(folder.PathOf("2030 plan.m"));
        var again = Network.Load(folder.PathOf("2030 plan.m"));

        AssertSame(network, again);
        Assert.Equal(name, again.Name);
        Assert.Equal("function mpc = case_2030_plan", File.ReadLines(folder.PathOf("2030 plan.m")).First());
    }

    [Fact]
    public void A_solved_power_flow_has_its_voltages_and_flows_in_the_result_columns()
    {
        var state = Grid.LoadFlow().Solve().State;

        var (network, tables) = WrittenAndRead(state);

        AssertSame(state.ToNetwork(), network);
        Assert.Equal((13, 21, 17), (tables.Bus.ColumnCount, tables.Gen.ColumnCount, tables.Branch.ColumnCount));
        Assert.Equal(state.Bus(47).VaDeg, tables.Bus[4, 8]);
        Assert.Equal(
            (state.Branch(4).PFromMw, state.Branch(4).QToMvar, 0), (tables.Branch[3, 13], tables.Branch[3, 16], tables.Branch[5, 13]));
    }

    [Fact]
    public void A_solved_optimisation_has_prices_and_multipliers_where_MATPOWER_has_them()
    {
        var network = Grid.WithBranch(2, branch => branch with { RatingMva = 62 }).AddPool(bus: 47, pricePerMwh: 5, maxMw: 4);
        var result = network.OptimalPowerFlow().Solve();
        double Cost(double ratingMva) => network.WithBranch(2, b => b with { RatingMva = ratingMva }).OptimalPowerFlow().Solve().Cost;

        var (_, tables) = WrittenAndRead(result.State);

        Assert.Equal((17, 25, 21), (tables.Bus.ColumnCount, tables.Gen.ColumnCount, tables.Branch.ColumnCount));
        Assert.Equal(result.State.Bus(47).PricePerMwh, tables.Bus[4, 13]);
        Assert.Equal(tables.Bus[4, 13] - 5, tables.Gen[4, 21], 1e-3);
        Assert.InRange(tables.Branch[1, 17] + tables.Branch[1, 18], 1, 1000);
        Assert.Equal((Cost(61.9) - Cost(62.1)) / 0.2, tables.Branch[1, 17] + tables.Branch[1, 18], 0.05);
    }

    [Fact]
    public void An_extension_writes_its_devices()
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);

        Grid.AddDevice(new Battery()).WriteMatpower(writer, new Battery());

        Assert.EndsWith("%column_names% bus mwh\nmpc.battery = [\n\t35\t12.5;\n];\n", writer.ToString());
    }

    [OutsideTheory]
    [InlineData("matpower/case_RTS_GMLC.m")]
    [InlineData("matpower/t_auction_case.m")]
    [InlineData("matpower/t_case9_dcline.m")]
    [InlineData("matpower/case533mt_hi.m")]
    [InlineData("psse/three_winding_solved.raw")]
    public void Published_cases_read_back_the_same(string file)
    {
        var network = Network.Load(TestPaths.Outside($"cases/{file}"));

        AssertSame(network, Network.Parse(AsMatpower(network)));
    }

    private static (Network Network, TableCollector Tables) WrittenAndRead(GridState state)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        state.WriteMatpower(writer);
        var tables = new TableCollector();
        return (Network.Parse(writer.ToString(), extension: tables), tables);
    }

    private sealed class TableCollector : ICaseExtension
    {
        public MatpowerTable Bus { get; private set; }

        public MatpowerTable Gen { get; private set; }

        public MatpowerTable Branch { get; private set; }

        public Network Read(MatpowerCase file)
        {
            (Bus, Gen, Branch) = (file.Table("bus"), file.Table("gen"), file.Table("branch"));
            return file.Network;
        }
    }

    private sealed class Battery : IDevice, ICaseExtension
    {
        public string Name => "battery";

        public IReadOnlyList<int> Buses => [35];

        public DeviceReader AddTo(OperatingPoint point) => throw new NotSupportedException();

        public void Write(MatpowerOutput file)
        {
            file.AddTable(Name, ["bus", "mwh"], [[35, 12.5]]);
            file.MarkWritten(this);
        }
    }
}
