using PowerFlow.Core;
using static PowerFlow.Hvdc.Tests.TestGrids;

namespace PowerFlow.Hvdc.Tests.Lcc;

public class LccControlTests
{
    private static readonly LccStation Rectifier = TestGrids.Lcc(LccRole.Rectifier, 1, DcControl.Power(400));
    private static readonly LccStation Inverter = TestGrids.Lcc(LccRole.Inverter, 2, DcControl.Voltage(1));

    [Theory]
    [InlineData(1.05, 1, 1, 5.1, 29.9)]
    [InlineData(0.93, 1.01, 1.09, 5, 5)]
    [InlineData(1.18, 0.91, 0.99, 30, 30)]
    public void The_tap_moves_only_to_keep_the_angle_within_its_limits(
        double vmPu, double leastTap, double mostTap, double leastDeg, double mostDeg)
    {
        var (state, rectifier, inverter) = Solve(vmPu, 1, Rectifier, Inverter);

        Assert.InRange(rectifier.Tap.Value, leastTap - 1e-9, mostTap + 1e-9);
        Assert.InRange(rectifier.AngleDeg.Value, leastDeg - 1e-9, mostDeg + 1e-9);
        Assert.Equal(400, rectifier.PMw, 1e-5);
        Assert.Equal(400, inverter.DcKv, 1e-5);
        Assert.Empty(state.Warnings);
    }

    [Fact]
    public void At_its_lowest_tap_the_angle_passes_its_limit_with_a_warning()
    {
        var (state, rectifier, _) = Solve(1.3, 1, Rectifier, Inverter);

        Assert.Equal(0.9, rectifier.Tap.Value, 1e-9);
        Assert.True(rectifier.AngleDeg > 31);
        Assert.Contains("still above its limit", Assert.Single(state.Warnings));
    }

    [Fact]
    public void A_rectifier_out_of_tap_and_angle_hands_the_current_to_the_inverter_less_the_margin()
    {
        var (state, rectifier, inverter) = Solve(0.85, 1, Rectifier with { CurrentMargin = 0.1 }, Inverter);

        Assert.Equal(1.1, rectifier.Tap.Value, 1e-9);
        Assert.Equal(5, rectifier.AngleDeg.Value, 1e-9);
        Assert.Equal(360, rectifier.PMw, 1e-5);
        Assert.InRange(inverter.DcKv, 370, 390);
        Assert.Contains("cut by 10 %", Assert.Single(state.Warnings));
    }

    [Fact]
    public void An_inverter_out_of_tap_and_angle_lets_the_voltage_sag_and_keeps_the_power()
    {
        var (state, rectifier, inverter) = Solve(1, 0.8, Rectifier, Inverter);

        Assert.Equal(400, rectifier.PMw, 1e-5);
        Assert.Equal(3 * Math.Sqrt(2) / Math.PI * 2 * 160 * 1.1 * 0.8 * Math.Cos(double.DegreesToRadians(5)) + 16 * inverter.DcCurrentKa,
            inverter.DcKv, 1e-5);
        Assert.Contains("DC voltage is not at its order", state.Warnings[0]);
    }

    [Fact]
    public void When_both_ends_are_weak_the_weaker_one_sets_the_voltage()
    {
        var (_, rectifier, inverter) = Solve(0.86, 0.83, Rectifier, Inverter);

        Assert.Equal(1.1, inverter.Tap.Value, 1e-9);
        Assert.InRange(rectifier.Tap.Value, 1, 1.099);
    }

    [Fact]
    public void Below_the_mode_voltage_a_power_order_becomes_a_current_order()
    {
        var (state, rectifier, _) = Solve(1, 0.8, Rectifier with { CurrentModeBelowKv = 380 }, Inverter);

        Assert.Equal(400.0 / 400, rectifier.DcCurrentKa, 1e-7);
        Assert.True(rectifier.PMw < 380);
        Assert.Contains(state.Warnings, warning => warning.Contains("holds its current"));
    }

    [Fact]
    public void Against_a_VSC_a_weak_rectifier_falls_short_of_its_own_order()
    {
        var (state, rectifier, inverter) = Solve(0.87, 1, Rectifier, TestGrids.Vsc(2, DcControl.Voltage(1)));

        Assert.Equal(400, inverter.DcKv, 1e-5);
        Assert.InRange(rectifier.PMw, 100, 390);
        Assert.Contains("cannot hold its order", Assert.Single(state.Warnings));
    }

    [Fact]
    public void A_rectifier_too_weak_to_conduct_is_never_reported_as_running_backwards()
    {
        var result = Stiff(0.8, 1).AddDcGrid(Link(Rectifier, TestGrids.Vsc(2, DcControl.Voltage(1)))).LoadFlow().Solve();

        Assert.True(result.IsSolved);
        Assert.Equal(0, result.State.Dc().Converters[0].PMw, 1e-6);
        Assert.Contains("does not conduct", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Orders_that_need_an_inverter_to_rectify_are_refused()
    {
        var flow = Stiff(1, 1).AddDcGrid(Link(TestGrids.Vsc(1, DcControl.Power(-100)), Inverter)).LoadFlow();

        Assert.Contains(
            "DC converter 2: the other terminals' orders would drive", Assert.Throws<InputException>(() => flow.Solve()).Message);
    }

    [Fact]
    public void A_current_order_and_a_compounded_voltage_hold()
    {
        var (_, rectifier, inverter) = Solve(
            1, 1, Rectifier with { DcControl = DcControl.Current(0.8) }, Inverter with { DcControl = DcControl.CompoundedVoltage(1, 2.5) });

        Assert.Equal(0.8, rectifier.DcCurrentKa, 1e-8);
        Assert.Equal(400, (rectifier.DcKv + inverter.DcKv) / 2, 1e-6);
    }

    [Fact]
    public void A_compensator_offsets_the_reactive_demand_as_far_as_it_can()
    {
        var (_, rectifier, inverter) = Solve(1, 1, Rectifier with { CompensatorMaxMvar = 500 }, Inverter with { CompensatorMaxMvar = 50 });

        Assert.Equal(0, rectifier.QMvar, 1e-6);
        Assert.Equal(inverter.TerminalQMvar - 50, inverter.QMvar, 1e-6);
    }

    private static (GridState State, ConverterResult Rectifier, ConverterResult Inverter) Solve(
        double rectifierVmPu, double inverterVmPu, Converter rectifier, Converter inverter)
    {
        var state = Stiff(rectifierVmPu, inverterVmPu).AddDcGrid(Link(rectifier, inverter)).Flow();
        return (state, state.Dc().Converters[0], state.Dc().Converters[1]);
    }
}
