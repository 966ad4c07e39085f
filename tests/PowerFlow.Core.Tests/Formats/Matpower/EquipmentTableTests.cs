using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Matpower;

public class EquipmentTableTests
{
    private static readonly ControlTarget Band = new() { Min = 0.99, Max = 1.02, Bus = 2, SharePercent = 50, SlopePuPerMvar = 1e-4 };

    private static readonly Network Equipped = new NetworkBuilder { Zones = { new() { Id = 1, Name = "Coast" } } }
        .AddBus(new Bus { Id = 1, Type = BusType.Reference, SourceIds = ["_a", "_b"] })
        .AddBus(new Bus { Id = 2, Location = new() { LatitudeDeg = 54.3, LongitudeDeg = -7.1 }, VmPu = 0.97 })
        .AddGenerator(new Generator { Bus = 1, SourceId = "_g", Fuel = "coal", RampMwPerMinute = 3, Reserves = new() { TenMinuteMw = 9 } })
        .AddTransfer(new Transfer { FromBus = 1, ToBus = 2, Name = "Link", InService = false })
        .AddPool(new Pool { Bus = 1, Name = "Market", PricePerMwh = 40, PMaxMw = 10 })
        .AddBranch(new Branch
        {
            FromBus = 1,
            ToBus = 2,
            XPu = 0.1,
            SourceId = "_t",
            IsTransformer = true,
            RatingMva = 90,
            RatingIsCurrent = true,
            RatioTap = new() { Name = "OLTC", Min = 0.9, Max = 1.1, Positions = 33, FirstPosition = -16, Control = Band },
            PhaseTap = new()
            {
                Steps = [new() { Setting = -5, XFactor = 1.2 }, new() { Setting = 0, RatioFactor = 1.01 }],
                Control = new() { Quantity = ControlledQuantity.ActivePower, Min = -9, Max = 9, Branch = 1, AtToEnd = true },
            },
        })
        .Build()
        .AddLoad(2, new Load { Name = "O'Neill's\nmill", PMw = 30.1, QMvar = -10, PExponent = 1.3, Area = 4 })
        .AddLoad(2, new Load { SourceId = "2:B", PMw = 0.7, CurrentMw = 5, ImpedanceMvar = 2 })
        .AddLoad(2, new Load { PMw = 99, InService = false })
        .AddShunt(2, new Shunt { Kind = ShuntKind.Switched, QMvar = 10, Blocks = [new() { Steps = 3, StepMvar = 10 }], Control = Band })
        .AddShunt(2, new Shunt { Kind = ShuntKind.StaticVarCompensator, MinMvar = double.NegativeInfinity, MaxMvar = 50 })
        .WithArea(new Area { Id = 1, Name = "North", ExportMw = -20, SlackBus = 1 })
        .WithArea(new Area { Id = 4 });

    [Theory]
    [InlineData(30.8)]
    [InlineData(100 / 7.0)]
    public void All_equipment_reads_back_to_the_last_bit(double loadMw)
    {
        var network = Equipped.WithLoad(2, loadMw, 0.1);
        var again = Network.Parse(AsMatpower(network));

        AssertSame(network, again);
        Assert.Empty(again.Warnings);
    }

    [Fact]
    public void An_edit_counts_in_the_bus_table_and_in_the_table_of_loads()
    {
        string text = AsMatpower(Equipped);

        Assert.Equal(61.6, Network.Parse(text + "mpc.bus(2, 3) = mpc.bus(2, 3) + 30.8;").Bus(2).LoadMw, 1e-12);
        Assert.Equal([30.1, 8, 99], Network.Parse(text.Changed("\t0.7\t", "\t8\t")).Bus(2).Loads.Select(load => load.PMw));
    }

    [Theory]
    [InlineData("2\t''\t'2:B'", "7\t''\t'2:B'", "detail_load refers to bus 7")]
    [InlineData("1\t0\t'OLTC'", "3\t0\t'OLTC'", "detail_tap refers to row 3 of branch, which has 1")]
    [InlineData("'Switched'", "'Sometimes'", "kind in detail_shunt must be one of Fixed, Switched")]
    public void A_bad_row_is_named_with_its_line(string old, string replacement, string expected)
    {
        var problem = Assert.Single(Refused(AsMatpower(Equipped).Changed(old, replacement), "grid.m").Problems);

        Assert.StartsWith("grid.m, line ", problem.Place);
        Assert.Contains(expected, problem.Message);
    }

    [Fact]
    public void Named_columns_give_fuel_coordinates_and_current_ratings()
    {
        var network = Network.Parse("""
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 50 0 0 0 1 1 0 230 1 1.1 0.9];
            mpc.gen = [1 0 0 99 -99 1 100 1 200 0 0 0 0 0 0 0 2.5 0 0 0 0];
            mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 0 0; 1 2 0 0.1 0 80 0 0 0 0 1 0 0];
            %column_names% name type fuel
            mpc.gen_name = {'Unit 1' 'CT' 'Oil'};
            %column_names% Longitude Latitude
            mpc.bus_data = [10.5 59.9; NaN NaN];
            %column_names% c_rating_a
            mpc.branch_currents = [60; 80];
            """);

        Assert.True(network.Generator(1) is { Name: "Unit 1", UnitType: "CT", Fuel: "Oil", RampMwPerMinute: 2.5 });
        Assert.Equal([new() { LatitudeDeg = 59.9, LongitudeDeg = 10.5 }, null], network.Buses.Select(bus => bus.Location));
        Assert.Equal([(60, true), (80, false)], network.Branches.Select(branch => (branch.RatingMva, branch.RatingIsCurrent)));
        Assert.Empty(network.Warnings);
    }
}
