namespace PowerFlow.Core.Tests.Grid;

public class EquipmentTests
{
    private static readonly Bus Town = new Bus { Id = 2, Name = "Town", SourceIds = ["_a", "_b"] }
        .AddLoad(new Load { Name = "Mill", PMw = 30, QMvar = 10 })
        .AddLoad(new Load { SourceId = "2:B", PMw = 10, CurrentMw = 5 })
        .AddLoad(new Load { Name = "Idle", PMw = 99, InService = false });

    private static readonly Shunt Bank = new()
    {
        Kind = ShuntKind.Switched,
        QMvar = 10,
        Blocks = [new() { StepMvar = -20 }, new() { Steps = 2, StepMvar = 10 }, new() { StepMvar = 25 }],
    };

    private static Network Feeder(Bus end, Branch line = null) => new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference, VMinPu = 0.95, VMaxPu = 0.95 })
        .AddBus(end)
        .AddGenerator(new Generator { Bus = 1, VoltageSetpointPu = 0.95, Cost = CostCurve.Quadratic(0, 10, 0) })
        .AddBranch(line ?? new Branch { FromBus = 1, ToBus = 2, XPu = 0.1 })
        .Build();

    [Fact]
    public void Totals_count_the_loads_in_service_and_a_new_total_is_shared_by_size()
    {
        Assert.Equal((40, 10, 5), (Town.LoadMw, Town.LoadMvar, Town.CurrentLoadMw));
        Assert.Equal([60, 20, 99], (Town with { LoadMw = 80 }).Loads.Select(load => load.PMw));
        Assert.Equal([4, 4, 99], ((Town with { LoadMw = 0 }) with { LoadMw = 8 }).Loads.Select(load => load.PMw));
        Assert.Equal(10, Feeder(Town).WithLoad(ElementId.Load(2, 1), load => load with { InService = false }).Bus(2).LoadMw);
    }

    [Fact]
    public void A_bus_with_totals_alone_has_one_load_which_another_joins()
    {
        var bus = new Bus { Id = 1, LoadMw = 7 };

        Assert.Equal(new Load { PMw = 7 }, Assert.Single(bus.Loads));
        Assert.Equal(bus, new Bus { Id = 1, Loads = bus.Loads });
        Assert.Equal(10, bus.AddLoad(new Load { PMw = 3 }).LoadMw);
    }

    [Fact]
    public void A_switched_shunt_stays_on_its_steps_when_the_total_is_set()
    {
        var bus = new Bus { Id = 1 }.AddShunt(Bank) with { ShuntMvar = 0 };

        Assert.Equal([10, -10], bus.Shunts.Select(shunt => shunt.QMvar));
        Assert.Equal([-20.0, 0, 10, 20, 45], Bank.SettingsMvar().ToArray());
        Assert.Equal((-20, 45), Bank.RangeMvar());
    }

    [Fact]
    public void Moving_a_tap_follows_its_table()
    {
        var branch = new Branch
        {
            FromBus = 1,
            ToBus = 2,
            XPu = 0.1,
            RatioTap = new() { Min = 0.9, Max = 1.1, Positions = 21, FirstPosition = -10 },
            PhaseTap = new() { Steps = [new() { Setting = 0 }, new() { Setting = 10, XFactor = 1.5, RatioFactor = 1.02 }] },
        };
        var moved = branch.AtRatio(1.03).AtShift(10);

        Assert.Equal(0.15, moved.XPu, 1e-15);
        Assert.Equal(0.125, moved.AtShift(5).XPu, 1e-15);
        Assert.Equal(1.03 * 1.02, moved.TapRatio, 1e-15);
        Assert.Equal((3, 2), (moved.RatioTap.PositionOf(moved.TapRatio), moved.PhaseTap.PositionOf(moved.ShiftDeg)));
    }

    [Fact]
    public void Elements_are_found_by_id_name_or_number()
    {
        var grid = Feeder(Town);

        Assert.All(["_b", " town ", "2"], text => Assert.Equal(ElementId.Bus(2), grid.Find(ElementKind.Bus, text)));
        Assert.Equal(ElementId.Load(2, 2), grid.Find(ElementKind.Load, "2:B"));
        Assert.Equal("branch 1 (1-2)", grid.Describe(grid.Find(ElementKind.Branch, "1")));
        Assert.Contains("no load has", Assert.Throws<InputException>(() => grid.Find(ElementKind.Load, "Town")).Message);
        Assert.Contains("bus 1, bus 2", Assert.Throws<InputException>(
            () => grid.WithBus(1, bus => bus with { Name = "Town" }).Find(ElementKind.Bus, "Town")).Message);
    }

    [Fact]
    public void A_control_of_a_missing_bus_is_named()
    {
        var shunt = Bank with { Control = new() { Bus = 77, Min = 1, Max = 1.02 } };

        Assert.Equal(
            "bus 2: its shunt controls bus 77, and there is no such bus",
            Assert.Throws<InputException>(() => Feeder(Town).AddShunt(2, shunt)).Message);
    }

    [Fact]
    public void An_exponential_load_draws_its_power_of_the_voltage()
    {
        var grid = Feeder(new Bus { Id = 2 }.AddLoad(new Load { PMw = 50, QMvar = 20, PExponent = 0.7, QExponent = 2.5 }));

        Assert.All([grid.LoadFlow().Solve().State, grid.OptimalPowerFlow().Solve().State], state =>
        {
            double v = state.Bus(2).VmPu;
            Assert.Equal(50 * Math.Pow(v, 0.7), state.Bus(2).LoadMw, 1e-9);
            Assert.Equal(50 * Math.Pow(v, 0.7), -state.Branches[0].PToMw, 1e-4);
            Assert.Equal(20 * Math.Pow(v, 2.5), -state.Branches[0].QToMvar, 1e-4);
        });
    }

    [Fact]
    public void The_loads_of_a_bus_add_up_to_what_it_draws()
    {
        var state = Feeder(Town.AddLoad(new Load { PMw = 8, PExponent = 1.5 })).LoadFlow().Solve().State;

        Assert.Equal([1, 2, 4], state.LoadsAt(2).Select(load => load.ElementId.Index));
        Assert.Equal(-state.Branch(1).PToMw, state.LoadsAt(2).Sum(load => load.PMw), 1e-5);
    }

    [Fact]
    public void Violations_causes_and_outages_refer_to_identity()
    {
        var grid = Feeder(Town, new Branch { FromBus = 1, ToBus = 2, XPu = 0.01, RatingMva = 30, Name = "Cable" });
        var cable = grid.Find(ElementKind.Branch, "cable");

        Assert.Equal(cable, grid.LoadFlow().Solve().Violations[0].ElementId);
        Assert.Equal(cable, grid.OptimalPowerFlow().Solve().Diagnosis[0].ElementId);
        Assert.Equal(Outage.OfBranch(1), Outage.Of(cable));
    }

    [Fact]
    public void A_rating_that_is_a_current_carries_less_at_a_low_voltage()
    {
        var line = new Branch { FromBus = 1, ToBus = 2, XPu = 0.01, RatingMva = 100, RatingIsCurrent = true };
        var grid = Feeder(new Bus { Id = 2, LoadMw = 150 }, line)
            .AddGenerator(new Generator { Bus = 2, Cost = CostCurve.Quadratic(0, 50, 0) });
        var state = grid.OptimalPowerFlow().Solve().State;

        Assert.Equal(95, state.Generators[0].PMw, 1e-3);
        Assert.Equal(100, state.Branches[0].LoadingPercent, 1e-3);
        Assert.Contains(state.BindingLimits, limit => limit.ElementId == ElementId.Branch(1));
    }
}
