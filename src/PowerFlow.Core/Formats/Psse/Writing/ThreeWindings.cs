namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>Finds the star points that can go back into three-winding records.</summary>
internal static class ThreeWindings
{
    /// <summary>
    /// The positions of the three branches of each star point, by its number. A reader numbers star points after the highest bus, so
    /// unless all of them would get their numbers back, none is listed, and they are written as buses.
    /// </summary>
    public static Dictionary<int, int[]> Find(Network network)
    {
        var branches = network.Branches;
        var stars = Enumerable.Range(0, branches.Length).Where(k => network.Bus(branches[k].ToBus).IsStarPoint)
            .GroupBy(k => branches[k].ToBus).ToList();
        int highest = network.Buses.Where(bus => !bus.IsStarPoint).Select(bus => bus.Id).DefaultIfEmpty().Max();
        bool fit = stars.Count == network.Buses.Count(bus => bus.IsStarPoint)
            && stars.Index().All(star => star.Item.Key == highest + star.Index + 1
                && AreWindings(network.Bus(star.Item.Key), [.. star.Item.Select(k => branches[k])]))
            && !NamedBuses(network).Any(id => id > highest);
        return fit ? stars.ToDictionary(star => star.Key, star => star.ToArray()) : [];
    }

    private static bool AreWindings(Bus star, Branch[] legs) =>
        star is { Loads.IsEmpty: true, Shunts.IsEmpty: true } && legs.Length == 3
        && legs.Count(leg => leg.InService) is var closed && (closed == 0 || (closed > 1 && star.InService))
        && legs.All(leg => leg is { BPu: 0, ToShuntGPu: 0, ToShuntBPu: 0 } && BranchWriter.IsTransformer(leg)
            && leg.RatioTap?.Control is not { Quantity: ControlledQuantity.Voltage, Bus: null, IsAutomatic: true })
        && legs.Skip(1).All(leg => leg is { FromShuntGPu: 0, FromShuntBPu: 0 });

    /// <summary>The buses that other records would name.</summary>
    private static IEnumerable<int?> NamedBuses(Network network) =>
    [
        .. network.Branches.SelectMany(branch => (int?[])[branch.FromBus, branch.RatioTap?.Control?.Bus]),
        .. network.Generators.SelectMany(unit => (int?[])[unit.Bus, unit.RegulatedBus]),
        .. network.Transfers.SelectMany(line => (int?[])[line.FromBus, line.ToBus]),
        .. network.Buses.SelectMany(bus => bus.Shunts).Select(shunt => shunt.Control?.Bus),
        .. network.Devices.SelectMany(device => device.Buses),
        .. network.Areas.Select(area => area.SlackBus),
    ];
}
