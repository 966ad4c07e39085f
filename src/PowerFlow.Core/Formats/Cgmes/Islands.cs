using PowerFlow.Core.Formats.Cgmes.Cim;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Gives each live island its reference, and isolates the dead ones, of which a node-breaker model has many.</summary>
internal static class Islands
{
    /// <param name="grid">The grid.</param>
    /// <param name="sources">Its generators.</param>
    /// <param name="converters">The buses with a converter in service, and whether that can supply an island.</param>
    public static void Settle(CgmesGrid grid, List<Source> sources, ILookup<int, bool> converters)
    {
        var joined = new JoinedSets<BusDraft>();
        foreach (Branch branch in grid.Branches.Where(branch => branch.InService))
            joined.Join(grid.Buses[branch.FromBus - 1], grid.Buses[branch.ToBus - 1]);
        var supplies = sources.Where(source => source.IsSupply).ToLookup(source => joined.RootOf(grid.Buses[source.Unit.Bus - 1]));
        var exchanges = sources.Where(source => source.Unit is { InService: true, PMw: not 0 }).ToLookup(source => source.Unit.Bus);
        HashSet<int> angleReferences = [.. grid.Model.All("TopologicalIsland")
            .Select(island => grid.KnownBus(island.Target(Field.AngleRefTopologicalNode))?.Id).OfType<int>()];

        bool isFirst = true;
        foreach (var island in grid.Buses.GroupBy(joined.RootOf).OrderByDescending(island => island.Count()))
        {
            Source[] own = [.. supplies[island.Key]];
            bool isSupplied = own.Length > 0 || island.Any(bus => converters[bus.Id].Contains(true));

            // A unit behind its open breaker has nothing to feed.
            bool hasDemand = island.Any(bus => converters.Contains(bus.Id) || exchanges[bus.Id].Any(source => source.Unit.PMw < 0)
                || bus.Loads.Exists(load => load.InService && (load.NominalMw != 0 || load.QMvar != 0)));
            bool isEnergised = !grid.HasSolution || island.Any(bus => bus.Solved is not null);
            if (!(isSupplied && (isFirst || (hasDemand && isEnergised))))
            {
                Isolate(grid, [.. island], exchanges);
                continue;
            }
            isFirst = false;
            Source? slack = own.Where(source => Priority(source) is not null).MinBy(Priority)
                ?? own.FirstOrDefault(source => angleReferences.Contains(source.Unit.Bus))
                ?? own.MaxBy(source => (source.Unit.HoldsVoltage, source.Unit.PMaxMw));
            if (slack is null)
                continue;

            // The first unit on a reference bus takes up the mismatch.
            grid.Buses[slack.Unit.Bus - 1].Type = BusType.Reference;
            int first = sources.FindIndex(source => source.Unit.InService && source.Unit.Bus == slack.Unit.Bus),
                position = sources.IndexOf(slack);
            (sources[first], sources[position]) = (sources[position], sources[first]);
        }

        static double? Priority(Source source) => source.Item.Positive(Field.ReferencePriority);
    }

    private static void Isolate(CgmesGrid grid, BusDraft[] island, ILookup<int, Source> injections)
    {
        foreach (BusDraft bus in island)
            bus.Type = BusType.Isolated;
        double load = island.Sum(bus => bus.Loads.Where(own => own.InService).Sum(own => own.NominalMw));
        double generation = island.Sum(bus => injections[bus.Id].Sum(source => source.Unit.PMw));
        if (load == 0 && generation == 0)
            return;
        BusDraft named = island.First(bus => bus.Loads.Count > 0 || injections.Contains(bus.Id));
        grid.Warn("dead islands", named.Nodes[0], Invariant(
            $"its island is dead, so {load:0.###} MW of load and {generation:0.###} MW of generation are left out"));
    }
}
