using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Results;

/// <summary>Stores a state in its network, as the schedule and set-points of a power flow.</summary>
internal static class SolvedNetwork
{
    public static Network Of(GridState state)
    {
        var network = state.Network;
        var slack = new SlackBuses(network);
        var builder = network.ToBuilder();
        foreach (var bus in state.Buses)
        {
            int k = network.PositionOf(bus.Id);
            builder.Buses[k] = network.Buses[k].ScaleLoad(bus.LoadFactor) with { VmPu = bus.VmPu, VaDeg = bus.VaDeg };
        }
        foreach (var result in state.Generators)
        {
            var generator = network.Generators[result.Index - 1];
            int held = slack.RegulatedBus(result.Index - 1);
            builder.Generators[result.Index - 1] = generator with { PMw = result.PMw, QMvar = result.QMvar, VoltageSetpointPu = builder.Buses[held].VmPu };
        }
        foreach (var pool in state.Pools)
            builder.Pools[pool.Index - 1] = network.Pools[pool.Index - 1] with { PMw = pool.PMw, QMvar = pool.QMvar, PricePerMwh = pool.PricePerMwh };
        foreach (var transfer in state.Transfers)
        {
            builder.Transfers[transfer.Index - 1] = network.Transfers[transfer.Index - 1] with
            {
                PFromMw = transfer.SentMw,
                QFromMvar = transfer.QFromMvar,
                QToMvar = transfer.QToMvar,
                FromVoltagePu = state.Bus(transfer.FromBus).VmPu,
                ToVoltagePu = state.Bus(transfer.ToBus).VmPu,
            };
        }
        for (int k = 0; k < state.Devices.Length; k++)
            builder.Devices[k] = network.Devices[k].WithSetPoints(state.Devices[k]);
        return builder.Build();
    }
}
