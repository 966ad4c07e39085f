using PowerFlow.Core.Tests.Equations;

namespace PowerFlow.Core.Tests.Studies.LoadFlows;

/// <summary>Small networks with equipment under automatic control.</summary>
internal static class Feeders
{
    /// <summary>A line from the reference to bus 2, and a load at bus 3 behind the transformers, which are branches 2 and up.</summary>
    public static Network Substation(double loadMw, double loadMvar, params Branch[] transformers) => Circuits.TwoBus(0)
        .WithBranch(1, line => line with { RPu = 0.01, XPu = 0.06 })
        .Change(builder =>
        {
            builder.AddBus(new Bus { Id = 3, LoadMw = loadMw, LoadMvar = loadMvar });
            Array.ForEach(transformers, transformer => builder.AddBranch(transformer));
        });

    public static Branch Transformer(double min, double max, int? positions = 33, int bus = 3) => new()
    {
        FromBus = 2,
        ToBus = 3,
        RPu = 0.002,
        XPu = 0.12,
        RatioTap = new() { Min = 0.9, Max = 1.1, Positions = positions, Control = new() { Min = min, Max = max, Bus = bus } },
    };

    public static Branch Shifter(double minMw, double maxMw, int? positions = 81) => new()
    {
        FromBus = 1,
        ToBus = 2,
        RPu = 0.002,
        XPu = 0.12,
        PhaseTap = new()
        {
            Min = -20,
            Max = 20,
            Positions = positions,
            Control = new() { Quantity = ControlledQuantity.ActivePower, Min = minMw, Max = maxMw },
        },
    };

    public static Network Beside(this Network network, Branch branch) => network.Change(builder => builder.AddBranch(branch));

    public static Network Plus(this Network network, int bus, Shunt shunt) => network.WithBus(bus, old => old.AddShunt(shunt));

    /// <summary>Solves with controls, and proves the result by a plain power flow at the positions that it stores.</summary>
    public static LoadFlowResult Controlled(this Network network, Func<LoadFlow, LoadFlow> options = null)
    {
        options ??= study => study;
        var result = options(network.LoadFlow()).WithControls().Solve();
        Assert.True(result.IsSolved, result.Message);
        var again = options(result.State.ToNetwork().LoadFlow()).WithFlatStart().Flow();
        Assert.All(again.Buses, bus => Assert.Equal(bus.VmPu, result.State.Bus(bus.Id).VmPu, 1e-6));
        Assert.All(again.Branches, branch => Assert.Equal(branch.PFromMw, result.State.Branch(branch.Row).PFromMw, 1e-4));
        Assert.All(again.Branches, branch => Assert.Equal(branch.QToMvar, result.State.Branch(branch.Row).QToMvar, 1e-4));
        return result;
    }
}
