using PowerFlow.Core;

namespace PowerFlow.Benchmarks.Heuristics;

/// <summary>
/// Lightly loaded rings and meshes whose lines make about as much reactive power as the generators can take. The rest has to be burnt in
/// the lines, and each way of doing so is a local minimum.
/// </summary>
internal static class GeneratedGrids
{
    public static Network Of(int seed)
    {
        var random = new Random(seed);
        int buses = seed % 4 == 0 ? random.Next(10, 31) : random.Next(5, 10);
        int[] sites = [.. Enumerable.Range(1, buses)];
        random.Shuffle(sites);
        var builder = new NetworkBuilder();
        for (int bus = 1; bus <= buses; bus++)
        {
            double load = random.Next(3) == 0 ? 0 : Between(10, 70);
            builder.AddBus(new() { Id = bus, Type = bus == sites[0] ? BusType.Reference : default, LoadMw = load, LoadMvar = load / 5 });
        }

        foreach (int bus in sites.Take((buses / 4) + random.Next(1, 3)))
        {
            var cost = CostCurve.Quadratic(Between(0.02, 0.12), Between(5, 30), 0);
            builder.AddGenerator(
                new() { Bus = bus, PMinMw = 10, PMaxMw = Between(200, 400), QMinMvar = -Between(5, 30), QMaxMvar = 200, Cost = cost });
        }

        for (int bus = 1; bus <= buses; bus++)
            AddLine(bus, (bus % buses) + 1);
        for (int chord = random.Next((buses / 4) + 2); chord > 0; chord--)
            AddLine(sites[chord], sites[^chord] == sites[chord] ? sites[0] : sites[^chord]);
        return builder.Build();

        double Between(double least, double most) => least + ((most - least) * random.NextDouble());

        void AddLine(int from, int to)
        {
            double x = Between(0.04, 0.2);
            var line = new Branch { FromBus = from, ToBus = to, RPu = x * Between(0.1, 0.2), XPu = x, BPu = Between(0.04, 0.21) };
            builder.AddBranch(line with { RatingMva = 300, AngleMinDeg = -60, AngleMaxDeg = 60 });
        }
    }
}
