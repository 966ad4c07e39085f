using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests.Bounds;

/// <summary>Small meshes from nearly idle to overloaded, each with its own mix of equipment, periods and outages.</summary>
internal sealed class SeededStudies
{
    private readonly Random random;
    private readonly int buses;

    private SeededStudies(int seed)
    {
        random = new(seed);
        buses = random.Next(4, 9);
    }

    public static OptimalPowerFlow Of(int seed)
    {
        var maker = new SeededStudies(seed);
        return maker.Operate(maker.AddDevices(maker.AcGrid())).WithThreads(1);
    }

    private double Between(double least, double most) => least + (most - least) * random.NextDouble();

    private bool OneIn(int count) => random.Next(count) == 0;

    private int AnyBus() => random.Next(1, buses + 1);

    private Network AcGrid()
    {
        var builder = new NetworkBuilder();
        double stress = Between(0.2, 2.4);
        for (int id = 1; id <= buses; id++)
        {
            double load = stress * Between(20, 80), varying = OneIn(5) ? load / 4 : 0;
            builder.AddBus(new()
            {
                Id = id,
                Type = id == 1 ? BusType.Reference : BusType.Pq,
                BaseKv = 230,
                LoadMw = load - 2 * varying,
                CurrentLoadMw = varying,
                ImpedanceLoadMw = varying,
                LoadMvar = load / 5,
                VMinPu = 0.94,
                VMaxPu = 1.06,
            });
            builder.AddBranch(Line(id, id % buses + 1));
        }

        builder.AddBranch(Line(3, 1)).AddBranch(Line(2, OneIn(2) ? 1 : 4));
        foreach (int bus in new[] { 1, 3, AnyBus() })
        {
            builder.AddGenerator(new()
            {
                Bus = bus,
                PMinMw = Between(0, 15),
                PMaxMw = Between(150, 300),
                QMinMvar = -Between(5, 60),
                QMaxMvar = Between(60, 150),
                Cost = CostCurve.Quadratic(Between(0, 0.08), Between(8, 40), Between(0, 100)),
            });
        }

        return builder.Build();
    }

    private Branch Line(int from, int to)
    {
        double x = Between(0.03, 0.16);
        var line = new Branch { FromBus = from, ToBus = to, RPu = x * Between(0.05, 0.25), XPu = x, BPu = Between(0, 0.15) };
        line = OneIn(4) ? line : line with { RatingMva = Between(90, 250), RatingIsCurrent = OneIn(4) };
        line = OneIn(2) ? line : line with { AngleMinDeg = -Between(6, 30), AngleMaxDeg = Between(6, 30) };
        return random.Next(12) switch
        {
            0 => line with { TapRatio = Between(0.96, 1.04), ShiftDeg = Between(-4, 4) },
            1 => line with { RatioTap = new() { Min = 0.92, Max = 1.08, Positions = OneIn(2) ? 9 : null, IsDecision = true } },
            2 => line with { PhaseTap = new() { Min = -8, Max = 8, IsDecision = true } },
            _ => line,
        };
    }

    private Network AddDevices(Network grid)
    {
        int link = random.Next(3);
        grid = grid.AddWindFarm("Farm", AnyBus(), 120, Between(30, 110),
            farm => link == 0 ? farm : link == 1 ? farm.ViaLcc() : farm.ViaVsc());
        if (OneIn(3))
            grid = grid.AddPool(new() { Bus = AnyBus(), PricePerMwh = Between(-5, 45), PMinMw = OneIn(2) ? -40 : 0, PMaxMw = 50 });
        if (OneIn(4))
            grid = grid.AddShunt(AnyBus(), new() { Kind = ShuntKind.Switched, MinMvar = -30, MaxMvar = 30, IsDecision = true });
        if (OneIn(3))
        {
            var dc = new DcGrid { Name = "DC", Poles = random.Next(1, 3) }.AddBus(1, 320).AddBus(2, 320).AddLine(1, 2, Between(2, 12), 150);
            grid = grid.AddDcGrid(dc.AddConverter(Station(1, 1)).AddConverter(Station(2, buses)));
        }

        return OneIn(3)
            ? grid.AddDevice(new Storage
            {
                Name = "Store",
                Bus = AnyBus(),
                PowerMw = 30,
                EnergyMwh = 60,
                InitialMwh = 20,
                ChargeEfficiency = 0.9
            })
            : grid;
    }

    private VscStation Station(int dcBus, int acBus) => new()
    {
        DcBus = dcBus,
        AcBus = acBus,
        AcKv = 160,
        RatingMva = Between(60, 150),
        Reactor = new SeriesImpedance(0.001, 0.05),
        Transformer = OneIn(2) ? new SeriesImpedance(0.002, 0.04) : default,
        Losses = new() { ConstantMw = 0.5, LinearKv = Between(0, 1), QuadraticOhm = Between(0, 3) },
    };

    private OptimalPowerFlow Operate(Network grid)
    {
        var study = grid.OptimalPowerFlow().WithValueOfLostLoad(OneIn(4) ? 500 : null);
        if (OneIn(3))
            study = study.WithPeriods(new() { LoadFactor = 0.8, WindFactor = 0.7 }, new() { Hours = 2 }).WithRampLimit(OneIn(2) ? 0.2 : 1);
        if (OneIn(4))
            study = study.WithReserves(new SpinningReserve { RequiredMw = Between(20, 120) });
        if (OneIn(3))
        {
            study = study.WithOutages(Outage.OfBranch(AnyBus()), Outage.OfGenerator(3)).WithRedispatchLimit(Between(0.1, 0.5))
                .WithSecurityMode(OneIn(3) ? SecurityMode.Preventive : SecurityMode.Corrective);
        }

        return study;
    }
}
