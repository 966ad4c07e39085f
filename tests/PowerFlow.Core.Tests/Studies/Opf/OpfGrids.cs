using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Studies.Opf;

/// <summary>Invented grids whose answers can be worked out on paper.</summary>
internal static class OpfGrids
{
    /// <summary>
    /// Equal lossless lines; 10/MWh at bus 1, 30/MWh at bus 2, 150 MW at bus 3. Branch 2 (1-3) carries 50 + P1/3, up to 80.
    /// </summary>
    public static Network Triangle() => Buses(0, 0, 150)
        .AddGenerator(Plant(1, 10, 200)).AddGenerator(Plant(2, 30, 200))
        .AddBranch(Line(1, 2, 500)).AddBranch(Line(1, 3, 80)).AddBranch(Line(2, 3, 500)).Build();

    /// <summary>300 MW at 10/MWh on bus 1, two lossless lines of 100 MW, and 200 MW at 30/MWh beside 180 MW of load on bus 2.</summary>
    public static Network Corridor() => Buses(0, 180)
        .AddGenerator(Plant(1, 10, 300)).AddGenerator(Plant(2, 30, 200))
        .AddBranch(Line(1, 2, 100)).AddBranch(Line(1, 2, 100)).Build();

    /// <summary>A lossy ring of twelve buses with three chords and four units, which the intact grid serves with little to spare.</summary>
    public static Network Ring()
    {
        var builder = Buses([.. Enumerable.Range(0, 12).Select(k => 20.0 + k * 7 % 16)]);
        for (int k = 0; k < 12; k++)
            builder.AddBranch(Line(k + 1, (k + 1) % 12 + 1, 75) with { RPu = 0.015, BPu = 0.02 });
        foreach (var (from, to) in new[] { (1, 7), (2, 9), (5, 11) })
            builder.AddBranch(Line(from, to, 60) with { RPu = 0.02, XPu = 0.15 });
        for (int k = 0; k < 4; k++)
            builder.AddGenerator(Plant(3 * k + 1, 0, 220) with { Cost = CostCurve.Quadratic(0.02, 12 + 6 * k, 50) });
        return builder.Build();
    }

    public static Generator Plant(int bus, double price, double maxMw) =>
        new() { Bus = bus, PMaxMw = maxMw, QMinMvar = -150, QMaxMvar = 150, Cost = CostCurve.Linear(price) };

    public static Branch Line(int from, int to, double ratingMva) => new() { FromBus = from, ToBus = to, XPu = 0.1, RatingMva = ratingMva };

    public static double[] Dispatch(this GridState state) => [.. state.Generators.Select(generator => generator.PMw)];

    public static void AssertNear(double[] expected, IEnumerable<double> actual, double tolerance = 1e-2) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    public static NetworkBuilder Buses(params double[] loadsMw)
    {
        var builder = new NetworkBuilder();
        foreach (var (k, mw) in loadsMw.Index())
            builder.AddBus(new Bus { Id = k + 1, Type = k == 0 ? BusType.Reference : BusType.Pq, LoadMw = mw, LoadMvar = mw / 5 });
        return builder;
    }
}

/// <summary>Free power at a bus, up to a wind forecast.</summary>
internal sealed record Turbine(string Name, int Bus, double ForecastMw) : IDevice, IDeviceResult
{
    public string Needs { get; init; }

    public IReadOnlyList<int> Buses => [Bus];

    public IEnumerable<InputProblem> Validate(Network network) =>
        Needs is null || network.Devices.Any(device => device.Name == Needs) ? [] : [new(Name, $"it needs {Needs}")];

    public DeviceReader AddTo(OperatingPoint point)
    {
        var label = new Label(Name, "output", Unit.Mw);
        var p = point.AddVariable(label, 0, 100, 0.1);
        point.AddLimit(label, double.NegativeInfinity, p - point.Input(InputKind.Wind, Name, ForecastMw) / point.BaseMva, 0);
        point.Inject(point.Bus(Bus), p, 0);
        return _ => this;
    }

    public void WriteTo(ResultTables tables) => tables.AddRow("turbines").Add("name", Name);
}
