using System.Collections.Immutable;
using System.Globalization;
using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Psse;

public class PsseWriterTests
{
    private static readonly Network FromRaw = Network.Parse(Estuary, "estuary.raw");
    private static readonly Network FromMatpower = Network.Parse(Valley, "valley.m");

    [Fact]
    public void A_RAW_case_reads_back_with_its_equipment()
    {
        var back = Back(FromRaw, out var warnings);

        Assert.Empty(warnings);
        Assert.Empty(back.Warnings);
        Assert.Equal<Bus>(FromRaw.Buses, back.Buses);
        Assert.Equal<Generator>(FromRaw.Generators, back.Generators);
        Assert.Equal<Area>(FromRaw.Areas, back.Areas);
        Assert.Equal(FromRaw.Branches.Select(Exact), back.Branches.Select(Exact));
        Assert.All(FromRaw.Branches.Zip(back.Branches), pair => Assert.Equal(pair.First.XPu, pair.Second.XPu, 1e-14));
        Assert.Equal(FromRaw.Branch(4).AtRatio(1.05).XPu, back.Branch(4).AtRatio(1.05).XPu, 1e-12);
        AssertSameVoltages(Flow(FromRaw), Flow(back));

        // Impedances are sums and products of what the file holds.
        static Branch Exact(Branch branch) =>
            branch with { RPu = 0, XPu = 0, RatioTap = branch.RatioTap is { } tap ? tap with { Steps = [] } : null };
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_three_winding_transformer_keeps_its_open_windings(int status)
    {
        var network = Network.Parse(Estuary.Changed("2,'', 1", $"2,'T3', {status}"));

        var back = Back(network, out _);

        Assert.Equal(
            network.Branches.Select(b => (b.Name, b.SourceId, b.InService)), back.Branches.Select(b => (b.Name, b.SourceId, b.InService)));
        Assert.Equal(network.Bus(7), back.Bus(7));
    }

    [Fact]
    public void A_star_point_with_a_load_is_written_as_a_bus()
    {
        var network = FromRaw.WithBus(7, star => star with { LoadMw = 5 });

        var back = Back(network, out _);

        Assert.False(back.Bus(7).IsStarPoint);
        AssertSameVoltages(Flow(network), Flow(back));
    }

    [Fact]
    public void What_RAW_says_in_other_words_gives_the_same_power_flow()
    {
        var builder = FromMatpower
            .WithBranches((branch, row) => row > 2 ? branch : branch with { TapRatio = 0.98, BPu = 0.1, ShiftDeg = 2 })
            .WithGenerators((unit, _) => unit with { QMinMvar = 5, QMaxMvar = 5 })
            .AddPool(new Pool { Bus = 47, PricePerMwh = 30, PMw = 12, PMaxMw = 20, QMvar = 3, QMaxMvar = 9 }).ToBuilder();
        builder.Transfers.Clear();
        var network = builder.AddGenerator(new Generator { Bus = 47, PMw = 4, QMvar = 6 }).Build();

        var back = Back(network, out var warnings);

        AssertSameVoltages(Flow(network), back.LoadFlow().WithReactiveLimits(false).Solve().State);
        Assert.All(
            (string[])["no pools", "no costs", "charging at its second bus", "change their rows"],
            words => Assert.Contains(warnings, warning => warning.Contains(words)));
    }

    [Fact]
    public void Ranges_become_blocks_and_a_second_bank_is_fixed()
    {
        var control = new ControlTarget { Min = 0.99, Max = 1.01, Bus = 3 };
        var bank = new Shunt { Kind = ShuntKind.Switched, MinMvar = -10, MaxMvar = 60, Positions = 15, QMvar = 5, Control = control };
        var network = FromRaw.WithBus(2, bus => bus.AddShunt(bank).AddShunt(bank));

        var back = Back(network, out var warnings);

        var switched = Assert.Single(back.Bus(2).Shunts, shunt => shunt.Kind == ShuntKind.Switched);
        Assert.Equal<double>(bank.SettingsMvar(), switched.SettingsMvar());
        Assert.Equal((control, 10), (switched.Control, back.Bus(2).ShuntMvar));
        Assert.Contains("fixed at their settings", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("PIER 6', W / \"N\"", "PIER 6', W / \"N\"")]
    [InlineData("O'HARA'", "O'HARA'")]
    [InlineData("Süd\n0 / END", "Süd 0 / END")]
    public void A_name_stays_one_field(string name, string expected) =>
        Assert.Equal(expected, Back(FromRaw.WithName($"@!{name}").WithBus(2, bus => bus with { Name = name }), out _).Bus(2).Name);

    [Theory]
    [InlineData("solved.raw")]
    [InlineData("solved.m")]
    public void A_device_of_any_kind_is_saved_as_its_injection(string name)
    {
        using var folder = new ScratchFolder();
        var network = FromRaw.AddDevice(new Plant());
        var state = Flow(network);

        foreach (var save in (Func<string, ImmutableArray<string>>[])[path => network.Save(path), path => state.Save(path)])
        {
            Assert.Contains("equivalent injection: 20 MW and -5 Mvar at bus 3", Assert.Single(save(folder.PathOf(name))));
            AssertSameVoltages(state, Flow(Network.Load(folder.PathOf(name))));
        }
    }

    [Fact]
    public void A_schedule_without_a_power_flow_is_saved_with_its_devices_too()
    {
        var back = Back(FromRaw.ScaleLoad(100).AddDevice(new Plant()), out _);

        Assert.Equal(20, back.Generator(3).PMw, 1e-6);
        Assert.Equal(-5, back.Generator(3).QMvar, 1e-6);
    }

    private static Network Back(Network network, out ImmutableArray<string> warnings)
    {
        using var writer = new StringWriter(CultureInfo.GetCultureInfo("de-DE"));
        warnings = network.WritePsse(writer);
        return Network.Parse(writer.ToString(), "back.raw");
    }

    private static GridState Flow(Network network)
    {
        var result = network.LoadFlow().Solve();
        Assert.True(result.IsSolved, result.Message);
        return result.State;
    }

    private static void AssertSameVoltages(GridState expected, GridState actual) => Assert.All(expected.Buses, bus =>
    {
        Assert.Equal(bus.VmPu, actual.Bus(bus.Id).VmPu, 1e-7);
        Assert.Equal(bus.VaDeg, actual.Bus(bus.Id).VaDeg, 1e-5);
    });

    private sealed class Plant : IDevice, IDeviceResult
    {
        public string Name => "plant";

        public IReadOnlyList<int> Buses => [3];

        public DeviceReader AddTo(OperatingPoint point)
        {
            point.Inject(point.Bus(3), 0.2, -0.05);
            return _ => this;
        }

        public void WriteTo(ResultTables tables) => tables.AddRow("plants").Add("name", Name);
    }
}
