using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests;

/// <summary>Small invented networks, and the checks that every test of a solved state starts with.</summary>
internal static class TestGrids
{
    public static readonly OffshoreHub Hub = new() { Name = "Island" };

    public static readonly ConverterLosses Lossy = new() { ConstantMw = 1.2, LinearKv = 0.9, QuadraticOhm = 1.5 };

    /// <summary>Unconnected buses 1, 2, ..., each held at its voltage by a large generator that is dearer than the one before.</summary>
    public static Network Stiff(params double[] vmPu)
    {
        var builder = new NetworkBuilder();
        foreach (var (k, vm) in vmPu.Index())
        {
            builder.AddBus(
                new Bus { Id = k + 1, Type = BusType.Reference, VmPu = vm, VMinPu = vm, VMaxPu = vm, LoadMw = 2000, BaseKv = 220 });
            builder.AddGenerator(
                new Generator { Bus = k + 1, VoltageSetpointPu = vm, PMaxMw = 5000, Cost = CostCurve.Linear(20 * (k + 1)) });
        }
        return builder.Build();
    }

    public static Network Onshore() => SampleGrids.Coastal().RemoveDevice("North Bank").RemoveDevice("South Shoal");

    /// <summary>Two buses of 400 kV and one line, with a converter at each.</summary>
    public static DcGrid Link(Converter first, Converter second, double ohm = 5) => new DcGrid { Name = "DC" }
        .AddBus(1, 400).AddBus(2, 400).AddLine(1, 2, ohm).AddConverter(first with { DcBus = 1 }).AddConverter(second with { DcBus = 2 });

    public static VscStation Vsc(int? acBus, DcControl control = null) => new()
    {
        DcBus = 0,
        AcBus = acBus,
        AcKv = 200,
        Reactor = new SeriesImpedance(0.0003, 0.02),
        DcControl = control,
    };

    /// <summary>Its open-circuit voltage is 432 kV at a tap and an AC voltage of 1.</summary>
    public static LccStation Lcc(LccRole role, int acBus, DcControl control = null) => new()
    {
        DcBus = 0,
        AcBus = acBus,
        Role = role,
        AcKv = 160,
        CommutationResistanceOhm = 8,
        TapMin = 0.9,
        TapMax = 1.1,
        DcControl = control,
    };

    /// <summary>
    /// The coastal grid with a bipolar DC ring: a hub of two farms, a VSC and an LCC inverter ashore, and a DC generator.
    /// </summary>
    public static Network Hybrid()
    {
        var ring = new DcGrid { Name = "Ring", Poles = 2 }
            .AddBus(1, 400).AddBus(2, 400).AddBus(3, 400).AddBus(4, 400)
            .AddLine(1, 2, 3, 900).AddLine(2, 3, 4, 900).AddLine(3, 4, 2, 900).AddLine(4, 1, 5, 420)
            .AddConverter(Vsc(null) with { DcBus = 1, Hub = Hub, Losses = Lossy, CurrentMaxKa = 4, ModulationMax = 1 })
            .AddConverter(Vsc(1, DcControl.Voltage(1)) with
            {
                DcBus = 2,
                Transformer = new SeriesImpedance(0.0002, 0.015),
                TransformerRatio = 1.02,
                FilterMvar = 30,
                RatingMva = 700,
                CurrentMaxKa = 2.2,
                CompensatorMaxMvar = 40,
                Losses = Lossy with { FollowDcCurrent = true, MinimumMw = 1.5 },
            })
            .AddConverter(Lcc(LccRole.Inverter, 6, DcControl.Power(-300)) with
            {
                DcBus = 3,
                PMinMw = -500,
                ExactOverlap = true,
                WindingResistanceOhm = 0.2,
                FilterMvar = 50,
                CompensatorMinMvar = -100,
                CompensatorMaxMvar = 300,
            })
            .AddConverter(new SimplifiedLccStation
            {
                DcBus = 4,
                AcBus = 8,
                AcKv = 200,
                PMinMw = -150,
                PMaxMw = 150,
                DcControl = DcControl.Power(-80),
            })
            .AddGenerator(new DcGenerator { DcBus = 4, PMaxMw = 120, Cost = CostCurve.Quadratic(0.2, 15, 10) });
        return Onshore().AddDcGrid(ring).AddWindFarmAtHub("West", Hub, 500, 400).AddWindFarmAtHub("East", Hub, 400, 300);
    }

    public static GridState Flow(this Network network)
    {
        var result = network.LoadFlow().Solve();
        Assert.True(result.IsSolved, string.Join("; ", result.Diagnosis));
        return result.State;
    }

    public static GridState Optimum(this Network network) => network.OptimalPowerFlow().Solved().State;

    public static OpfResult Solved(this OptimalPowerFlow study)
    {
        var result = study.Solve();
        Assert.True(result.IsSolved, result.ToString());
        return result;
    }

    public static DcGridResult Dc(this GridState state) => Assert.Single(state.DcGrids());

    public static WindFarmResult Farm(this GridState state) => Assert.Single(state.WindFarms());

    public static bool Binds(this GridState state, string quantity) => state.BindingLimits.Any(limit => limit.Quantity == quantity);
}
