using System.Numerics;
using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Psse;

public class PsseReaderTests
{
    private const string SecondGeneratorEnd = "80.0, 10.0, 1, 1.0";

    private static readonly Network Grid = Network.Parse(Estuary, "estuary.raw");

    [Fact]
    public void Loads_and_shunts_in_service_are_summed_into_their_buses()
    {
        var expected = new Bus
        {
            Id = 2,
            Name = "SOUTH",
            BaseKv = 220,
            Zone = 2,
            VmPu = 1.01,
            VaDeg = -3,
            VMaxPu = 1.08,
            VMinPu = 0.93,
            LoadMw = 75,
            LoadMvar = 24,
            CurrentLoadMw = 8,
            CurrentLoadMvar = 3,
            ImpedanceLoadMw = 5,
            ImpedanceLoadMvar = 2,
        };

        var bus = Grid.Bus(2);
        Assert.Equal(expected with { Loads = [] }, bus with { Loads = [] });
        Assert.Equal(Totals(expected), Totals(bus));
        Assert.Equal((0.2, 10), (Grid.Bus(3).ShuntMw, Grid.Bus(3).ShuntMvar));
        Assert.Equal(9, Grid.Bus(4).LoadMw);
        Assert.Equal(["NORTH, A/1", "SOUTH", "O'HARA", "MILL", "PLANT", "SPARE", "2-3-4:1 star"], Grid.Buses.Select(b => b.Name));

        static double[] Totals(Bus b) => [b.LoadMw, b.LoadMvar, b.CurrentLoadMw, b.CurrentLoadMvar, b.ImpedanceLoadMw, b.ImpedanceLoadMvar];
    }

    [Fact]
    public void Lines_keep_their_end_shunts_and_status()
    {
        var expected = new Branch
        {
            FromBus = 1,
            ToBus = 2,
            Name = "1-2:1",
            RPu = 0.012,
            XPu = 0.081,
            BPu = 0.1,
            FromShuntGPu = 0.001,
            FromShuntBPu = -0.05,
            ToShuntBPu = 0.02,
            RatingMva = 140,
            ShortTermRatingMva = 150,
            EmergencyRatingMva = 160,
        };

        Assert.Equal(expected, Grid.Branches[0]);
        Assert.Equal((false, double.PositiveInfinity), (Grid.Branches[1].InService, Grid.Branches[1].RatingMva));
    }

    [Fact]
    public void A_generator_holds_the_bus_that_it_regulates()
    {
        var flow = Grid.LoadFlow().Solve();

        Assert.Equal(
            (2, 60, "5:G2"), (Grid.Generators[1].RegulatedBus, Grid.Generators[1].RegulationSharePercent, Grid.Generators[1].Name));
        Assert.Equal(1.01, flow.State.Bus(2).VmPu, 1e-8);
    }

    [Theory]
    [InlineData("2, 0.8", -48.75, 48.75, BusType.Pv)]
    [InlineData("3, 0.8", 48.75, 48.75, BusType.Pq)]
    [InlineData("3, -0.8", -48.75, -48.75, BusType.Pq)]
    public void Wind_modes_set_reactive_limits_from_the_power_factor(string modeAndFactor, double min, double max, BusType type)
    {
        var network = Network.Parse(Estuary.Changed(SecondGeneratorEnd, $"{SecondGeneratorEnd},,,,,,, {modeAndFactor}"));

        Assert.Equal(min, network.Generators[1].QMinMvar, 1e-9);
        Assert.Equal(max, network.Generators[1].QMaxMvar, 1e-9);
        Assert.Equal(type, network.Bus(5).Type);
    }

    [Fact]
    public void What_is_in_service_and_not_modelled_is_named()
    {
        string text = Estuary
            .Changed("'SVC 1', 3, 0", "'SVC 1', 3, 2")
            .Changed("BEGIN MULTI-TERMINAL DC DATA\n", "\n'RING', 1, 1, 1, 1\n1, 2\n1, 1\n0, 1\n'OFF', 0, 0, 0, 0\n")
            .Changed("BEGIN GNE DATA\n", "\n'G', 'model', 1, 2, 1, 1, 0\n1, 1, 2\n0\n0\n'H', 'model', 1, 2, 0, 0, 0\n0, 1, 2\n")
            .Changed("BEGIN INDUCTION MACHINE DATA\n", "\n4, 'M1', 1\n4, 'M2', 0\n");

        Assert.Collection(
            Network.Parse(text).Warnings,
            warning => Assert.Contains("multi-terminal DC line 'RING'", warning),
            warning => Assert.Contains("FACTS device 'SVC 1' at bus 3", warning),
            warning => Assert.Contains("GNE device 'G'", warning),
            warning => Assert.Contains("induction machine 'M1' at bus 4", warning));
    }

    [Fact]
    public void A_jumper_gets_a_small_reactance_and_a_warning()
    {
        var network = Network.Parse(Estuary.Changed("1.2E-2, 8.1E-2", "0, 0"));

        Assert.Equal(1e-5, network.Branches[0].XPu);
        Assert.Contains("branch 1-2:1 has no impedance", network.Warnings[0]);
    }

    [Theory]
    [InlineData("'IDLE', 0", "'IDLE', 1", "line 39: the two-terminal DC line 'IDLE' is in service. Network.Load")]
    [InlineData("4,,,,, 9.0", "44,,,,, 9.0", "line 15: this load is at bus 44, but there is no such bus")]
    [InlineData("42.0", "4z.0", "line 14: PL is '4z.0'")]
    [InlineData("0.03, 0.12", "0.03", "line 25: X is missing")]
    [InlineData("6,'SPARE       ', 110.0, 4", "6\n5", "line 10, bus 5: the number 5 is used twice")]
    [InlineData("'MILL        '", "'MILL", "line 7: the string that starts")]
    [InlineData("2, 3, 4,'1 ', 2, 2", "2, 3, 4,'1 ', 2, 7", "line 31: CZ is 7")]
    [InlineData("100.00, 33", "100.00, 29", "line 1: this is RAW version 29")]
    public void Errors_name_the_line_and_the_cause(string old, string replacement, string message) =>
        Assert.Contains($"e.raw, {message}", Refused(Estuary.Changed(old, replacement), "e.raw").Message);

    [Theory]
    [InlineData("3, 6,'1 '", "the branch data is not closed")]
    [InlineData("110.0, 110.0, 0", "ends inside this transformer record")]
    public void A_file_that_is_cut_off_is_refused(string firstLost, string message) =>
        Assert.Contains(message, Refused(Estuary[..Estuary.IndexOf(firstLost, StringComparison.Ordinal)], "e.raw").Message);

    [Fact]
    public void A_section_that_a_lost_line_has_shifted_does_not_vanish_silently()
    {
        var network = Network.Parse(Estuary.Changed("0 / END OF ZONE DATA, BEGIN INTER-AREA TRANSFER DATA\n", ""));

        Assert.Contains(network.Warnings, warning => warning.Contains("labelled switched shunt data but read, by its position, as FACTS"));
    }

    [Fact]
    public void Q_may_end_the_data_early()
    {
        var network = Network.Parse(Estuary[..Estuary.IndexOf("3, 6,'1 '", StringComparison.Ordinal)] + "Q\n");

        Assert.Equal(2, network.Branches.Length);
    }

    // The listed figures have two decimals. IEEE300Bus and the VSC case are tested where their converters are modelled.
    [OutsideTheory]
    [InlineData("three_winding_solved", 0.10)]
    [InlineData("ieee14_v34", 0.01)]
    [InlineData("IEEE_14_bus", 0.10)]
    [InlineData("IEEE_14_bus_rev35", 0.10)]
    [InlineData("IEEE_30_bus", 0.10)]
    [InlineData("IEEE_57_bus", 0.10)]
    [InlineData("IEEE_118_bus", 0.10)]
    [InlineData("case24", 0.10)]
    [InlineData("case73", 0.10)]
    [InlineData("Illinois200", 0.10)]
    public void Solved_files_balance_at_their_stored_voltages(string name, double listedMva)
    {
        var network = Network.Load(TestPaths.Outside($"cases/psse/{name}.raw"));
        var stored =
            network.WithGenerators((unit, _) => unit with { RegulatedBus = null, VoltageSetpointPu = network.Bus(unit.Bus).VmPu });
        var state = stored.LoadFlow().WithMaxIterations(0).Solve().State;

        Assert.All(state.Buses, result =>
        {
            var bus = network.Bus(result.Id);
            Complex[] drawn =
            [
                new(result.LoadMw, result.LoadMvar),
                new Complex(bus.ShuntMw, -bus.ShuntMvar) * bus.VmPu * bus.VmPu,
                .. state.Branches.Where(b => b.FromBus == bus.Id).Select(b => new Complex(b.PFromMw, b.QFromMvar)),
                .. state.Branches.Where(b => b.ToBus == bus.Id).Select(b => new Complex(b.PToMw, b.QToMvar)),
                .. network.Generators.Where(g => g.InService && g.Bus == bus.Id).Select(g => -new Complex(g.PMw, g.QMvar)),
            ];
            Assert.Equal(bus.VmPu, result.VmPu, 1e-12);
            Assert.InRange(Math.Round(drawn.Aggregate(Complex.Add).Magnitude, 2), 0, listedMva);
        });
    }
}
