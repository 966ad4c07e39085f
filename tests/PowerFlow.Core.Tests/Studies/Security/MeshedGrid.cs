using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Security;

/// <summary>Seeded grids on which most outages hold, some bind, some split the grid and a few are survived by no dispatch.</summary>
internal static class MeshedGrid
{
    private const int Columns = 6;

    /// <summary>A lattice, with stubs that hold a load, a plant, or a load that needs both of its two circuits.</summary>
    public static Network Of(int seed, int rows)
    {
        var random = new Random(seed);
        int size = rows * Columns;
        var builder = Buses([.. Enumerable.Range(0, size).Select(_ => Between(8, 30)), 20, 0, 40]);
        for (int bus = 1; bus <= size; bus++)
        {
            if (bus % Columns != 0)
                builder.AddBranch(Lossy(bus, bus + 1));
            if (bus + Columns <= size)
                builder.AddBranch(Lossy(bus, bus + Columns));
            if (bus % 4 == 1)
                builder.AddGenerator(Unit(bus, 200));
        }

        int feeder = random.Next(1, size);
        builder.AddBranch(Lossy(random.Next(1, size), size + 1)).AddBranch(Lossy(random.Next(1, size), size + 2))
            .AddGenerator(Unit(size + 2, 50));
        var circuit = Lossy(feeder, size + 3) with { RatingMva = 30 };
        return builder.AddBranch(circuit).AddBranch(circuit).Build();

        double Between(double least, double most) => least + (most - least) * random.NextDouble();

        Branch Lossy(int from, int to) => Line(from, to, Between(55, 85)) with { XPu = Between(0.04, 0.1), RPu = 0.01, BPu = 0.02 };

        Generator Unit(int bus, double maxMw) =>
            Plant(bus, 0, maxMw) with { QMinMvar = -60, QMaxMvar = 80, Cost = CostCurve.Quadratic(0.03, Between(10, 40), 0) };
    }
}
