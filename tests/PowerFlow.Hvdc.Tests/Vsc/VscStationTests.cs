using System.Numerics;
using PowerFlow.Core;
using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.Vsc;

public class VscStationTests
{
    private static readonly VscStation Holder = TestGrids.Vsc(2, DcControl.Voltage(1));

    [Theory]
    [InlineData(300, 80)]
    [InlineData(-250, -60)]
    public void A_station_agrees_with_its_circuit_worked_through_in_phasors(double pMw, double qMvar)
    {
        var station = TestGrids.Vsc(1, DcControl.Power(pMw)) with
        {
            Transformer = new SeriesImpedance(0.0005, 0.03),
            TransformerRatio = 1.04,
            FilterMvar = 25,
            Losses = Lossy,
            AcControl = AcControl.ReactivePower(qMvar),
        };

        var result = Stiff(1.02, 1).AddDcGrid(Link(station, Holder)).Flow().Dc().Converters[0];

        Complex behindTap = 1.02 / 1.04, inTransformer = Complex.Conjugate(new Complex(pMw, qMvar) / 100 / behindTap);
        var filter = behindTap - new Complex(0.0005, 0.03) * inTransformer;
        var inReactor = inTransformer - new Complex(0, 0.25) * filter;
        var terminal = filter - new Complex(0.0003, 0.02) * inReactor;
        var power = 100 * terminal * Complex.Conjugate(inReactor);
        double ka = inReactor.Magnitude * 100 / (Math.Sqrt(3) * 200);
        Assert.Equal(terminal.Magnitude, result.TerminalVmPu, 1e-8);
        Assert.Equal(power.Imaginary, result.TerminalQMvar, 1e-5);
        Assert.Equal(power.Real - (1.2 + 0.9 * ka + 1.5 * ka * ka), result.DcPowerMw, 1e-5);
        Assert.Equal(2 * Math.Sqrt(2) * terminal.Magnitude * 200 / Math.Sqrt(3) / result.DcKv, result.Modulation.Value, 1e-8);
    }

    [Theory]
    [InlineData("current", 1.0)]
    [InlineData("current", 0.0)]
    [InlineData("apparent power", 1.0)]
    [InlineData("active power", 1.0)]
    public void Each_limit_in_turn_caps_a_profitable_transfer(string limit, double linearLossKv)
    {
        var station = TestGrids.Vsc(1) with
        {
            Losses = new() { LinearKv = linearLossKv },
            CurrentMaxKa = limit == "current" ? 0.5 : 9,
            RatingMva = limit == "apparent power" ? 180 : 2000,
            PMaxMw = limit == "active power" ? 150 : 2000,
        };

        var state = Stiff(1, 1).AddDcGrid(Link(station, Holder)).Optimum();

        var result = state.Dc().Converters[0];
        double mva = double.Hypot(result.TerminalPMw, result.TerminalQMvar);
        var (expected, actual) = limit switch
        {
            "current" => (0.5, mva / (Math.Sqrt(3) * result.TerminalKv)),
            "apparent power" => (180, mva),
            _ => (150, result.TerminalPMw),
        };
        Assert.Equal(expected, actual, 1e-5 * expected);
        Assert.Contains(state.BindingLimits, binding => binding.Quantity == limit && Math.Abs(binding.Limit - expected) < 1e-9);
    }

    [Fact]
    public void The_modulation_limit_holds_the_terminal_voltage_down()
    {
        var station = TestGrids.Vsc(1) with { PMaxMw = 300, ModulationMax = 0.7 };

        var state = Stiff(1, 1).AddDcGrid(Link(station, Holder)).Optimum();

        Assert.True(state.Binds("modulation index"));
        Assert.Equal(0.7 * 440 * Math.Sqrt(3) / (2 * Math.Sqrt(2)), state.Dc().Converters[0].TerminalKv, 1e-3);
    }

    [Theory]
    [InlineData(1, 2, 300)]
    [InlineData(2, 1, -300)]
    public void A_lossy_link_that_starts_idle_finds_the_profitable_direction(int first, int second, double expectedMw)
    {
        var station = TestGrids.Vsc(first) with { Losses = Lossy, PMinMw = -300, PMaxMw = 300 };

        var state = Stiff(1, 1).AddDcGrid(Link(station, TestGrids.Vsc(second) with { Losses = Lossy })).Optimum();

        Assert.Equal(expectedMw, state.Dc().Converters[0].TerminalPMw, 1e-3);
    }

    [Fact]
    public void A_lossy_link_between_equal_prices_stays_idle()
    {
        var station = TestGrids.Vsc(1) with { Losses = new() { LinearKv = 2 }, PMinMw = -300, PMaxMw = 300 };
        var network = Stiff(1, 1).WithCost(2, CostCurve.Linear(20)).AddDcGrid(Link(station, station with { AcBus = 2 }));

        Assert.All(network.Optimum().Dc().Converters, end => Assert.Equal(0, end.PMw, 0.01));
    }

    [Fact]
    public void Reactive_limits_count_in_a_power_flow_on_request()
    {
        var station = TestGrids.Vsc(22, DcControl.Power(50)) with { QMinMvar = -20, QMaxMvar = 20, AcControl = AcControl.Voltage(1.04) };
        var network = Onshore().AddDcGrid(Link(station, Holder));

        var limited = network.LoadFlow().WithReactiveLimits().Solve().State;

        Assert.Equal(1.04, network.Flow().Bus(22).VmPu, 1e-8);
        Assert.Equal(-20, limited.Dc().Converters[0].TerminalQMvar, 1e-6);
        Assert.True(limited.Bus(22).VmPu < 1.03);
    }

    [Fact]
    public void Each_reactive_control_holds_its_law()
    {
        ConverterResult With(AcControl control, out GridState state) =>
            (state = Onshore().AddDcGrid(Link(TestGrids.Vsc(22, DcControl.Power(-90)) with { AcControl = control }, Holder)).Flow()).Dc()
                .Converters[0];

        var droop = With(AcControl.Droop(10, 1.04, 800), out _);
        Assert.Equal(10 + 800 * (droop.VmPu - 1.04), droop.QMvar, 1e-6);
        Assert.Equal(-90 * 0.75, With(AcControl.PowerFactor(0.8), out _).QMvar, 1e-6);
        Assert.Equal(90 * 0.75, With(AcControl.PowerFactor(-0.8), out _).QMvar, 1e-6);
        With(AcControl.RemoteVoltage(23, 1.025), out var remote);
        Assert.Equal(1.025, remote.Bus(23).VmPu, 1e-8);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_station_forms_an_AC_island_that_has_no_generator(bool holdsDcVoltage)
    {
        var (power, voltage) = (DcControl.Power(10), DcControl.Voltage(1));
        var network = Stiff(1).AddBus(new Bus { Id = 2, LoadMw = 70, LoadMvar = 15, VmPu = 1.01 })
            .AddDcGrid(Link(TestGrids.Vsc(1, holdsDcVoltage ? power : voltage), TestGrids.Vsc(2, holdsDcVoltage ? voltage : power)));

        var state = network.Flow();

        Assert.Equal(-70, state.Dc().Converters[1].PMw, 1e-6);
        Assert.Equal(1.01, state.Bus(2).VmPu, 1e-8);
        Assert.Contains(state.Warnings, warning => warning.Contains("all that supplies its AC island"));
    }
}
