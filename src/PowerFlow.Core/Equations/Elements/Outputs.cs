using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>What each generator, pool and transfer injects in one point, by 0-based position; zero for one that is not live.</summary>
internal sealed class Outputs(Network network)
{
    public Injection[] Generators { get; } = new Injection[network.Generators.Length];

    public Injection[] Pools { get; } = new Injection[network.Pools.Length];

    public Injection[] TransferFrom { get; } = new Injection[network.Transfers.Length];

    public Injection[] TransferTo { get; } = new Injection[network.Transfers.Length];

    /// <summary>The price per MWh at each pool.</summary>
    public Expr[] PoolPrices { get; } = new Expr[network.Pools.Length];

    /// <summary>In a power flow, the sources at each bus that regulates a voltage.</summary>
    public List<Plant> Plants { get; } = [];

    /// <summary>In a power flow, variables that are simply supplied to one balance, and so can be worked out after the rest.</summary>
    public List<(int Variable, int Row)> Balancing { get; } = [];

    /// <summary>Sets the active power at both ends of a transfer from what it sends, which keeps to one direction.</summary>
    public void SetSent(int position, Affine sent)
    {
        var transfer = network.Transfers[position];
        bool isReversed = sent.Slope == 0 ? sent.Offset < 0 : transfer.SendingRangeMw.Max <= 0;
        TransferFrom[position].P = sent.Times(-1);
        TransferTo[position].P = sent.Times(isReversed ? 1 / transfer.Efficiency : transfer.Efficiency, -transfer.LossMw / network.BaseMva);
    }

    /// <summary>Enters every injection, as it stands now, in its bus's balance.</summary>
    public void Supply(OperatingPoint point)
    {
        var topology = network.Topology;
        Supply(point, Generators, topology.GeneratorBus);
        Supply(point, Pools, topology.PoolBus);
        Supply(point, TransferFrom, topology.TransferFrom);
        Supply(point, TransferTo, topology.TransferTo);
    }

    public void SetPrice(OperatingPoint point, int position)
    {
        var pool = network.Pools[position];
        PoolPrices[position] =
            point.Input(new PointInput { Kind = InputKind.Price, Bus = pool.Bus, Row = position + 1, Nominal = pool.PricePerMwh });
    }

    private static void Supply(OperatingPoint point, Injection[] injections, int[] buses)
    {
        bool[] live = point.Network.Topology.BusLive;
        for (int k = 0; k < injections.Length; k++)
        {
            if (!live[buses[k]])
                continue;
            injections[k].P.Supply(point.Model, point.Buses[buses[k]].P);
            injections[k].Q.Supply(point.Model, point.Buses[buses[k]].Q);
        }
    }
}
