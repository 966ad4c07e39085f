using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class NormalSolutionTests
{
    [Theory]
    [InlineData(200, 0, 0.1, 0)]
    [InlineData(180, 50, 0.3, 0)]
    [InlineData(180, 50, 0.3, 0.05)]
    [InlineData(245, 110, 0.3, 0)]
    public void A_stored_low_root_gives_way_to_the_upper_one(double loadMw, double shuntMvar, double x, double off)
    {
        var (low, high) = Roots(loadMw, shuntMvar, x);
        var network = Circuits.TwoBus(loadMw).WithBranch(1, branch => branch with { XPu = x })
            .WithBus(2, bus => bus with { ShuntMvar = shuntMvar, VmPu = low + off, VaDeg = Angle(loadMw, x, low) });

        var result = network.LoadFlow().Solve();

        Assert.Equal(high, result.State.Bus(2).VmPu, 1e-7);
        Assert.Contains("low-voltage solution", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_regions_on_their_low_roots_are_both_brought_up_also_beside_a_series_capacitor(bool withCapacitor)
    {
        var (low, high) = Roots(245, 110, 0.3);
        var builder = Circuits.TwoBus(10).WithBranch(1, branch => branch with { XPu = withCapacitor ? -0.05 : 0.05 })
            .WithBus(2, bus => bus with { Type = BusType.Pv }).Plus(new Generator { Bus = 2 }).ToBuilder();
        foreach (int id in new[] { 3, 4 })
        {
            builder.AddBus(new Bus { Id = id, LoadMw = 245, ShuntMvar = 110, VmPu = low, VaDeg = Angle(245, 0.3, low) })
                .AddBranch(new Branch { FromBus = 1, ToBus = id, XPu = 0.3 });
        }

        var state = builder.Build().Flow();

        Assert.InRange(low, 0.9, 1);
        Assert.Equal(high, state.Bus(3).VmPu, 1e-7);
        Assert.Equal(high, state.Bus(4).VmPu, 1e-7);
        Assert.Empty(state.ToNetwork().LoadFlow().Solve().Warnings);
    }

    [Fact]
    public void A_collapsed_voltage_that_has_no_better_alternative_is_given_with_a_warning()
    {
        var result = Circuits.TwoBus(0).WithBus(2, bus => bus with { ImpedanceLoadMvar = 1500 }).LoadFlow().Solve();

        Assert.StartsWith("bus 2: its voltage is only 0.4 p.u.", Assert.Single(result.Warnings));
    }

    // (1 - x b)^2 V^4 - V^2 + (p x)^2 = 0
    private static (double Low, double High) Roots(double loadMw, double shuntMvar, double x)
    {
        double a = Math.Pow(1 - x * shuntMvar / 100, 2), root = Math.Sqrt(1 - 4 * a * Math.Pow(x * loadMw / 100, 2));
        return (Math.Sqrt((1 - root) / (2 * a)), Math.Sqrt((1 + root) / (2 * a)));
    }

    private static double Angle(double loadMw, double x, double vm) => -double.RadiansToDegrees(Math.Asin(x * loadMw / 100 / vm));
}
