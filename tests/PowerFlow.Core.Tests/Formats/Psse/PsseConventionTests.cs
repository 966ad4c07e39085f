using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Psse;

/// <summary>What PSS/E makes of files that look wrong. Feeding 100 MW and 50 Mvar through 0.1 p.u. leaves 0.9412 p.u.</summary>
public class PsseConventionTests
{
    [Theory]
    [InlineData("fixed_q", 0.9412, null)]
    [InlineData("gen_at_load_bus", 0.9412, "line 11: generator 2:1 does not run")]
    [InlineData("swing_without_gen", 0.9412, "line 4: swing bus 1 has no machine")]
    [InlineData("windv0", 0.9412, null)]
    [InlineData("doubled_quote", 0.9412, null)]
    [InlineData("quote-space", 0.97984, null)]
    [InlineData("off-branch-no-bus", 0.97984, "line 13: this branch is out of service at bus 77")]
    public void The_load_bus_has_its_hand_worked_voltage(string name, double vmPu, string warning)
    {
        var network = Network.Parse(Raw(name), "f.raw");

        Assert.Equal(vmPu, Voltage(network.LoadFlow()), 5e-5);
        Assert.Equal(vmPu, Voltage(network.LoadFlow().WithReactiveLimits(false)), 5e-5);
        Assert.Equal(warning is null ? 0 : 1, network.Warnings.Length);
        Assert.All(network.Warnings, text => Assert.Contains(warning, text));
    }

    [Fact]
    public void Reactive_limits_hold_by_default_in_RAW_and_not_in_MATPOWER()
    {
        var network = Network.Parse(Raw("fixed_q").Changed("2,'1',0,0,0,0,1.0", "2,'1',0,0,0,-10,1.0"), "f.raw");

        Assert.Equal(0.9412, Voltage(network.ScaleLoad(1).ToBuilder().Build().LoadFlow()), 5e-5);
        Assert.Equal(1, Voltage(network.LoadFlow().WithReactiveLimits(false)), 1e-8);
        Assert.Equal(1, Voltage(Network.Parse(AsMatpower(network)).LoadFlow()), 1e-8);
    }

    [Fact]
    public void A_fixed_machine_leaves_the_voltage_to_its_neighbour()
    {
        string text = Raw("fixed_q").Changed("2,'1',0,0,0,0,1.0", "2,'1',0,0,200,-200,1.02\n2,'2',0,0,7,7,0.9");

        var state = Network.Parse(text, "f.raw").LoadFlow().WithReactiveLimits(false).Solve().State;

        Assert.Equal(1.02, state.Bus(2).VmPu, 1e-8);
        Assert.Equal(7, state.Generator(3).QMvar, 1e-6);
    }

    [Fact]
    public void A_swing_bus_whose_machine_is_off_holds_its_stored_voltage_and_offers_no_capacity()
    {
        string text = Raw("fixed_q").Changed("230,3", "230,3,1,1,1,1.04").Changed("-9999,1.0", "-9999,1.0,0,100,0,1,0,0,1,0");

        var network = Network.Parse(text, "f.raw");

        Assert.Equal(1.04, network.LoadFlow().Solve().State.Bus(1).VmPu, 1e-8);
        Assert.Equal(("1:swing", 0), (network.Generator(3).Name, network.Generator(3).PMaxMw));
    }

    [Theory]
    [InlineData("2,'1'' DROP',132,1", "1' DROP")]
    [InlineData("2,'A'', B',132,1", "A', B")]
    [InlineData("2,'PIER 6' W   ',132,1", "PIER 6' W")]
    [InlineData("2,'PIER 6'',132,1", "PIER 6'")]
    [InlineData("2,'6' BY 4' N/S' , 132,1 / it's 'odd'", "6' BY 4' N/S")]
    [InlineData("2,\"O'HARA \"\"B\"\"\",132,1", "O'HARA \"B\"")]
    [InlineData("2 'PIER 6' W   ' 132 1", "PIER 6' W")]
    [InlineData("2 'PIER' 132 1 / the harbours' own, 'new'", "PIER")]
    [InlineData("2 '' 132 1 / 'x'", null)]
    public void A_name_may_hold_quotes(string record, string name)
    {
        var bus = Network.Parse(Raw("quote-space").Changed("2,'PIER 6' W   ',132,1", record), "f.raw").Bus(2);

        Assert.Equal((name, 132), (bus.Name, bus.BaseKv));
    }

    [Fact]
    public void Whatever_is_off_may_outlive_its_bus_and_keeps_its_row()
    {
        string text = Estuary.Changed("2,'3 ', 0", "7,'3 ', 0").Changed("3,'2 ', 0", "8,'2 ', 0").Changed("1, 2,'2 '", "1, 9,'2 '")
            .Changed("2, 3, 4,'1 ', 2, 2, 1, 0, 0, 2,'', 1", "2, 3, 10,'1 ', 2, 2, 1, 0, 0, 2,'', 3");

        var network = Network.Parse(text, "e.raw");

        Assert.Equal([6, 7, 8, 9, 10], network.Buses.Where(bus => !bus.InService).Select(bus => bus.Id));
        Assert.Equal((7, 11), (network.Branches.Length, network.Buses.Single(bus => bus.IsStarPoint).Id));
        Assert.Contains("bus 7, but there is no such bus", Refused(text.Changed("3, 6,'1 '", "3, 7,'1 '"), "e.raw").Message);
    }

    [Fact]
    public void A_rating_that_is_a_current_limits_the_current()
    {
        var network = Network.Parse(Raw("current"), "f.raw");

        Assert.Equal([true, true, true, false], network.Branches.Select(branch => branch.RatingIsCurrent));
        Assert.Equal(104.0, network.LoadFlow().Solve().State.Branch(2).LoadingPercent, 0.05);
    }

    private static string Raw(string name) => File.ReadAllText(TestPaths.Fixture($"Raw/{name}.raw"));

    private static double Voltage(LoadFlow flow)
    {
        var result = flow.Solve();
        Assert.True(result.IsSolved);
        return result.State.Bus(2).VmPu;
    }
}
