using PowerFlow.Core.Modeling;
using static PowerFlow.Core.Tests.Studies.Opf.OpfGrids;

namespace PowerFlow.Core.Tests.Studies.Opf;

/// <summary>A session keeps its model whatever changes, and must then give what a new model would.</summary>
public class RestatingTests
{
    private readonly List<OperatingPoint> built = [];
    private readonly Network grid;

    // The shunt, the phase shift, the transfer's loss and the device each put a constant beside a load.
    public RestatingTests() => grid = Ring().AddPool(8, 21, 40).AddDevice(new Heater(built.Add, IsIndependentOfLoads: true))
        .WithBus(5, bus => bus with { ShuntMw = 0.7, ShuntMvar = 3 }).WithBranch(2, branch => branch with { ShiftDeg = 0.3 })
        .AddTransfer(new Transfer { FromBus = 1, ToBus = 6, PMinMw = 5, PMaxMw = 20, LossMw = 0.3 });

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(false, 3)]
    public void Other_loads_in_the_same_model_give_the_numbers_of_a_new_one(bool linear, int periods)
    {
        var study = (linear ? grid.OptimalPowerFlow().Linear() : grid.OptimalPowerFlow()).WithRampLimit(0.05)
            .WithPeriods(Enumerable.Range(0, periods).Select(k => new Period { LoadFactor = 0.97 - 0.03 * k }));
        var session = study.CreateSession();
        var anchor = session.Solve();
        Network[] networks = [grid.ScaleLoad(0.9), grid.WithLoad(3, 0, 0), grid.ScaleLoad(4), grid.WithLoad(6, -7, 2), grid];

        var results = Array.ConvertAll(networks, network => session.StartFrom(anchor).Resolve(network));

        Assert.Equal(periods, built.Count);
        Assert.Equal([true, true, false, true, true], results.Select(result => result.IsSolved));
        foreach (var (network, kept) in networks.Zip(results))
        {
            Assert.Same(network, kept.State.Network);
            AssertSame(study.CreateSession().StartFrom(anchor).Resolve(network), kept);
        }
    }

    [Theory]
    [InlineData("generator")]
    [InlineData("branch")]
    [InlineData("pool")]
    [InlineData("transfer")]
    [InlineData("device")]
    [InlineData("voltage limit")]
    [InlineData("impedance load")]
    public void Any_other_change_is_written_into_the_same_model(string change)
    {
        var session = grid.OptimalPowerFlow().CreateSession();
        var anchor = session.Solve();
        var changed = change switch
        {
            "generator" => grid.WithCost(1, CostCurve.Linear(30)),
            "branch" => grid.WithBranch(1, branch => branch with { RPu = 0.03 }),
            "pool" => grid.WithPool(1, pool => pool with { PricePerMwh = 15 }),
            "transfer" => grid.WithTransfer(1, transfer => transfer with { LossMw = 1 }),
            "device" => grid.WithDevice((Heater)grid.Devices[0] with { Share = 0.1 }),
            "voltage limit" => grid.WithBuses(bus => bus with { VMaxPu = 1.03 }),
            _ => grid.WithBus(5, bus => bus with { ImpedanceLoadMw = 2 }),
        };

        var result = session.Resolve(changed);

        Assert.Equal(2, built.Count);
        Assert.Same(built[0].Model, built[1].Model);
        Assert.NotEqual(anchor.Cost, result.Cost, 1.0);
        AssertSame(grid.OptimalPowerFlow().CreateSession().StartFrom(anchor).Resolve(changed), result);
    }

    [Theory]
    [InlineData("device")]
    [InlineData("constraint")]
    [InlineData("coupling")]
    [InlineData("outage")]
    public void What_may_depend_on_the_loads_is_built_again(string dependent)
    {
        var study = dependent switch
        {
            "device" => grid.WithDevice(new Heater(built.Add, IsIndependentOfLoads: false) { Share = 0.5 }).OptimalPowerFlow(),
            "constraint" => grid.OptimalPowerFlow().WithConstraint(CapFirstUnit),
            "coupling" => grid.OptimalPowerFlow().WithCoupling(model => CapFirstUnit(model.Periods[0])),
            _ => grid.OptimalPowerFlow().WithOutages(Outage.OfBranch(1)),
        };
        var session = study.CreateSession();
        var anchor = session.Solve();
        var changed = study.Network.ScaleLoad(0.95);

        var result = session.Resolve(changed);

        Assert.True(result.IsSolved);
        AssertSame(study.CreateSession().StartFrom(anchor).Resolve(changed), result);

        static void CapFirstUnit(OperatingPoint point) =>
            point.Model.AddConstraint(0, point.GeneratorP(1), 3 * point.Network.Bus(1).LoadMw / point.BaseMva);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Switching_a_branch_or_a_unit_keeps_the_structure_and_gives_the_cost_of_a_grid_without_it(bool linear)
    {
        var curved = grid.WithCost(2, CostCurve.PiecewiseLinear((0, 50), (40, 900), (200, 6000))).ScaleLoad(0.6);
        var study = (linear ? curved.OptimalPowerFlow().Linear() : curved.OptimalPowerFlow())
            .WithPeriods(new Period(), new Period { LoadFactor = 0.99 }).WithRampLimit(0.05);
        var session = study.CreateSession();
        session.Solve();
        var evaluator = new ModelEvaluator(built[0].Model);

        foreach (var element in (ElementId[])[ElementId.Branch(1), ElementId.Generator(2), ElementId.Generator(3)])
        {
            var result = session.Resolve(curved.Apply(ElementChange.InService(element, false)));
            Assert.True(evaluator.TryRebind(built[^1].Model));

            var without = curved.ToBuilder();
            if (element.Kind == ElementKind.Branch)
                without.Branches.RemoveAt(element.Number - 1);
            else
                without.Generators.RemoveAt(element.Number - 1);
            Assert.True(result.IsSolved, result.Message);
            Assert.Equal(study.WithNetwork(without.Build()).Solve().Cost, result.Cost, 0.05);
            Assert.Equal(result.Cost, result.Solution.Objective, 0.05);
            Assert.DoesNotContain(result.State.BindingLimits, limit => limit.ElementId == element);
        }
    }

    [Fact]
    public void Every_property_of_a_bus_but_its_constant_power_load_counts_as_a_change()
    {
        var bus = new Bus { Id = 1 };
        var ignored = typeof(Bus).GetProperties().Where(property => property.CanWrite).Where(property =>
        {
            var other = bus with { };
            property.SetValue(other, property.GetValue(bus) switch
            {
                double number => number + 1,
                int number => number + 1,
                bool flag => !flag,
                BusType type => type + 1,
                IEnumerable<string> => System.Collections.Immutable.ImmutableArray.Create("other"),
                IEnumerable<Load> => bus.Loads.Add(new Load { CurrentMw = 1 }),
                IEnumerable<Shunt> => bus.Shunts.Add(new Shunt { Name = "other" }),
                _ when property.PropertyType == typeof(Coordinates) => new Coordinates { LatitudeDeg = 1, LongitudeDeg = 1 },
                _ => "other",
            });
            return bus.EqualsButForLoad(other);
        });

        Assert.Equal([nameof(Bus.LoadMw), nameof(Bus.LoadMvar)], ignored.Select(property => property.Name));
    }

    private static void AssertSame(OpfResult expected, OpfResult actual)
    {
        Assert.Equal(expected.Solution.Values, actual.Solution.Values);
        Assert.Equal(expected.Periods.SelectMany(period => period.State.Buses), actual.Periods.SelectMany(period => period.State.Buses));
        Assert.Equal(expected.Diagnosis.Select(cause => cause.Message), actual.Diagnosis.Select(cause => cause.Message));
    }

    /// <summary>Draws 1.3 MW at bus 3, and a share of that bus's load.</summary>
    private sealed record Heater(Action<OperatingPoint> OnAdd, bool IsIndependentOfLoads) : IDevice, IDeviceResult
    {
        public double Share { get; init; }

        public string Name => "heater";

        public IReadOnlyList<int> Buses => [3];

        public DeviceReader AddTo(OperatingPoint point)
        {
            OnAdd(point);
            point.Inject(point.Bus(3), -(1.3 + Share * point.Network.Bus(3).LoadMw) / point.BaseMva, 0);
            return _ => this;
        }

        public void WriteTo(ResultTables tables) => tables.AddRow("heaters").Add("name", Name);
    }
}
