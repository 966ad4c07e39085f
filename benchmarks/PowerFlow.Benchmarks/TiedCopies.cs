using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Benchmarks;

/// <summary>Makes a large grid of a small one: a chain of copies, each tied to the next by three lines.</summary>
internal static class TiedCopies
{
    private const int Ties = 3;

    /// <summary>Whether everything in the network can be copied: of devices, only wind farms at a bus can.</summary>
    public static bool CanCopy(Network grid) => grid.Devices.All(device => device is WindFarm { Bus: not null });

    public static Network Of(Network grid, int copies)
    {
        var builder = new NetworkBuilder { Name = grid.Name, BaseMva = grid.BaseMva };
        int stride = grid.Buses.Max(bus => bus.Id);
        int[] ends = [.. grid.Buses.Where(bus => bus.InService).OrderByDescending(bus => bus.BaseKv).Take(Ties).Select(bus => bus.Id)];
        for (int copy = 0; copy < copies; copy++)
        {
            int shift = copy * stride;
            AddCopy(builder, grid, shift);
            foreach (int bus in copy == 0 ? [] : ends)
                builder.AddBranch(new Branch { FromBus = bus + shift - stride, ToBus = bus + shift, RPu = 0.002, XPu = 0.02 });
        }

        return builder.Build();
    }

    private static void AddCopy(NetworkBuilder builder, Network grid, int shift)
    {
        foreach (var bus in grid.Buses)
            builder.AddBus(bus with { Id = bus.Id + shift, Type = shift > 0 && bus.Type == BusType.Reference ? BusType.Pv : bus.Type });
        foreach (var generator in grid.Generators)
            builder.AddGenerator(generator with { Bus = generator.Bus + shift, RegulatedBus = generator.RegulatedBus + shift });
        foreach (var branch in grid.Branches)
            builder.AddBranch(branch with { FromBus = branch.FromBus + shift, ToBus = branch.ToBus + shift });
        foreach (var pool in grid.Pools)
            builder.AddPool(pool with { Bus = pool.Bus + shift });
        foreach (var transfer in grid.Transfers)
            builder.AddTransfer(transfer with { FromBus = transfer.FromBus + shift, ToBus = transfer.ToBus + shift });
        foreach (var farm in grid.WindFarms())
            builder.AddDevice(farm with { Name = $"{farm.Name} +{shift}", Bus = farm.Bus + shift });
    }
}
