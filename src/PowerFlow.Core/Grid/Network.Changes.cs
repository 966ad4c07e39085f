using System.Collections.Immutable;
using System.Runtime.InteropServices;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core;

// A change copies one array of references, checks what changed and shares all the rest.
public sealed partial class Network
{
    /// <summary>Returns this network under another name.</summary>
    public Network WithName(string name) => new(this, rewired: false) { Name = name ?? throw new ArgumentNullException(nameof(name)) };

    /// <summary>Returns this network with every bus's load, active and reactive, multiplied by a factor.</summary>
    /// <exception cref="InputException">The factor is negative or not finite.</exception>
    public Network ScaleLoad(double factor) => factor >= 0 && double.IsFinite(factor)
        ? WithBuses(bus => bus.ScaleLoad(factor))
        : throw new InputException("load scale", Invariant($"it is {factor}; it must be finite and not negative"));

    /// <summary>Returns this network with another constant-power load, in MW and Mvar, at one bus.</summary>
    /// <exception cref="InputException">There is no such bus, or a value is not finite.</exception>
    public Network WithLoad(int bus, double pMw, double qMvar) => WithBus(bus, old => old with { LoadMw = pMw, LoadMvar = qMvar });

    /// <summary>Returns this network with one load changed.</summary>
    /// <exception cref="InputException">There is no such load, or the changed one is invalid.</exception>
    public Network WithLoad(ElementId id, Func<Load, Load> change)
    {
        var load = IgnoringRow(change)(Element<Load>(id), 0);
        return WithBus(id.Number, bus => bus with { Loads = bus.Loads.SetItem(id.Index - 1, load) });
    }

    /// <summary>Returns this network with one shunt changed.</summary>
    /// <exception cref="InputException">There is no such shunt, or the changed one is invalid.</exception>
    public Network WithShunt(ElementId id, Func<Shunt, Shunt> change)
    {
        var shunt = IgnoringRow(change)(Element<Shunt>(id), 0);
        return WithBus(id.Number, bus => bus with { Shunts = bus.Shunts.SetItem(id.Index - 1, shunt) });
    }

    /// <summary>Returns this network with the bus of this number changed. To change many, use <see cref="WithBuses"/>.</summary>
    /// <exception cref="InputException">There is no such bus, or the changed one is invalid.</exception>
    public Network WithBus(int id, Func<Bus, Bus> change) => ChangeBuses(PositionOf(id), 1, change);

    /// <summary>Returns this network with every bus passed through a function, which must keep its number.</summary>
    /// <exception cref="InputException">A changed bus is invalid.</exception>
    public Network WithBuses(Func<Bus, Bus> change) => ChangeBuses(0, Buses.Length, change);

    /// <summary>Returns this network with the generator in a 1-based row changed.</summary>
    /// <exception cref="InputException">There is no such row, or the changed generator is invalid.</exception>
    public Network WithGenerator(int row, Func<Generator, Generator> change) =>
        ChangeGenerators(PositionOfRow(row, Generators.Length, "generator"), 1, IgnoringRow(change));

    /// <summary>Returns this network with every generator, and its 1-based row, passed through a function.</summary>
    /// <exception cref="InputException">A changed generator is invalid.</exception>
    public Network WithGenerators(Func<Generator, int, Generator> change) => ChangeGenerators(0, Generators.Length, change);

    /// <summary>Returns this network with a cost for the active output of the generator in a 1-based row.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public Network WithCost(int row, CostCurve cost) => WithGenerator(row, old => old with { Cost = cost });

    /// <summary>Returns this network with the branch in a 1-based row changed.</summary>
    /// <exception cref="InputException">There is no such row, or the changed branch is invalid.</exception>
    public Network WithBranch(int row, Func<Branch, Branch> change) =>
        ChangeBranches(PositionOfRow(row, Branches.Length, "branch"), 1, IgnoringRow(change));

    /// <summary>Returns this network with every branch, and its 1-based row, passed through a function.</summary>
    /// <exception cref="InputException">A changed branch is invalid.</exception>
    public Network WithBranches(Func<Branch, int, Branch> change) => ChangeBranches(0, Branches.Length, change);

    /// <summary>Returns this network with the pool in a 1-based row changed.</summary>
    /// <exception cref="InputException">There is no such row, or the changed pool is invalid.</exception>
    public Network WithPool(int row, Func<Pool, Pool> change)
    {
        var pools = Change(Pools, PositionOfRow(row, Pools.Length, "pool"), 1, IgnoringRow(change), Topology.WiredAlike, out bool rewired);
        return new(this, rewired) { Pools = pools };
    }

    /// <summary>Returns this network with the transfer in a 1-based row changed.</summary>
    /// <exception cref="InputException">There is no such row, or the changed transfer is invalid.</exception>
    public Network WithTransfer(int row, Func<Transfer, Transfer> change)
    {
        int position = PositionOfRow(row, Transfers.Length, "transfer");
        var transfers = Change(Transfers, position, 1, IgnoringRow(change), Topology.WiredAlike, out bool rewired);
        return new(this, rewired) { Transfers = transfers };
    }

    /// <summary>Whether the two were derived from one network by changes to nothing but its buses' constant-power loads.</summary>
    internal bool EqualsButForLoads(Network other)
    {
        bool isSame = topology == other.topology && Generators == other.Generators && Branches == other.Branches
            && Pools == other.Pools && Transfers == other.Transfers && Devices == other.Devices;
        for (int k = 0; isSame && k < Buses.Length; k++)
            isSame = ReferenceEquals(Buses[k], other.Buses[k]) || Buses[k].EqualsButForLoad(other.Buses[k]);
        return isSame;
    }

    private Network ChangeBuses(int first, int count, Func<Bus, Bus> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        var buses = Change(Buses, first, count, KeepingNumber, Topology.WiredAlike, out bool rewired);
        return new(this, rewired) { Buses = buses };

        Bus KeepingNumber(Bus old, int row)
        {
            var bus = change(old);
            return bus.Id == old.Id ? bus : throw new InputException(Invariant($"bus {old.Id}"), "renumbering a bus takes ToBuilder()");
        }
    }

    private Network ChangeGenerators(int first, int count, Func<Generator, int, Generator> change)
    {
        var generators = Change(Generators, first, count, change, Topology.WiredAlike, out bool rewired);
        return new(this, rewired) { Generators = generators };
    }

    private Network ChangeBranches(int first, int count, Func<Branch, int, Branch> change)
    {
        var branches = Change(Branches, first, count, change, Topology.WiredAlike, out bool rewired);
        return new(this, rewired) { Branches = branches };
    }

    private ImmutableArray<T> Change<T>(
        ImmutableArray<T> old, int first, int count, Func<T, int, T> change, Func<T, T, bool> wiredAlike, out bool rewired)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(change);
        T[] changed = [.. old];
        var problems = new ProblemList();
        rewired = false;
        for (int k = first; k < first + count; k++)
        {
            changed[k] = change(old[k], k + 1);
            if (ReferenceEquals(changed[k], old[k]))
                continue;
            StructureRules.Check(changed[k], k, busPositions, problems);
            rewired |= !wiredAlike(old[k], changed[k]);
        }
        problems.ThrowIfAny();
        return ImmutableCollectionsMarshal.AsImmutableArray(changed);
    }

    private static Func<T, int, T> IgnoringRow<T>(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return (element, _) => change(element);
    }

    internal int PositionOfRow(int row, int count, string kind) => row >= 1 && row <= count
        ? row - 1
        : throw new InputException(Name, Invariant($"there is no {kind} {row}: rows count from 1, and there are {count}"));
}
