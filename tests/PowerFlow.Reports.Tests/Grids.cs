using PowerFlow.Core;

namespace PowerFlow.Reports.Tests;

/// <summary>Invented grids whose answers can be worked out on paper.</summary>
internal static class Grids
{
    /// <summary>
    /// Equal lossless lines; coal at 10/MWh in West, gas at 30/MWh in East, 150 MW of load in Town. The line from West to Town carries
    /// 50 MW and a third of the coal, up to 80.
    /// </summary>
    public static Network Triangle(string town = "Town") => new NetworkBuilder { Name = "Triangle" }
        .AddBus(new() { Id = 1, Name = "West", Type = BusType.Reference })
        .AddBus(new() { Id = 2, Name = "East" })
        .AddBus(new() { Id = 3, Name = town, LoadMw = 150 })
        .AddGenerator(Plant(1, 10) with { Fuel = "coal" }).AddGenerator(Plant(2, 30) with { Fuel = "gas" })
        .AddBranch(Line(1, 2, 500)).AddBranch(Line(1, 3, 80)).AddBranch(Line(2, 3, 500)).Build();

    /// <summary>A chain fed from its first bus, with 0.1 MW at every other. Only one branch is too weak for what lies behind it.</summary>
    public static Network Chain(int buses, int weakRow)
    {
        var builder = new NetworkBuilder().AddBus(new() { Id = 1, Type = BusType.Reference }).AddGenerator(Plant(1, 10));
        for (int id = 2; id <= buses; id++)
            builder.AddBus(new() { Id = id, LoadMw = 0.1 }).AddBranch(Line(id - 1, id, id - 1 == weakRow ? 1 : 500) with { XPu = 1e-4 });
        return builder.Build();
    }

    private static Generator Plant(int bus, double price) =>
        new() { Bus = bus, PMaxMw = 200, QMinMvar = -150, QMaxMvar = 150, Cost = CostCurve.Linear(price) };

    private static Branch Line(int from, int to, double ratingMva) => new()
    {
        FromBus = from,
        ToBus = to,
        XPu = 0.1,
        RatingMva = ratingMva,
    };
}
