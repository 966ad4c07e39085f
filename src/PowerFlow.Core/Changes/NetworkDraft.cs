using System.Collections.Immutable;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Changes;

/// <summary>A network while changes are made to it. Only the lists that they touch are copied, and each only once.</summary>
internal sealed class NetworkDraft(Network original)
{
    private readonly ProblemList problems = new();
    private readonly Dictionary<string, IDevice?> devices = [];
    private Bus[]? buses;
    private Generator[]? generators;
    private Branch[]? branches;
    private Pool[]? pools;
    private Transfer[]? transfers;

    private Bus[] Buses => buses ??= [.. original.Buses];

    public void Make(ElementChange change)
    {
        var (id, sets, value) = change;
        if (!original.Contains(id))
            problems.Add(id.ToString(), $"a change names it, but {original.Name} has no such {ElementId.Noun(id.Kind)}");
        else if (ChangeRules.Fault(sets, value) is { } wanted)
            problems.Add(original.Describe(id), Invariant($"{sets} must be {wanted}, but is {value}"));
        else if (!TryMake(change))
            problems.Add(original.Describe(id), $"it has no {sets} that could be changed");
    }

    /// <summary>The changed network. Its elements are checked only now, so that two limits can pass each other on the way.</summary>
    public Network Finish()
    {
        problems.ThrowIfAny();
        var network = buses is null ? original : original.WithBuses(bus => buses[original.PositionOf(bus.Id)]);
        network = generators is null ? network : network.WithGenerators((_, row) => generators[row - 1]);
        network = branches is null ? network : network.WithBranches((_, row) => branches[row - 1]);
        foreach (var (k, pool) in (pools ?? []).Index().Where(pool => pool.Item != original.Pools[pool.Index]))
            network = network.WithPool(k + 1, _ => pool);
        foreach (var (k, transfer) in (transfers ?? []).Index().Where(transfer => transfer.Item != original.Transfers[transfer.Index]))
            network = network.WithTransfer(k + 1, _ => transfer);
        foreach (var (name, device) in devices)
            network = device is null ? network.RemoveDevice(name) : network.WithDevice(device);
        return network;
    }

    private static bool TrySet<T>(T[] all, int position, ElementChange change, Func<T, ChangedQuantity, double, T?> set)
        where T : class
    {
        if (set(all[position], change.Sets, change.Value) is not { } changed)
            return false;
        all[position] = changed;
        return true;
    }

    private bool TryMake(ElementChange change)
    {
        int number = change.Element.Number;
        return change.Element.Kind switch
        {
            ElementKind.Generator => TrySet(generators ??= [.. original.Generators], number - 1, change, ChangeRules.Set),
            ElementKind.Branch => TrySet(branches ??= [.. original.Branches], number - 1, change, ChangeRules.Set),
            ElementKind.Pool => TrySet(pools ??= [.. original.Pools], number - 1, change, ChangeRules.Set),
            ElementKind.Transfer => TrySet(transfers ??= [.. original.Transfers], number - 1, change, ChangeRules.Set),
            ElementKind.Bus => TrySet(Buses, original.PositionOf(number), change, ChangeRules.Set),
            ElementKind.Load => TrySetAtBus(change, bus => bus.Loads, (bus, all) => bus with { Loads = all }, new(), ChangeRules.Set),
            ElementKind.Shunt => TrySetAtBus(change, bus => bus.Shunts, (bus, all) => bus with { Shunts = all }, new(), ChangeRules.Set),
            ElementKind.Area => TrySetArea(change),
            _ => TrySetDevice(change),
        };
    }

    private bool TrySetAtBus<T>(
        ElementChange change, Func<Bus, ImmutableArray<T>> read, Func<Bus, ImmutableArray<T>, Bus> write, T empty,
        Func<T, ChangedQuantity, double, T?> set)
        where T : class
    {
        ref var bus = ref Buses[original.PositionOf(change.Element.Number)];

        // A bus that has only totals lists nothing once an earlier change has brought them to zero.
        T[] all = [.. read(bus).DefaultIfEmpty(empty)];
        if (!TrySet(all, change.Element.Index - 1, change, set))
            return false;
        bus = write(bus, [.. all]);
        return true;
    }

    private bool TrySetArea(ElementChange change)
    {
        if (change.Sets == ChangedQuantity.LoadMw)
            ScaleArea(change.Element, change.Value);
        for (int k = 0; k < Buses.Length && change.Sets is ChangedQuantity.VMinPu or ChangedQuantity.VMaxPu; k++)
        {
            if (Buses[k].Area == change.Element.Number)
                TrySet(Buses, k, change, ChangeRules.Set);
        }
        return change.Sets is ChangedQuantity.LoadMw or ChangedQuantity.VMinPu or ChangedQuantity.VMaxPu;
    }

    private void ScaleArea(ElementId area, double totalMw)
    {
        double presentMw = Buses.Where(bus => bus.InService).Sum(bus => bus.HasIndividualLoads
            ? bus.Loads.Where(load => load.InService && Counts(bus, load)).Sum(load => load.NominalMw)
            : Counts(bus, null) ? bus.NominalLoadMw : 0);
        if (presentMw == 0)
        {
            if (totalMw != 0)
                problems.Add(area.ToString(), Invariant($"it has no load that could be scaled to {totalMw} MW"));
            return;
        }

        double factor = totalMw / presentMw;
        foreach (ref var slot in Buses.AsSpan())
        {
            var bus = slot;
            if (!bus.HasIndividualLoads)
                slot = Counts(bus, null) ? bus.ScaleLoad(factor) : bus;
            else if (bus.Loads.Any(load => Counts(bus, load)))
                slot = bus with { Loads = [.. bus.Loads.Select(load => Counts(bus, load) ? load.Scale(factor) : load)] };
        }

        bool Counts(Bus bus, Load? load) => (load?.Area ?? bus.Area) == area.Number;
    }

    private bool TrySetDevice(ElementChange change)
    {
        string name = change.Element.Name!;
        if ((devices.TryGetValue(name, out var changed) ? changed : original.Element<IDevice>(change.Element)) is not { } device)
            return true;
        string? part = change.Element.Part;
        if (change.Sets != ChangedQuantity.InService || (part is not null && !device.Parts.Contains(part)))
            return device is IChangeableDevice changeable && (devices[name] = changeable.Apply(change)) is not null;
        if (change.Value == 0)
            devices[name] = part is null ? null : device.Without(part);
        return true;
    }
}
