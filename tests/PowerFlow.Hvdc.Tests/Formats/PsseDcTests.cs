using System.Numerics;
using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests.Formats;

public class PsseDcTests
{
    private const string Order = "'POLE A', 1, 4.0, 200.0, 250.0, 0.0, 0.0";

    private static readonly string Text = File.ReadAllText(TestPaths.Fixture("strait.raw"));

    [Theory]
    [InlineData("1, 4.0, 200.0, 250.0, 0.0, 0.0", 0, 200, double.NaN, double.NaN)]
    [InlineData("1, 4.0, -200.0, 250.0, 0.0, 1.0", 1, double.NaN, -200, double.NaN)]
    [InlineData("2, 4.0, 700.0, 250.0, 0.0, 4.0", 4, double.NaN, double.NaN, 0.7)]
    public void An_LCC_line_holds_its_order_and_its_compounded_voltage(
        string fields, double compoundingOhm, double sentMw, double receivedMw, double ka)
    {
        var ends = Parse(Text.Replace(Order, $"'POLE A', {fields}")).Flow().Device<DcGridResult>("POLE A").Converters;

        Assert.Equal(250, ends[1].DcKv + compoundingOhm * ends[0].DcCurrentKa, 1e-6);
        var (expected, actual) =
            new[] { (sentMw, ends[0].PMw), (receivedMw, ends[1].PMw), (ka, ends[0].DcCurrentKa) }.Single(pair => !double.IsNaN(pair.Item1));
        Assert.Equal(expected, actual, 1e-6);
    }

    [Fact]
    public void A_VSC_line_holds_its_orders_and_loses_by_its_DC_current()
    {
        var network = Parse(Text);

        var state = network.Flow();

        var ends = state.Device<DcGridResult>("LIGHT").Converters;
        Assert.Equal(["LIGHT", "POLE A"], network.DcGrids().Select(grid => grid.Name));
        Assert.Equal(300, ends[0].DcKv, 1e-6);
        Assert.Equal(-110, ends[1].PMw, 1e-6);
        Assert.Equal(1.01, state.Bus(4).VmPu, 1e-8);
        Assert.Equal(0.98, ends[0].PMw / double.Hypot(ends[0].PMw, ends[0].QMvar), 1e-8);
        Assert.Equal(0.8 + 1.5 * ends[0].DcCurrentKa, ends[0].LossMw, 1e-5);
        Assert.Equal(2, ends[1].LossMw, 1e-3);
        Assert.Equal((-60, 50, 160, 0.45),
            (ends[0].Station.QMinMvar, ends[0].Station.QMaxMvar, ends[0].Station.RatingMva, ends[0].Station.CurrentMaxKa));
    }

    [Theory]
    [InlineData("0, 0, 0, '1', 0.0", "0, 0, 0, '1', 2.0", "XCAP")]
    [InlineData("0, 0, 0, '1', 0.0", "1, 0, 0, '1', 0.0", "IC (")]
    [InlineData("4, 2, 28.0, 17.0", "4, 2, 12.0, 17.0", "only ANMN is kept")]
    [InlineData("2, 1, 2, 300.0", "2, 0, 2, 300.0", "one converter of DC line LIGHT is off")]
    public void What_is_not_modelled_is_named(string before, string after, string warning) =>
        Assert.Contains(Parse(Text.Replace(before, after)).Warnings, text => text.Contains(warning));

    [Theory]
    [InlineData("2, 1, 2, 300.0", "2, 2, 2, 300.0", "line 29: its converters have TYPE 2 and 2")]
    [InlineData("4, 2, 28.0", "44, 2, 28.0", "line 22, POLE A converter 2: there is no bus 44")]
    [InlineData("'POLE A', 1", "'POLE A', 5", "line 22: MDC is 5")]
    public void Bad_records_are_refused_with_their_line(string before, string after, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(Text.Replace(before, after))).Message);

    [Theory]
    [InlineData("vsc_remot_swing")]
    [InlineData("vsc_remot_missing")]
    public void A_VSC_holds_its_own_bus_unless_REMOT_is_of_type_1_or_2(string name) =>
        Assert.Equal(1.01, AcDcCase.Load(TestPaths.Fixture($"Raw/{name}.raw")).Flow().Bus(2).VmPu, 1e-6);

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void An_LCC_line_with_a_dead_end_carries_nothing(int rectifierBus, int inverterBus)
    {
        string text = File.ReadAllText(TestPaths.Fixture("Raw/lcc-dangling-live.raw"))
            .Replace("\n1,2,25,5,", $"\n{rectifierBus},2,25,5,").Replace("\n2,2,25,15,", $"\n{inverterBus},2,25,15,");
        var network = Parse(text).WithCost(1, CostCurve.Linear(10));

        var state = network.Flow();

        Assert.Equal(40, state.Generator(1).PMw, 1e-6);
        Assert.Contains(state.Warnings, warning => warning.Contains("carries nothing, because its AC bus is dead"));
        Assert.Equal(400, network.OptimalPowerFlow().Solved().Cost, 1e-3);
        Assert.Equal(40, state.ToNetwork().Flow().Generator(1).PMw, 1e-6);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void A_VSC_line_with_a_dead_end_carries_nothing(int holderBus, int orderedBus)
    {
        string text = File.ReadAllText(TestPaths.Fixture("Raw/lcc-dangling-live.raw")).Replace("'DC',1,10", "'DC',0,10")
            .Replace("'1',0\n0 /\n", $"'1',0\n0 /\n'V',1,1.0\n{holderBus},1,2,200,1.0\n{orderedBus},2,2,20,1.0\n");

        var state = Parse(text).Flow();

        Assert.Equal(40, state.Generator(1).PMw, 1e-6);
        Assert.All(state.Device<DcGridResult>("V").Converters, converter => Assert.Equal(0, converter.PMw, 1e-6));
    }

    [OutsideFact]
    public void The_300_bus_case_has_its_check_values_and_balances_at_both_converters()
    {
        var network = AcDcCase.Load(TestPaths.Outside("cases/psse/IEEE300Bus.raw"));

        var ends = AtStoredVoltages(network);

        Assert.Equal(0.21739, ends[0].DcCurrentKa, 5e-6);
        var checks = new[] { (ends[0], 461.348, 16.815, 100.293, 34.41), (ends[1], 460, 20.130, -100, 40.25) };
        foreach (var (end, kv, degrees, mw, mvar) in checks)
        {
            Assert.Equal(kv, end.DcKv, 5e-4);
            Assert.Equal(degrees, end.AngleDeg.Value, 5e-4);
            Assert.Equal(mw, end.PMw, 5e-4);
            Assert.Equal(mvar, end.QMvar, 5e-3);
            Assert.InRange((Surplus(network, end.Station.AcBus.Value) - new Complex(end.PMw, end.QMvar)).Magnitude, 0, 0.045);
        }
    }

    [OutsideFact]
    public void The_VSC_case_has_its_check_value_and_balances_in_active_power()
    {
        var network = AcDcCase.Load(TestPaths.Outside("cases/psse/ieee14_v35_vsc.raw"));

        var ends = AtStoredVoltages(network);

        Assert.Equal(-96.607, ends[0].PMw, 5e-4);
        Assert.All(ends.GroupBy(end => end.Station.AcBus.Value),
            bus => Assert.Equal(bus.Sum(end => end.PMw), Surplus(network, bus.Key).Real, 0.0025));
    }

    [OutsideFact]
    public void The_two_terminal_case_balances_in_active_power()
    {
        var network = AcDcCase.Load(TestPaths.Outside("cases/psse/twoTerminalDc.raw"));

        Assert.All(AtStoredVoltages(network), end => Assert.Equal(end.PMw, Surplus(network, end.Station.AcBus.Value).Real, 0.1));
    }

    /// <summary>Solves the DC lines alone, between sources that hold the file's voltages.</summary>
    private static List<ConverterResult> AtStoredVoltages(Network network)
    {
        var stiff = new NetworkBuilder { BaseMva = network.BaseMva };
        foreach (var bus in network.Devices.SelectMany(device => device.Buses).Distinct().Select(network.Bus))
            stiff.AddBus(bus with { Type = BusType.Reference }).AddGenerator(new Generator { Bus = bus.Id, VoltageSetpointPu = bus.VmPu });
        foreach (var grid in network.DcGrids())
            stiff.AddDevice(grid with { Converters = [.. grid.Converters.Select(converter => converter with { AcControl = null })] });
        return [.. stiff.Build().Flow().DcGrids().SelectMany(grid => grid.Converters)];
    }

    /// <summary>What the AC network leaves at a bus for its converters, at the stored voltages, in MVA.</summary>
    private static Complex Surplus(Network network, int id)
    {
        var voltages = network.Buses.Select(bus => Complex.FromPolarCoordinates(bus.VmPu, double.DegreesToRadians(bus.VaDeg))).ToArray();
        var bus = network.Bus(id);
        int position = network.Buses.IndexOf(bus);
        var current = network.AdmittanceMatrix().Row(position).Zip(voltages, Complex.Multiply).Aggregate(Complex.Add);
        var generated = network.Generators.Where(unit => unit.InService && unit.Bus == id)
            .Aggregate(Complex.Zero, (sum, unit) => sum + new Complex(unit.PMw, unit.QMvar));
        return generated - new Complex(bus.LoadMw, bus.LoadMvar) - network.BaseMva * voltages[position] * Complex.Conjugate(current);
    }

    private static Network Parse(string text) => Network.Parse(text, "strait.raw", AcDcCase.Extension);
}
