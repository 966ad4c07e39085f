using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests;

public class LoadFlowTests
{
    [Fact]
    public void A_low_stored_DC_voltage_does_not_lead_to_the_low_solution()
    {
        // With 0.4 p.u. of resistance and 0.6 p.u. taken at the far end, U (1 - U) = 0.24 has the roots 0.6 and 0.4.
        var link = Link(60, ohm: 0.4 * 400 * 400 / 100, storedPu: 0.3);

        var result = TestGrids.Stiff(1, 1).AddDevice(link).LoadFlow().Solve();

        Assert.Equal(0.6, result.State.Dc().Buses[1].VPu, 1e-7);
        Assert.Equal(("DC voltage", 240), (result.Violations[0].Quantity, Math.Round(result.Violations[0].Value, 4)));
    }

    [Fact]
    public void The_limits_of_converters_and_DC_lines_are_among_the_violations()
    {
        var link = Link(100, ohm: 1, storedPu: 1);
        link = link with
        {
            Converters = [link.Converters[0], link.Converters[1] with { CurrentMaxKa = 0.1, RatingMva = 90, PMinMw = -80 }],
            Lines = [link.Lines[0] with { RatingMw = 95 }],
        };

        var result = TestGrids.Stiff(1, 1).AddDevice(link).LoadFlow().Solve();

        Assert.Equal(["current", "active power", "apparent power", "DC flow"], result.Violations.Select(violation => violation.Quantity));
        var converter = result.State.Dc().Converters[1];
        Assert.Equal(100 / (Math.Sqrt(3) * 200 * converter.TerminalVmPu), result.Violations[0].Value, 1e-6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_linear_power_flow_gives_the_flows_of_a_linear_dispatch(bool hybrid)
    {
        var dispatch = (hybrid ? TestGrids.Hybrid() : SampleGrids.Coastal()).OptimalPowerFlow().Linear().Solved().State;

        var result = dispatch.ToNetwork().LoadFlow().Linear().Solve();

        Assert.True(result.IsSolved, result.Message);
        Assert.All(dispatch.Branches, branch => Assert.Equal(branch.PFromMw, result.State.Branch(branch.Row).PFromMw, 1e-3));
    }

    private static DcGrid Link(double mw, double ohm, double storedPu) => new()
    {
        Name = "DC",
        Poles = 1,
        Buses = [new DcBus { Id = 1, BaseKv = 400 }, new DcBus { Id = 2, BaseKv = 400, VPu = storedPu }],
        Lines = [new DcLine { FromBus = 1, ToBus = 2, ResistanceOhm = ohm }],
        Converters =
        [
            TestGrids.Vsc(1, DcControl.Voltage(1)) with { DcBus = 1 },
            TestGrids.Vsc(2, DcControl.Power(-mw)) with { DcBus = 2, Reactor = null },
        ],
    };
}
