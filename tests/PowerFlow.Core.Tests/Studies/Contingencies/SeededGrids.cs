namespace PowerFlow.Core.Tests.Studies.Contingencies;

/// <summary>Meshes with spurs, from lightly loaded to near collapse, with every kind of equipment that is no device.</summary>
internal static class SeededGrids
{
    public static Network Of(int seed)
    {
        var random = new Random(seed);
        int ring = random.Next(8, 25), buses = ring + random.Next(2, 9);
        double stress = Between(0.5, 2.2);
        int[] sites = [.. Enumerable.Range(1, buses)];
        random.Shuffle(sites);
        int[] plants = sites[..Math.Max(3, buses / 3)];
        var builder = new NetworkBuilder();
        double total = 0;
        for (int id = 1; id <= buses; id++)
        {
            double load = random.Next(4) == 0 ? 0 : stress * Between(10, 50), varying = random.Next(5) == 0 ? load / 4 : 0;
            total += load;
            builder.AddBus(new()
            {
                Id = id,
                Type = id == plants[0] ? BusType.Reference : plants.Contains(id) && random.Next(8) > 0 ? BusType.Pv : BusType.Pq,
                LoadMw = load - (2 * varying),
                CurrentLoadMw = varying,
                ImpedanceLoadMw = varying,
                LoadMvar = load / 4,
                CurrentLoadMvar = varying / 4,
                ShuntMvar = random.Next(6) == 0 ? Between(-10, 25) : 0,
                VMinPu = 0.95,
                VMaxPu = 1.05,
            });
        }

        for (int bus = 1; bus <= buses; bus++)
            AddBranch(bus, bus <= ring ? (bus % ring) + 1 : random.Next(1, bus));
        for (int chord = ring / 2; chord > 0; chord--)
        {
            int from = random.Next(ring);
            AddBranch(from + 1, ((from + random.Next(1, ring)) % ring) + 1);
        }

        foreach (int bus in plants)
        {
            // Some hold the bus behind their transformer, and some of those share it with a second plant.
            int? remote = bus > ring && random.Next(2) == 0 ? builder.Branches[bus - 1].ToBus : null;
            double target = 1.02 + (0.01 * ((remote ?? bus) % 3));
            for (int units = random.Next(1, 3), k = 0; k < units; k++)
            {
                double mw = total / plants.Length / units * Between(0.8, 1.2), mvar = Between(30, 110) / units;
                builder.AddGenerator(new()
                {
                    Bus = bus,
                    PMw = mw,
                    PMaxMw = mw * Between(1.05, 2),
                    QMvar = 5,
                    QMinMvar = -mvar / 3,
                    QMaxMvar = mvar,
                    VoltageSetpointPu = target,
                    RegulatedBus = remote,
                    Capability = random.Next(6) > 0
                        ? null
                        : new() { P1Mw = 0, P2Mw = 2 * mw, Q1MinMvar = -mvar, Q1MaxMvar = mvar, Q2MinMvar = -5, Q2MaxMvar = 5 },
                });
            }
        }
        if (seed % 3 == 0)
            builder.AddTransfer(new() { FromBus = sites[^1], ToBus = sites[^2], PFromMw = 15, PMaxMw = 10, QToMaxMvar = 20 });
        if (seed % 4 == 0)
            builder.AddPool(new() { Bus = sites[^3], PMw = 10, PMaxMw = 20, PricePerMwh = 30 });
        return builder.Build();

        double Between(double least, double most) => least + ((most - least) * random.NextDouble());

        void AddBranch(int from, int to)
        {
            double x = Between(0.03, 0.18);
            var line = new Branch { FromBus = from, ToBus = to, RPu = x * Between(0.05, 0.3), XPu = x, BPu = Between(0, 0.06) };
            line = random.Next(6) > 0 ? line : line with { BPu = 0, TapRatio = Between(0.96, 1.04), ShiftDeg = random.Next(-1, 2) * 4 };
            line = random.Next(4) > 0 ? line : line with { AngleMinDeg = -8, AngleMaxDeg = 8 };
            line = random.Next(5) == 0 ? line : line with { RatingMva = Between(50, 160), RatingIsCurrent = random.Next(4) == 0 };
            builder.AddBranch(line);
        }
    }
}
