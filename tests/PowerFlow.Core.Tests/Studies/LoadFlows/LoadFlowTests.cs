using PowerFlow.Core.Modeling;
using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class LoadFlowTests
{
    [Theory]
    [InlineData(100, 0)]
    [InlineData(200, 50)]
    [InlineData(499, 0)]
    public void Two_buses_reach_the_upper_root_of_the_voltage_equation(double loadMw, double loadMvar)
    {
        double px = 0.1 * loadMw / 100, qx = 0.1 * loadMvar / 100;
        double voltage = Math.Sqrt(0.5 - qx + Math.Sqrt(0.25 - qx - px * px));

        var state = Circuits.TwoBus(loadMw, loadMvar).Flow();

        Assert.Equal(voltage, state.Bus(2).VmPu, 1e-7);
        Assert.Equal(-double.RadiansToDegrees(Math.Asin(px / voltage)), state.Bus(2).VaDeg, 1e-5);
        Assert.Equal(loadMw, state.Generator(1).PMw, 1e-5);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_mesh_balances_keeps_its_schedule_and_converges_quadratically(int seed)
    {
        var network = Circuits.Mesh(seed, size: 30);

        var result = network.LoadFlow().WithFlatStart().Solve();

        Assert.InRange(result.Iterations, 2, 5);
        Assert.InRange(result.MismatchPu, 0, 1e-8);
        Circuits.AssertBalanced(result.State, 1e-5);
        Assert.All(result.State.Generators.Skip(1), generator => Assert.Equal(45, generator.PMw, 1e-12));
        Assert.All(network.Generators, generator => Assert.Equal(generator.VoltageSetpointPu, result.State.Bus(generator.Bus).VmPu));
        Assert.Equal(12 - 0.2 - 0.12, result.State.Transfers[0].ReceivedMw, 1e-12);
        Assert.Equal(0, result.State.ToNetwork().LoadFlow().Solve().Iterations);
    }

    [Fact]
    public void A_load_of_constant_impedance_is_a_voltage_divider()
    {
        var state = Circuits.TwoBus(0).WithBus(2, bus => bus with { ImpedanceLoadMvar = 100 }).Flow();

        Assert.Equal(1 / 1.1, state.Bus(2).VmPu, 1e-8);
        Assert.Equal(100 / 1.21, state.Bus(2).LoadMvar, 1e-5);
    }

    [Fact]
    public void On_one_bus_the_first_generator_takes_the_slack_and_the_last_sets_the_voltage()
    {
        var state = Circuits.TwoBus(100, 30).WithGenerator(1, g => g with { QMinMvar = -10, QMaxMvar = 30 })
            .Plus(new Generator { Bus = 1, PMw = 30, QMinMvar = 0, QMaxMvar = 80, VoltageSetpointPu = 1.03 })
            .Plus(new Generator { Bus = 2, PMw = 5, QMvar = 3 }).Flow();

        Assert.Equal(65, state.Generator(1).PMw, 1e-5);
        Assert.Equal(1.03, state.Bus(1).VmPu);
        Assert.Equal((state.Generator(1).QMvar + 10) / 40, state.Generator(2).QMvar / 80, 1e-12);
        Assert.Equal(3, state.Generator(3).QMvar, 1e-12);
        Circuits.AssertBalanced(state);
    }

    [Fact]
    public void A_generator_without_limits_keeps_its_neighbour_within_its_own()
    {
        var state = Circuits.TwoBus(100, 90).Plus(new Generator { Bus = 1, QMinMvar = -2, QMaxMvar = 2 }).Flow();

        Assert.InRange(state.Generator(2).QMvar, -2, 2);
        Circuits.AssertBalanced(state);
    }

    [Fact]
    public void Each_island_has_its_own_reference_which_a_generator_or_pool_stands_in_for()
    {
        var result = Circuits.TwoBus().Change(b => b
            .AddBus(new Bus { Id = 3, Type = BusType.Reference, LoadMw = 20 }).AddBus(new Bus { Id = 4, Type = BusType.Pv, VaDeg = 12 })
            .AddBranch(new Branch { FromBus = 3, ToBus = 4, XPu = 0.1 }).AddGenerator(new Generator { Bus = 4 })
            .AddBus(new Bus { Id = 5, LoadMw = 7, VmPu = 1.02 }).AddPool(new Pool { Bus = 5, PricePerMwh = 1, PMaxMw = 10 }))
            .LoadFlow().WithFlatStart().Solve();

        Assert.Equal(20, result.State.Generator(2).PMw, 1e-5);
        Assert.Equal(12, result.State.Bus(4).VaDeg, 1e-12);
        Assert.Equal(7, result.State.Pools[0].PMw, 1e-9);
        Assert.Equal(1.02, result.State.Bus(5).VmPu);
        Assert.Equal(["bus 4", "bus 5"], result.Warnings.Select(warning => warning.Split(':')[0]));
    }

    [Fact]
    public void A_load_beyond_the_nose_is_not_solved_and_its_bus_is_named()
    {
        var result = Circuits.TwoBus(600).LoadFlow().Solve();

        Assert.Equal(SolveStatus.NotConverged, result.Status);
        Assert.Equal("bus 2", result.Diagnosis[0].Element);
        Assert.InRange(result.MismatchPu, 0.1, 6);
        Assert.Contains("\"diagnosis\":[{\"element\":\"bus 2\"", result.ToJson());
    }

    [Fact]
    public void A_schedule_that_the_reference_cannot_make_up_is_blamed()
    {
        var result = Circuits.TwoBus(3000).WithBus(2, bus => bus with { Type = BusType.Pv })
            .Plus(new Generator { Bus = 2, PMw = 1000 }).LoadFlow().Solve();

        Assert.False(result.IsSolved);
        Assert.StartsWith("the scheduled generation is 2000 MW too low", result.Diagnosis[0].Message);
    }

    [Fact]
    public void A_flat_start_copes_with_a_stiff_phase_shifter()
    {
        var state = Circuits.TwoBus(50).WithBranch(1, branch => branch with { XPu = 1e-4, ShiftDeg = 150 })
            .LoadFlow().WithFlatStart().Flow();

        Assert.Equal(1, state.Bus(2).VmPu, 1e-6);
        Assert.Equal(0, Math.IEEERemainder(state.Bus(2).VaDeg + 150, 360), 1e-2);
    }

    [Fact]
    public void A_single_bus_needs_no_iteration_but_is_not_solved_if_its_balance_is_no_number()
    {
        var network = new NetworkBuilder()
            .AddBus(new Bus { Id = 1, Type = BusType.Reference, LoadMw = 8, ShuntMw = 2 }).AddGenerator(new Generator { Bus = 1 }).Build();
        var broken = network.AddDevice(new Probe("broken", 1, (point, bus) =>
        {
            point.Inject(bus, 0, Expr.Sqrt(-bus.Vm));
            return 0;
        }));

        Assert.Equal(10, network.Flow().Generator(1).PMw, 1e-12);
        Assert.Equal("bus 1: reactive power cannot be evaluated", broken.LoadFlow().Solve().Diagnosis[0].Message);
    }

    [Fact]
    public void A_linear_dispatch_is_checked_at_the_network_s_own_voltage_set_points()
    {
        var dispatch = Circuits.Mesh(2).OptimalPowerFlow().Linear().Optimum();

        var state = dispatch.ToNetwork().Flow();

        Assert.Equal(dispatch.Generator(2).PMw, state.Generator(2).PMw, 1e-9);
        Assert.Equal(dispatch.Network.Generators[1].VoltageSetpointPu, state.Bus(40).VmPu);
    }

    [Fact]
    public void Almost_no_impedance_is_solved_to_rounding() =>
        Circuits.AssertBalanced(Circuits.Mesh(1).WithBranch(3, branch => branch with { RPu = 0, XPu = 1e-9 }).Flow(), 1e-3);

    [Fact]
    public void Equations_that_hardly_depend_on_their_own_unknowns_are_solved_by_pivoting()
    {
        var crossed = new Probe("crossed", 30, (point, node) =>
        {
            Variable p = point.Model.AddVariable(-9, 9, 0), q = point.Model.AddVariable(-9, 9, 0);
            point.Model.AddEquation(1e-300 * p + q, 0.05 * node.Vm);
            point.Model.AddEquation(p + 1e-300 * q, 0.2);
            point.Inject(node, p, q);
            return p;
        });
        var grid = Circuits.Mesh(1);

        var state = grid.AddDevice(crossed).Flow();

        var same = grid.WithBuses(bus =>
            bus.Id != 30 ? bus : bus with { LoadMw = bus.LoadMw - 20, CurrentLoadMvar = bus.CurrentLoadMvar - 5 });
        Assert.Equal(0.2, state.Device<Probe.Reading>("crossed").Value, 1e-9);
        Assert.All(same.Flow().Buses, bus => Assert.InRange((bus.Voltage() - state.Bus(bus.Id).Voltage()).Magnitude, 0, 1e-8));
    }

    [Fact]
    public void Limits_cancellation_and_bad_input_each_end_it_in_their_own_way()
    {
        var study = Circuits.Mesh(1).LoadFlow();

        Assert.Equal(SolveStatus.NotConverged, study.WithMaxIterations(0).Solve().Status);
        Assert.True(study.WithTolerance(1e-2).Solve().Iterations < study.Solve().Iterations);
        Assert.Throws<OperationCanceledException>(() => study.Solve(new CancellationToken(canceled: true)));
        Assert.Throws<InputException>(() => study.WithTolerance(0));
        Assert.Throws<InputException>(() =>
            Circuits.TwoBus().WithBranch(1, branch => branch with { InService = false }).LoadFlow().Solve());
    }

    [OutsideTheory]
    [InlineData("case118.m", 132.862872, 0.943)]
    [InlineData("case300.m", 408.315582, 0.92879926)]
    [InlineData("case_RTS_GMLC.m", 158.251716, 0.95057585)]
    [InlineData("case6470rte.m", 2321.35795, 0.55736591)]
    [InlineData("case13659pegase.m", 8737.19806, 0.8383593)]
    public void A_flat_start_reaches_the_solution_that_MATPOWER_finds_from_the_stored_one(string file, double lossMw, double lowestPu)
    {
        var state = Network.Load(TestPaths.Outside("cases/matpower/" + file)).LoadFlow().WithFlatStart().Flow();

        Assert.Equal(lossMw, state.Branches.Sum(branch => branch.LossMw), 1e-6 * lossMw);
        Assert.Equal(lowestPu, state.Buses.Min(bus => bus.VmPu), 1e-6);
    }
}
