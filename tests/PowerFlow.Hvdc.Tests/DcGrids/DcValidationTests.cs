using PowerFlow.Core;
using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.DcGrids;

public class DcValidationTests
{
    private static readonly DcGrid Valid = Link(TestGrids.Vsc(1), TestGrids.Vsc(2, DcControl.Voltage(1)));

    [Fact]
    public void Every_problem_is_listed_with_its_element()
    {
        var grid = (Valid with { Poles = 3 }).AddBus(2, 400).AddBus(5, 150).AddLine(1, 9, 1).AddLine(1, 5, -2)
            .AddConverter(TestGrids.Vsc(1) with { DcBus = 1, Hub = Hub, QMinMvar = 5, QMaxMvar = -5 })
            .AddConverter(TestGrids.Lcc(LccRole.Inverter, 1, DcControl.Power(10)) with { DcBus = 1, Name = "Back", Bridges = 0 })
            .AddGenerator(new DcGenerator { DcBus = 7, PMaxMw = double.NaN });

        var problems = Assert.Throws<InputException>(() => Stiff(1, 1).AddDcGrid(grid)).Problems.Select(problem => problem.ToString());

        Assert.Collection(
            problems,
            text => Assert.Contains("DC: the number of poles is 3", text),
            text => Assert.Contains("DC bus 2: its number is used twice", text),
            text => Assert.Contains("DC line 2 (1-9): there is no DC bus 9", text),
            text => Assert.Contains("different nominal voltage, 400 and 150 kV", text),
            text => Assert.Contains("the resistance is -2", text),
            text => Assert.Contains("DC converter 3: it must connect to either an AC bus or an offshore hub", text),
            text => Assert.Contains("reactive power limits are crossed", text),
            text => Assert.Contains("DC converter 4 (Back): the number of bridges is 0", text),
            text => Assert.Contains("runs against its thyristors", text),
            text => Assert.Contains("DC generator 1: there is no DC bus 7", text),
            text => Assert.Contains("allow no plausible value", text));
    }

    [Fact]
    public void Null_lists_and_elements_are_input_errors()
    {
        Assert.Throws<InputException>(() => Stiff(1, 1).AddDcGrid(Valid with { Converters = default }));
        Assert.Throws<InputException>(() => Stiff(1, 1).AddDcGrid(Valid.AddConverter(null)));
    }

    [Fact]
    public void A_grid_with_nothing_to_hold_its_voltage_can_be_optimised_but_has_no_power_flow()
    {
        var network = Stiff(1, 1).AddDcGrid(Link(TestGrids.Vsc(1) with { PMaxMw = 100 }, TestGrids.Vsc(2)));

        Assert.Equal(100, network.Optimum().Dc().Converters[0].TerminalPMw, 1e-3);
        Assert.Contains("DC bus 1: nothing holds the voltage", FlowError(network));
    }

    [Fact]
    public void Controls_that_leave_a_power_flow_undetermined_are_named()
    {
        var (holder, offshore) = (TestGrids.Vsc(2, DcControl.Voltage(1)), TestGrids.Vsc(null) with { Hub = Hub });
        static string ErrorOf(DcGrid grid) => FlowError(Stiff(1, 1).AddDcGrid(grid));

        Assert.Contains("several terminals hold this one DC voltage", ErrorOf(Link(holder with { AcBus = 1 }, holder, ohm: 0)));
        Assert.Contains("Island: a power flow needs exactly one", ErrorOf(Link(offshore with { DcControl = DcControl.Power(5) }, holder)));
        Assert.Contains(
            "Island: nothing holds its AC voltage", ErrorOf(Link(offshore with { AcControl = AcControl.ReactivePower(0) }, holder)));
        Assert.Contains(
            "has load, but no converter", ErrorOf(Valid with { Buses = Valid.Buses.Add(new() { Id = 3, BaseKv = 400, LoadMw = 5 }) }));
        Assert.Contains("loop of lines without resistance", ErrorOf(Link(TestGrids.Vsc(1), holder, ohm: 0).AddLine(1, 2, 0)));
    }

    [Fact]
    public void A_hub_needs_a_converter_and_one_definition()
    {
        var network = Stiff(1, 1).AddWindFarmAtHub("Farm", Hub, 100, 50);

        Assert.Contains("no converter in service connects its hub, 'Island'", FlowError(network));
        Assert.Contains(
            "two different hubs named 'Island'",
            Assert.Throws<InputException>(() => network.AddWindFarmAtHub("Other", Hub with { VMaxPu = 1.1 }, 100, 50)).Message);
    }

    private static string FlowError(Network network) => Assert.Throws<InputException>(() => network.LoadFlow().Solve()).Message;
}
