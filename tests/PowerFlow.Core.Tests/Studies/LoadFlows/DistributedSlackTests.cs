using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

public class DistributedSlackTests
{
    [Fact]
    public void Generators_with_a_range_move_by_one_fraction_of_their_capacity()
    {
        var network = Circuits.Mesh(1).WithGenerator(1, unit => unit with { PMinMw = 45, PMaxMw = 45 })
            .WithGenerator(2, unit => unit with { PMaxMw = 300 });

        var state = network.LoadFlow().WithDistributedSlack().WithReactiveLimits().Flow();

        Circuits.AssertBalanced(state);
        double d = (state.Generator(2).PMw - 45) / 300;
        Assert.NotInRange(d, -1e-3, 1e-3);
        Assert.Equal(45, state.Generator(1).PMw, 1e-12);
        Assert.All(state.Generators.Skip(2), unit => Assert.Equal(45 + 150 * d, unit.PMw, 1e-9));
        Assert.Equal(7, state.Bus(10).VaDeg, 1e-12);
    }

    [Fact]
    public void Each_island_shares_its_own_mismatch_whatever_its_references()
    {
        var state = Circuits.TwoBus(100).WithBus(2, bus => bus with { Type = BusType.Reference })
            .Plus(new Generator { Bus = 2, PMaxMw = 250 })
            .Change(b => b.AddBus(new Bus { Id = 3, Type = BusType.Reference, LoadMw = 30 }))
            .Plus(new Generator { Bus = 3 }).Plus(new Generator { Bus = 3, PMw = 10 })
            .LoadFlow().WithDistributedSlack().Flow();

        Assert.Equal([80, 20, 10, 20], state.Generators.Select(unit => Math.Round(unit.PMw, 5)));
    }
}
