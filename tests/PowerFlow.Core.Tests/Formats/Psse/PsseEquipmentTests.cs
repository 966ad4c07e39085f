using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Psse;

public class PsseEquipmentTests
{
    private const string Tap = "1, 2, 1.1, 0.9, 1.05, 0.95, 17, 1";
    private const string Bank = "3, 1, 0, 1, 1.04, 0.98, 0,";

    private static readonly Network Grid = Network.Parse(Estuary, "e.raw");

    [Fact]
    public void Loads_shunts_and_areas_keep_their_ids_and_their_status()
    {
        Assert.Equal(
            [("2:1", true, 60), ("2:2", true, 15), ("2:3", false, 500.0)], Grid.Bus(2).Loads.Select(l => (l.Name, l.InService, l.PMw)));
        Assert.Equal(1, Grid.Bus(3).Loads[0].Area);
        Assert.Equal(["3:1", "3:2", "SVC 1", "3:switched"], Grid.Bus(3).Shunts.Select(shunt => shunt.Name));
        Assert.Equal(new Area { Id = 1, Name = "COAST", SlackBus = 1, ExportMw = 0, ToleranceMw = 10 }, Assert.Single(Grid.Areas));
        Assert.Equal(ElementId.Branch(4), Grid.Find(ElementKind.Branch, "5-2:1"));
    }

    [Fact]
    public void A_switched_shunt_and_a_STATCOM_keep_their_ranges_and_bands()
    {
        var (statcom, bank) = (Grid.Bus(3).Shunts[2], Grid.Bus(3).Shunts[3]);

        Assert.Equal((ShuntKind.Statcom, (-30, 30)), (statcom.Kind, statcom.RangeMvar()));
        Assert.Equal(new ControlTarget { Min = 1, Max = 1 }, statcom.Control);
        Assert.Equal<double>([0, 2, 4, 6], bank.SettingsMvar());
        Assert.Equal((4, new ControlTarget { Min = 0.98, Max = 1.04 }), (bank.QMvar, bank.Control));
    }

    [Theory]
    [InlineData("1.1", 0.9)]
    [InlineData("0.95", 1.125)]
    public void A_transformer_at_another_tap_is_the_one_that_a_file_with_that_tap_gives(string turns, double correction)
    {
        var stored = Network.Parse(Estuary.Changed("1.0, 0, 0, 95.0", $"{turns}, 0, 0, 95.0")).Branch(4);

        var moved = Grid.Branch(4).AtRatio(stored.TapRatio);

        Assert.Contains(moved.RatioTap.Settings(), setting => Math.Abs(setting - stored.TapRatio) < 1e-12);
        Assert.Equal(0.11 * 1.025 * 1.025 * correction, moved.XPu, 1e-12);
        Assert.Equal(stored.XPu, moved.XPu, 1e-12);
        Assert.Equal(new ControlTarget { Min = 0.95, Max = 1.05, Bus = 2 }, moved.RatioTap.Control);
    }

    [Fact]
    public void A_range_is_in_the_unit_of_its_winding_or_in_degrees()
    {
        string text = Estuary.Changed("215.6, 220.0, 0, 80.0", "215.6, 220.0, 0, 80.0, 0, 0, -2, 0, 242, 198, 5, -5, 21")
            .Changed("110.0, 110.0, 0, 80.0", "110.0, 110.0, 3, 80.0, 0, 0, 3, 0, 30, -20, 60, 50, 51");

        var network = Network.Parse(text);

        var (ratio, phase) = (network.Branch(5).RatioTap, network.Branch(6).PhaseTap);
        Assert.Equal((0.9, 1.1, 21), (Math.Round(ratio.Min, 12), Math.Round(ratio.Max, 12), ratio.Positions));
        Assert.Equal(
            new ControlTarget { Quantity = ControlledQuantity.ReactivePower, Min = -5, Max = 5, IsAutomatic = false }, ratio.Control);
        Assert.Equal((-20, 30, 51), (phase.Min, phase.Max, phase.Positions));
        Assert.Equal(new ControlTarget { Quantity = ControlledQuantity.ActivePower, Min = 50, Max = 60 }, phase.Control);
    }

    [Theory]
    [InlineData(Tap, "1, -88, 1.1, 0.9, 1.05, 0.95, 17", "line 29: transformer STEP-UP", "bus 88 (CONT), but there is no such bus")]
    [InlineData(Tap, "1, 6, 1.1, 0.9, 1.05, 0.95, 17", "line 29: transformer STEP-UP", "that bus is out of service")]
    [InlineData(Tap, "1, 0, 1.1, 0.9, 1.05, 0.95, 17", "line 29: transformer STEP-UP", "CONT names no bus")]
    [InlineData(Tap, "1, 2, 0.9, 1.1, 1.05, 0.95, 17", "line 29: transformer STEP-UP", "its range is crossed")]
    [InlineData(Tap, "1, 2, 16.5, 13.5, 1.05, 0.95, 17", "line 29: transformer STEP-UP", "does not fit WINDV")]
    [InlineData(Tap, "1, 2, 1.1, 0.9, 0.95, 1.05, 17", "line 29: transformer STEP-UP", "its band is empty")]
    [InlineData(Tap, "4, 2, 1.1, 0.9, 1.05, 0.95, 17", "line 29: transformer STEP-UP", "COD 4 is not modelled")]
    [InlineData(Bank, "3, 1, 0, 1, 1.04, 0.98, 88,", "line 53: the switched shunt at bus 3", "bus 88 (SWREM)")]
    [InlineData(Bank, "3, 1, 0, 1, 0.98, 1.04, 0,", "line 53: the switched shunt at bus 3", "VSWLO, 1.04, is above VSWHI, 0.98")]
    [InlineData(Bank, "3, 3, 0, 1, 1.04, 0.98, 0,", "line 53: the switched shunt at bus 3", "MODSW 3")]
    public void A_faulty_control_is_switched_off_and_named_with_its_line(string old, string replacement, string place, string cause)
    {
        var network = Network.Parse(Estuary.Changed(old, replacement), "e.raw");

        string warning = Assert.Single(network.Warnings);
        Assert.StartsWith($"e.raw, {place} stays at its stored position: ", warning);
        Assert.Contains(cause, warning);
        var control = old == Tap ? network.Branch(4).RatioTap?.Control : network.Bus(3).Shunts[3].Control;
        Assert.False(control is { IsAutomatic: true });
    }
}
