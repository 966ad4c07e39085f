using PowerFlow.Core.Modeling;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class ViolationTests
{
    [Fact]
    public void Every_kind_of_limit_is_listed_by_name_and_the_worst_comes_first()
    {
        var result = Circuits.TwoBus(200, 50)
            .WithGenerator(1, unit => unit with { PMaxMw = 150, QMinMvar = -20, QMaxMvar = 20 })
            .WithBranch(1, branch => branch with { RatingMva = 200, AngleMinDeg = -12, AngleMaxDeg = 12 })
            .WithBus(2, bus => bus with { VMinPu = 0.95 }).LoadFlow().Solve();

        Assert.Equal(
            [
                ("generator 1 at bus 1", "reactive power", 20, "Mvar"), ("generator 1 at bus 1", "active power", 150, "MW"),
                ("bus 2", "voltage", 0.95, "p.u."), ("branch 1 (1-2)", "flow", 200, "MVA"),
                ("branch 1 (1-2)", "angle difference", 12.0, Unit.Degrees.Symbol),
            ],
            result.Violations.Select(violation => (violation.Element, violation.Quantity, violation.Limit, violation.Unit)));
        Assert.Equal("generator 1 at bus 1: active power is 200 MW, above its limit of 150", result.Violations[1].ToString());
        Assert.Equal(result.State.Branch(1).FlowMva, result.Violations[3].Value, 1e-9);
        Assert.Contains("\"violations\":[{\"element\":\"generator 1 at bus 1\",\"quantity\":\"reactive power\"", result.ToJson());
    }

    [Fact]
    public void The_limits_of_a_device_are_checked_too()
    {
        var result = Circuits.TwoBus(0).AddDevice(new Probe("pump", 2, (point, bus) =>
        {
            var drawn = point.AddVariable(new Label("pump", "power", Unit.Mw), 0, 0.2, 0);
            point.Model.AddEquation(drawn, 0.3);
            point.Inject(bus, -drawn, -0.4);
            point.AddApparentPowerLimit("pump", drawn, 0.4, 0.45);
            point.AddLimit(new Label("pump", "head", Unit.None), 0.5, drawn, 100);
            return drawn;
        })).LoadFlow().Solve();

        Assert.Equal(
            [("power", 30, 20), ("apparent power", 50, 45), ("head", 0.3, 0.5)],
            result.Violations.Select(violation => (violation.Quantity, Math.Round(violation.Value, 6), Math.Round(violation.Limit, 6))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_power_flow_of_an_optimum_violates_nothing(int seed)
    {
        var result = Circuits.Mesh(seed).Optimum().ToNetwork().LoadFlow().Solve();

        Assert.Empty(result.Violations);
        Assert.Contains("\"violations\":[]", result.ToJson());
    }
}
