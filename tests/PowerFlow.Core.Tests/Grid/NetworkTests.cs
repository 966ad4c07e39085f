using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Tests.Grid;

public class NetworkTests
{
    private static readonly Network Chain = new NetworkBuilder()
        .AddBus(new Bus { Id = 7, Type = BusType.Reference })
        .AddBus(new Bus { Id = 3, LoadMw = 40, LoadMvar = 10, CurrentLoadMw = 4, ImpedanceLoadMvar = 2, ShuntMvar = 5 })
        .AddBus(new Bus { Id = 12, LoadMw = 25 })
        .AddGenerator(new Generator { Bus = 7, PMaxMw = 100, Cost = CostCurve.Linear(20) })
        .AddBranch(new Branch { FromBus = 7, ToBus = 3, XPu = 0.1 })
        .AddBranch(new Branch { FromBus = 3, ToBus = 12, XPu = 0.1 })
        .Build();

    [Fact]
    public void Building_lists_every_problem_with_its_element()
    {
        var builder = Chain.ToBuilder()
            .AddBus(new Bus { Id = 3 })
            .AddGenerator(new Generator { Bus = 8, PMw = double.NaN })
            .AddBranch(new Branch { FromBus = 7, ToBus = 12, XPu = 0.1, TapRatio = 0 });

        string[] expected =
        [
            "bus 3: the number 3 is used twice",
            "generator 2 at bus 8: there is no bus 8",
            "generator 2 at bus 8: the output is NaN; it must be a finite number",
            "branch 3 (7-12): the tap ratio is 0; it must be a positive number",
        ];
        Assert.Equal(expected, Assert.Throws<InputException>(builder.Build).Problems.Select(problem => problem.ToString()));
    }

    [Fact]
    public void Scaling_changes_every_part_of_the_load_and_leaves_shunts_and_the_original()
    {
        var bus = Chain.ScaleLoad(1.5).Bus(3);

        Assert.Equal((60, 15, 6, 3, 5), (bus.LoadMw, bus.LoadMvar, bus.CurrentLoadMw, bus.ImpedanceLoadMvar, bus.ShuntMvar));
        Assert.Equal(40, Chain.Bus(3).LoadMw);
    }

    [Fact]
    public void A_change_of_values_shares_the_topology_and_a_change_of_wiring_does_not()
    {
        var revalued = Chain.WithLoad(12, 1, 2).WithBranch(1, branch => branch with { RatingMva = 9 }).WithCost(1, CostCurve.Free);
        var opened = Chain.WithBranch(2, branch => branch with { InService = false });

        Assert.Same(Chain.Topology, revalued.Topology);
        Assert.Same(Chain.Branches[1], revalued.Branches[1]);
        Assert.Equal(2, opened.Topology.Islands.Length);
    }

    [Fact]
    public void Invalid_changes_are_refused()
    {
        Assert.Contains("no bus 5", Message(() => Chain.WithLoad(5, 1, 1)));
        Assert.Contains("no generator 0", Message(() => Chain.WithCost(0, CostCurve.Free)));
        Assert.Contains("no bus 4", Message(() => Chain.AddPool(bus: 4, pricePerMwh: 30, maxMw: 10)));
        Assert.Contains("crossed", Message(() => Chain.AddPool(bus: 3, pricePerMwh: 30, maxMw: -10)));
        Assert.Contains("renumbering", Message(() => Chain.WithBus(3, bus => bus with { Id = 4 })));
        Assert.Contains("-1", Message(() => Chain.ScaleLoad(-1)));
    }

    [Fact]
    public void Devices_need_unique_names_known_buses_and_their_own_approval()
    {
        var network = Chain.AddDevice(new Stub("A", 3));

        Assert.Contains("used twice", Message(() => network.AddDevice(new Stub("A", 7))));
        Assert.Contains("no bus 50", Message(() => network.WithDevice(new Stub("A", 50))));
        Assert.Contains("B: too hot", Message(() => network.AddDevice(new Stub("B", 3, "too hot"))));
        Assert.Empty(network.RemoveDevice("A").Devices);
    }

    [Fact]
    public void An_island_with_load_needs_supply_and_one_without_is_left_out()
    {
        var split = Chain.WithBranch(2, branch => branch with { InService = false });
        var dead = split.WithLoad(12, 0, 0);
        StudyRules.CheckForLoadFlow(dead);

        Assert.StartsWith("bus 12: this island has 25 MW of load and no supply", Message(() => StudyRules.CheckForLoadFlow(split)));
        Assert.Equal([true, true, false], dead.Topology.BusLive);
        Assert.Equal([true, false, true], split.AddPool(12, 30, 50).Topology.IsAngleReference);
        Assert.Equal([true, true, true], split.AddDevice(new Stub("A", 12)).Topology.BusLive);
    }

    [Fact]
    public void An_isolated_bus_takes_its_branches_and_generators_with_it()
    {
        var topology = Chain.AddGenerator(new Generator { Bus = 12 }).WithBus(12, bus => bus with { Type = BusType.Isolated }).Topology;

        Assert.Equal([true, false], topology.BranchLive);
        Assert.Equal([true, false], topology.GeneratorLive);
    }

    [Fact]
    public void Limits_and_costs_block_an_optimal_power_flow_but_no_power_flow()
    {
        var network = Chain.WithGenerator(1, unit => unit with { PMinMw = 150, Cost = null }).WithBus(3, bus => bus with { VMinPu = 1.2 });
        StudyRules.CheckForLoadFlow(network);

        var problems = Assert.Throws<InputException>(() => StudyRules.CheckForOptimalPowerFlow(network, linear: false)).Problems;
        Assert.Collection(
            problems,
            problem => Assert.Equal("bus 3", problem.Place),
            problem => Assert.Contains("150 MW", problem.Message),
            problem => Assert.Contains("needs generator costs", problem.Message));
    }

    [Fact]
    public void Zero_impedance_matters_only_on_a_closed_branch()
    {
        var network = Chain.AddBranch(new Branch { FromBus = 7, ToBus = 12, XPu = 0, InService = false });
        StudyRules.CheckForLoadFlow(network);

        var closed = network.WithBranch(3, branch => branch with { InService = true });
        Assert.StartsWith("branch 3 (7-12): its impedance is zero", Message(() => StudyRules.CheckForLoadFlow(closed)));
    }

    [Fact]
    public void Cost_curves_evaluate_and_compare_by_their_data()
    {
        var segments = CostCurve.PiecewiseLinear((10, 100), (20, 300), (30, 700));

        Assert.Equal(2 * 9 + 5 * 3 + 7, CostCurve.Quadratic(2, 5, 7).CostPerHour(3));
        Assert.Equal([-100, 200, 1100], new double[] { 0, 15, 40 }.Select(segments.CostPerHour));
        Assert.Equal(CostCurve.Linear(5), CostCurve.Polynomial(0, 5, 0, 0));
        Assert.Contains("must rise", Message(() => CostCurve.PiecewiseLinear((10, 1), (10, 2))));
    }

    [Fact]
    public void Checking_valid_elements_allocates_nothing()
    {
        var positions = Chain.Buses.Index().ToDictionary(bus => bus.Item.Id, bus => bus.Index);
        object[] elements = [.. Chain.Buses, .. Chain.Generators, .. Chain.Branches, new Pool { Bus = 3, PricePerMwh = 9, PMaxMw = 5 }];
        var problems = new ProblemList();

        // The first pass runs the static initialisers.
        AllocatedByChecks();

        Assert.Equal(0, AllocatedByChecks());
        Assert.Equal(0, problems.Count);

        long AllocatedByChecks()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (object element in elements)
                StructureRules.Check(element, 0, positions, problems);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private static string Message(Action action) => Assert.Throws<InputException>(action).Message;

    private sealed record Stub(string Name, int Bus, string Fault = null) : IDevice
    {
        public IReadOnlyList<int> Buses => [Bus];

        public IEnumerable<InputProblem> Validate(Network network) => Fault is null ? [] : [new InputProblem(Name, Fault)];

        public DeviceReader AddTo(OperatingPoint point) => throw new NotSupportedException();
    }
}
