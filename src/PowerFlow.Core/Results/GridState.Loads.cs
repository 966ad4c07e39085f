using System.Collections.Immutable;

namespace PowerFlow.Core;

public sealed partial class GridState
{
    /// <summary>The connected loads of a bus, which add up to its <see cref="BusResult.LoadMw"/>.</summary>
    /// <exception cref="InputException">There is no such bus, or it is out of service.</exception>
    public ImmutableArray<LoadResult> LoadsAt(int bus)
    {
        var (v, factor) = (Bus(bus).VmPu, Bus(bus).LoadFactor);
        return [.. Network.Bus(bus).Loads.Index().Where(entry => entry.Item.InService).Select(entry => Of(entry.Item, entry.Index))];

        LoadResult Of(Load load, int position) => new()
        {
            ElementId = ElementId.Load(bus, position + 1),
            Name = load.Name,
            PMw = factor * (load.PMw * Math.Pow(v, load.PExponent) + v * (load.CurrentMw + v * load.ImpedanceMw)),
            QMvar = factor * (load.QMvar * Math.Pow(v, load.QExponent) + v * (load.CurrentMvar + v * load.ImpedanceMvar)),
        };
    }
}
