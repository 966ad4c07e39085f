using PowerFlow.Core;

namespace PowerFlow.Testing;

/// <summary>
/// Lightly loaded rings whose lines make more reactive power than the generators can take. The rest has to be burnt in the lines, and
/// each way of doing so is a local minimum.
/// </summary>
internal static class LightRings
{
    /// <summary>Its minimum can be followed to 40 % more load, but at 20 % more there is another at 0.6 of the cost.</summary>
    public static Network CheaperWithMoreLoad { get; } = Ring(
        [50, 65, 0, 10, 70, 15, 0, 10, 0],
        [(2, -5, 350, 0.03, 7), (5, -15, 250, 0.03, 27), (6, -10, 200, 0.06, 21)],
        [
            (1, 2, 0.012, 0.12, 0.05), (2, 3, 0.016, 0.08, 0.18), (3, 4, 0.04, 0.2, 0.18), (4, 5, 0.034, 0.17, 0.07),
            (5, 6, 0.015, 0.15, 0.16), (6, 7, 0.015, 0.15, 0.13), (7, 8, 0.014, 0.07, 0.07), (8, 9, 0.009, 0.09, 0.16),
            (9, 1, 0.019, 0.19, 0.14), (6, 8, 0.02, 0.1, 0.19),
        ]);

    public static Network Ring(
        double[] loadsMw,
        (int Bus, double QMinMvar, double PMaxMw, double PerMwSquared, double PerMwh)[] units,
        (int From, int To, double R, double X, double B)[] lines)
    {
        var builder = new NetworkBuilder();
        foreach (var (k, load) in loadsMw.Index())
        {
            var type = k + 1 == units[0].Bus ? BusType.Reference : default;
            builder.AddBus(new() { Id = k + 1, Type = type, LoadMw = load, LoadMvar = load / 5 });
        }

        foreach (var (bus, qMin, pMax, square, price) in units)
        {
            var cost = CostCurve.Quadratic(square, price, 0);
            builder.AddGenerator(new() { Bus = bus, PMinMw = 10, PMaxMw = pMax, QMinMvar = qMin, QMaxMvar = 200, Cost = cost });
        }

        var rated = new Branch { FromBus = 0, ToBus = 0, XPu = 1, RatingMva = 300, AngleMinDeg = -60, AngleMaxDeg = 60 };
        foreach (var (from, to, r, x, b) in lines)
            builder.AddBranch(rated with { FromBus = from, ToBus = to, RPu = r, XPu = x, BPu = b });
        return builder.Build();
    }
}
