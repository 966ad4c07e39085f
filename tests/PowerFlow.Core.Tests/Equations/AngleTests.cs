using static PowerFlow.Core.Tests.Equations.Circuits;

namespace PowerFlow.Core.Tests.Equations;

public class AngleTests
{
    private static readonly Generator Dear = new() { Bus = 2, PMaxMw = 300, Cost = CostCurve.Linear(50) };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_second_reference_bus_does_not_dictate_the_flow(bool linear)
    {
        var result = Solve(TwoBus().Plus(Dear).WithBus(2, bus => bus with { Type = BusType.Reference }), linear);

        Assert.Equal(1000, result.Cost, 0.01);
        Assert.Equal(0, result.State.Bus(1).VaDeg);
    }

    [Theory]
    [InlineData(true, 330, -30)]
    [InlineData(false, 330, -30)]
    [InlineData(true, 180, -180)]
    [InlineData(false, 720, 0)]
    public void Parallel_shifts_that_differ_by_whole_turns_share_the_flow(bool linear, double first, double second)
    {
        var grid = TwoBus().Plus(Dear).WithBranch(1, branch => branch with { ShiftDeg = first })
            .Change(builder => builder.AddBranch(new Branch { FromBus = 1, ToBus = 2, XPu = 0.1, ShiftDeg = second }));
        var result = Solve(grid, linear);

        Assert.Equal(1000, result.Cost, 0.01);
        Assert.All(result.State.Branches, branch => Assert.Equal(50, branch.PFromMw, 0.01));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Turning_each_bus_by_a_vector_group_changes_no_flow(bool linear)
    {
        var plain = Mesh(seed: 3)
            .WithBranches((branch, _) => branch with { AngleMinDeg = double.NegativeInfinity, AngleMaxDeg = double.PositiveInfinity });
        var random = new Random(7);
        var clock = plain.Buses.ToDictionary(bus => bus.Id, _ => 30 * random.Next(12));
        var turned = plain.WithBranches((branch, _) =>
            branch with { ShiftDeg = Math.IEEERemainder(branch.ShiftDeg + clock[branch.FromBus] - clock[branch.ToBus], 360) });
        var (expected, actual) = (Solve(plain, linear), Solve(turned, linear));

        Assert.Equal(expected.Cost, actual.Cost, 0.01);
        Assert.All(expected.State.Branches, branch => Assert.Equal(branch.PFromMw, actual.State.Branch(branch.Row).PFromMw, 0.05));
    }

    [Theory]
    [InlineData(330, 300, 332)]
    [InlineData(330, -60, -28)]
    [InlineData(-30, -60, -28)]
    public void A_limit_on_the_angle_holds_in_whichever_turn_it_is_written(double shift, double min, double max)
    {
        var grid = TwoBus().Plus(Dear).WithBranch(1, branch => branch with { ShiftDeg = shift, AngleMinDeg = min, AngleMaxDeg = max });

        Assert.Equal(100 * double.DegreesToRadians(2) / 0.1, Solve(grid, linear: true).State.Branch(1).PFromMw, 0.01);
    }

    private static OpfResult Solve(Network grid, bool linear)
    {
        var result = (linear ? grid.OptimalPowerFlow().Linear() : grid.OptimalPowerFlow()).Solve();
        Assert.True(result.IsSolved, result.Message);
        return result;
    }
}
