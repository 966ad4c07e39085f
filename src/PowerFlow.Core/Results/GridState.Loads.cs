using System.Collections.Immutable;

namespace PowerFlow.Core;

public sealed partial class GridState
{
    /// <summary>
    /// The loads that are not served in full, in the network's order. See <see cref="OptimalPowerFlow.WithValueOfLostLoad"/>.
    /// </summary>
    public ImmutableArray<ShedLoad> ShedLoads { get; }

    /// <summary>The load that is shed, in MW. It is no part of <see cref="LoadMw"/>.</summary>
    public double ShedMw => ShedLoads.Sum(load => load.PMw);

    /// <summary>How each spinning reserve of the study is met. There are none after an outage, which is what reserve is for.</summary>
    public ImmutableArray<ReserveResult> Reserves { get; }

    /// <summary>The connected loads of a bus, which add up to its <see cref="BusResult.LoadMw"/>.</summary>
    /// <exception cref="InputException">There is no such bus, or it is out of service.</exception>
    public ImmutableArray<LoadResult> LoadsAt(int bus)
    {
        double v = Bus(bus).VmPu;
        return [.. Network.Bus(bus).Loads.Index().Where(entry => entry.Item.InService).Select(entry => Of(entry.Item, entry.Index))];

        LoadResult Of(Load load, int position)
        {
            var id = ElementId.Load(bus, position + 1);
            var (p, q) = load.Scale(ServedFactor(id)).At(v);
            return new() { ElementId = id, Name = load.Name, PMw = p, QMvar = q };
        }
    }

    /// <summary>What is served of a load, as a multiple of what the network holds.</summary>
    internal double ServedFactor(ElementId load) =>
        Math.Max(Math.Min(0, Bus(load.Number).LoadFactor), Bus(load.Number).LoadFactor - ShedFactor(load));

    internal double ShedFactor(ElementId load) => ShedLoads.FirstOrDefault(shed => shed.ElementId == load)?.Factor ?? 0;
}
