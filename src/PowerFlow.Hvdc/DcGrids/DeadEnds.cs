using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>Blocks the converters whose AC bus has no voltage, and idles one that is then left alone on its line.</summary>
internal static class DeadEnds
{
    /// <summary>The grid as it can run in an operating point. Each converter that is blocked draws a warning.</summary>
    public static DcGrid Blocked(DcGrid grid, DcNames names, OperatingPoint point)
    {
        if (!grid.Converters.Any(IsDead))
            return grid;
        var converters = grid.Converters.ToBuilder();
        foreach (var island in DcIsland.Of(grid).Where(island => island.Converters.Exists(k => IsDead(grid.Converters[k]))))
        {
            foreach (int k in island.Converters.Where(k => IsDead(grid.Converters[k])))
            {
                converters[k] = converters[k] with { InService = false };
                point.Warn($"{names.Converter(k, converters[k].Name)} carries nothing, because its AC bus is dead");
            }
            if (island.Converters.FindAll(k => converters[k].InService) is not [var last] || converters[last].Hub is not null
                || island.Generators.Count > 0 || island.Buses.Exists(bus => bus.LoadMw != 0))
                continue;

            // A VSC still supports its own bus.
            var alone = converters[last];
            converters[last] = alone.IsSelfCommutated
                ? alone with { DcControl = DcControl.Voltage(alone.DcControlOrDefault.VPu) }
                : alone with { InService = false };
        }
        return grid with { Converters = converters.ToImmutable() };

        bool IsDead(Converter converter) => converter is { InService: true, AcBus: { } bus } && !point.Network.IsEnergized(bus);
    }
}
