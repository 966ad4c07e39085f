using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Grid;

/// <summary>Two halves, each with a unit and a load, that only a branch or a device joins.</summary>
public class DeviceIslandTests
{
    private const double X = 0.2;

    private static readonly Network Halves = new NetworkBuilder()
        .AddBus(new Bus { Id = 1, Type = BusType.Reference })
        .AddBus(new Bus { Id = 2, LoadMw = 20 })
        .AddBus(new Bus { Id = 3, LoadMw = 80, LoadMvar = 10 })
        .AddBus(new Bus { Id = 4, Type = BusType.Pv })
        .AddGenerator(new Generator { Bus = 1, PMaxMw = 200, Cost = CostCurve.Quadratic(0.01, 10, 0) })
        .AddGenerator(new Generator { Bus = 4, PMw = 15, PMaxMw = 200, Cost = CostCurve.Quadratic(0.01, 40, 0) })
        .AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.1 })
        .AddBranch(new Branch { FromBus = 3, ToBus = 4, XPu = 0.1 })
        .Build();

    public static TheoryData<string> Forms => ["branch", "inner node", "own flows", "own angle", "shared node"];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_device_that_acts_as_a_branch_gives_the_answers_of_that_branch(string form)
    {
        var expected = Halves.AddBranch(new Branch { FromBus = 2, ToBus = 3, XPu = X });
        var actual = Devices(form).Aggregate(Halves, (grid, device) => grid.AddDevice(device));

        Assert.Single(actual.Topology.Islands);
        Assert.Equal(expected.OptimalPowerFlow().Solve().Cost, actual.OptimalPowerFlow().Solve().Cost, 1e-3);
        Assert.Equal(expected.LoadFlow().Solve().State.Bus(4).VaDeg, actual.LoadFlow().Solve().State.Bus(4).VaDeg, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_branch_beside_such_a_device_cuts_nothing_off(string form)
    {
        var grid = Devices(form).Aggregate(Halves, (grid, device) => grid.AddDevice(device))
            .AddBranch(new Branch { FromBus = 2, ToBus = 3, XPu = X });
        var result = grid.OptimalPowerFlow().WithOutages(Outage.OfBranch(3)).Solve();

        Assert.True(result.IsSecure, result.Message);
        Assert.Empty(Assert.Single(result.Outages).LostBuses);
    }

    [OutsideTheory]
    [InlineData("case57")]
    [InlineData("case300")]
    public void Transformers_cost_the_same_as_devices(string name)
    {
        Network grid = Network.Load(TestPaths.Outside($"cases/matpower/{name}.m")), withDevices = grid;
        foreach (var (k, b) in grid.Branches.Index().Where(entry => entry.Item is { TapRatio: not 1, BPu: 0 }))
        {
            withDevices = withDevices.WithBranch(k + 1, old => old with { InService = false }).AddDevice(new Tie(
                $"T{k}",
                [b.FromBus, b.ToBus],
                point => point.AddBranch(point.Bus(b.FromBus), point.Bus(b.ToBus), new(b.RPu, b.XPu), b.TapRatio)));
        }

        Assert.Equal(1, withDevices.OptimalPowerFlow().Solve().Cost / grid.OptimalPowerFlow().Solve().Cost, 1e-6);
        Assert.Equal(grid.LoadFlow().Solve().State.GenerationMw, withDevices.LoadFlow().Solve().State.GenerationMw, 1e-4);
    }

    [Fact]
    public void A_link_that_only_passes_power_leaves_two_islands()
    {
        var link = new Tie("link", [2, 3], point =>
        {
            var (near, far) = (point.AddNode("near", 0.9, 1.1, point.Bus(2)), point.AddNode("far", 0.9, 1.1, point.Bus(3)));
            var (sent, received) = (point.AddBranch(point.Bus(2), near, new(0, X)), point.AddBranch(point.Bus(3), far, new(0, X)));
            point.Inject(near, sent.PTo, 0);
            point.Inject(far, -sent.PTo, received.QTo);
        });

        Assert.Equal(2, Halves.AddDevice(link).Topology.Islands.Length);
    }

    [Fact]
    public void Replacing_the_device_parts_the_islands_again()
    {
        var joined = Halves.AddDevice(Devices("branch")[0]);

        Assert.Single(joined.Topology.Islands);
        Assert.Equal(2, joined.WithDevice(new Tie("tie", [2, 3], _ => { })).Topology.Islands.Length);
    }

    private static Tie[] Devices(string form) => form switch
    {
        "branch" => [new("tie", [2, 3], point => point.AddBranch(point.Bus(2), point.Bus(3), new(0, X)))],
        "inner node" => [new("tie", [2, 3], point => Array.ForEach([2, 3], bus => ToStar(point, bus)))],
        "shared node" => [new("left", [2], point => ToStar(point, 2)), new("right", [3], point => ToStar(point, 3))],
        "own flows" => [new("tie", [2, 3], point => Flows(point, point.Bus(2).Va - point.Bus(3).Va))],
        _ =>
        [
            new("tie", [2, 3], point =>
            {
                Expr from = point.Model.AddVariable(-9, 9, 0), to = point.Model.AddVariable(-9, 9, 0);
                point.Model.AddEquation(from, point.Bus(2).Va);
                point.Model.AddEquation(to, point.Bus(3).Va);
                Flows(point, from - to);
            }),
        ],
    };

    private static void ToStar(OperatingPoint point, int bus) =>
        point.AddBranch(point.Bus(bus), point.Shared("star", () => point.AddNode("star", 0.5, 1.5, point.Bus(bus))), new(0, X / 2));

    private static void Flows(OperatingPoint point, Expr angle)
    {
        var (from, to) = (point.Bus(2), point.Bus(3));
        Expr p = from.Vm * to.Vm * Expr.Sin(angle) / X, q = from.Vm * to.Vm * Expr.Cos(angle) / X;
        point.Inject(from, -p, q - from.Vm * from.Vm / X);
        point.Inject(to, p, q - to.Vm * to.Vm / X);
    }

    private sealed record Tie(string Name, IReadOnlyList<int> Buses, Action<OperatingPoint> Add) : IDevice, IDeviceResult
    {
        public DeviceReader AddTo(OperatingPoint point)
        {
            Add(point);
            return _ => this;
        }

        public void WriteTo(ResultTables tables)
        {
        }
    }
}
