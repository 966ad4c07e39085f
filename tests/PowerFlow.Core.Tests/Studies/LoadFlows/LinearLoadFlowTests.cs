using PowerFlow.Core.Modeling;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class LinearLoadFlowTests
{
    [Fact]
    public void Flows_divide_by_reactance_and_overloads_are_in_MW()
    {
        var result = Circuits.TwoBus(900, 40).Beside(new Branch { FromBus = 1, ToBus = 2, RPu = 0.1, XPu = 0.2, RatingMva = 250 })
            .LoadFlow().Linear().Solve();

        Assert.True(result.State.IsLinear);
        Assert.Equal(1, result.Iterations);
        Assert.Equal(600, result.State.Branch(1).PFromMw, 1e-9);
        Assert.Equal(-double.RadiansToDegrees(0.6), result.State.Bus(2).VaDeg, 1e-9);
        Assert.Equal("branch 2 (1-2): flow is 300 MW, above its limit of 250", Assert.Single(result.Violations).ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_gives_the_flows_of_a_linear_dispatch(bool distributed)
    {
        var dispatch = Circuits.Mesh(2, size: 30).OptimalPowerFlow().Linear().Optimum();

        var state = dispatch.ToNetwork().LoadFlow().Linear().WithFlatStart().WithReactiveLimits().WithDistributedSlack(distributed).Flow();

        Assert.All(dispatch.Branches, branch => Assert.Equal(branch.PFromMw, state.Branch(branch.Row).PFromMw, 1e-4));
    }

    [Fact]
    public void A_device_that_holds_a_voltage_or_a_reactive_flow_is_idle()
    {
        var state = Circuits.TwoBus().AddDevice(new Probe("compensator", 2, (point, bus) =>
        {
            Variable first = point.Model.AddVariable(-1, 1, 0.5), second = point.Model.AddVariable(-1, 1, 0.5);
            point.Inject(bus, 0, first + second);
            point.HoldVoltage(bus, 1.05, first);
            point.Hold(point.Branch(1).QTo, 0.1, second, ControlEffect.Raises);
            return first + second;
        })).LoadFlow().Linear().Flow();

        Assert.Equal(0, state.Device<Probe.Reading>("compensator").Value);
    }
}
