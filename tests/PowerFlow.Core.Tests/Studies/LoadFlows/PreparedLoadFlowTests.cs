using PowerFlow.Core.Memory;
using PowerFlow.Core.Studies.LoadFlows;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class PreparedLoadFlowTests
{
    [Fact]
    public void A_prepared_power_flow_runs_again_after_a_change_and_comes_back_to_what_it_remembered()
    {
        var network = Circuits.Mesh(3, size: 30).WithGenerators((unit, _) => unit with { QMinMvar = -4, QMaxMvar = 18 });
        using var lease = new ArrayLease();
        var (flow, _) = LoadFlowSearch.Find(network.LoadFlow().WithReactiveLimits(), lease, default);
        var intact = flow.Report(0, 0).State;
        var restore = flow.Remember()!;

        int balance = flow.Point.Buses[4].Q;
        flow.Point.Model.RowLower[balance] = flow.Point.Model.RowUpper[balance] = -0.4;
        Assert.True(flow.Run());
        var changed = flow.Report(0, 0).State;
        restore();
        Assert.True(flow.Run());

        var expected = network.WithBus(50, bus => bus with { LoadMvar = bus.LoadMvar + 40 }).LoadFlow().WithReactiveLimits().Flow();
        Assert.Equal(expected.Bus(50).VmPu, changed.Bus(50).VmPu, 1e-7);
        Assert.NotEqual(intact.BindingLimits.Length, changed.BindingLimits.Length);
        Assert.Equal(intact.Buses, flow.Report(0, 0).State.Buses.AsEnumerable());
    }
}
