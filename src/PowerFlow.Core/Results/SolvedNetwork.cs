using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Results;

/// <summary>Stores a state in its network, as the schedule and set-points of a power flow.</summary>
internal static class SolvedNetwork
{
    public static Network Of(GridState state)
    {
        var builder = state.Network.ToBuilder();
        StoreActive(state, builder);
        ControlResult.Store(state, builder);

        // The linear model says nothing about voltages and reactive power, so the network keeps its own.
        if (!state.IsLinear)
            StoreReactive(state, builder);
        for (int k = 0; k < state.Devices.Length; k++)
            builder.Devices[k] = builder.Devices[k].WithSetpoints(state.Devices[k]);
        return builder.Build();
    }

    private static void StoreActive(GridState state, NetworkBuilder builder)
    {
        foreach (var bus in state.Buses)
            Change(builder.Buses, state.Network.PositionOf(bus.Id), old => Served(state, bus, old) with { VaDeg = bus.VaDeg });
        foreach (var generator in state.Generators)
            Change(builder.Generators, generator.Row - 1, old => old with { PMw = generator.PMw });
        foreach (var pool in state.Pools)
            Change(builder.Pools, pool.Row - 1, old => old with { PMw = pool.PMw, PricePerMwh = pool.PricePerMwh });
        foreach (var transfer in state.Transfers)
            Change(builder.Transfers, transfer.Row - 1, old => old with { PFromMw = transfer.SentMw });
    }

    private static Bus Served(GridState state, BusResult result, Bus bus) => result.ShedMw == 0
        ? bus.ScaleLoad(result.LoadFactor)
        : bus with { Loads = [.. bus.Loads.Select((load, k) => load.Scale(state.ServedFactor(ElementId.Load(bus.Id, k + 1))))] };

    private static void StoreReactive(GridState state, NetworkBuilder builder)
    {
        var slack = new SlackBuses(state.Network);
        foreach (var bus in state.Buses)
            Change(builder.Buses, state.Network.PositionOf(bus.Id), old => old with { VmPu = bus.VmPu });
        foreach (var generator in state.Generators)
        {
            double held = builder.Buses[slack.RegulatedBus(generator.Row - 1)].VmPu;
            Change(builder.Generators, generator.Row - 1, old => old with { QMvar = generator.QMvar, VoltageSetpointPu = held });
        }
        foreach (var pool in state.Pools)
            Change(builder.Pools, pool.Row - 1, old => old with { QMvar = pool.QMvar });
        foreach (var transfer in state.Transfers)
        {
            Change(builder.Transfers, transfer.Row - 1, old => old with
            {
                QFromMvar = transfer.QFromMvar,
                QToMvar = transfer.QToMvar,
                FromVoltagePu = state.Bus(transfer.FromBus).VmPu,
                ToVoltagePu = state.Bus(transfer.ToBus).VmPu,
            });
        }
    }

    private static void Change<T>(IList<T> elements, int position, Func<T, T> change) => elements[position] = change(elements[position]);
}
