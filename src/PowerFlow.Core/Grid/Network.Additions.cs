using System.Collections.Immutable;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>Returns this network with one more bus. To add many elements, use <see cref="ToBuilder"/>.</summary>
    /// <exception cref="InputException">Its number is taken, or a value is invalid.</exception>
    public Network AddBus(Bus bus) => ToBuilder().AddBus(bus).Build();

    /// <summary>Returns this network with one more load at a bus.</summary>
    /// <exception cref="InputException">The bus is unknown, or a value is invalid.</exception>
    public Network AddLoad(int bus, Load load) => WithBus(bus, old => old.AddLoad(load));

    /// <summary>Returns this network with one more shunt at a bus.</summary>
    /// <exception cref="InputException">A bus is unknown, or a value is invalid.</exception>
    public Network AddShunt(int bus, Shunt shunt) => WithBus(bus, old => old.AddShunt(shunt));

    /// <summary>Returns this network with an area, in place of any that has its number.</summary>
    /// <exception cref="InputException">Its slack bus is unknown, or a value is invalid.</exception>
    public Network WithArea(Area area)
    {
        ArgumentNullException.ThrowIfNull(area);
        return new(this, rewired: false) { Areas = Append(Areas.RemoveAll(other => other.Id == area.Id), area) };
    }

    /// <summary>Returns this network with one more generator, in the last row.</summary>
    /// <exception cref="InputException">Its bus is unknown, or a value is invalid.</exception>
    public Network AddGenerator(Generator generator) => new(this, rewired: true) { Generators = Append(Generators, generator) };

    /// <summary>Returns this network with one more branch, in the last row.</summary>
    /// <exception cref="InputException">A bus is unknown, or a value is invalid.</exception>
    public Network AddBranch(Branch branch) => new(this, rewired: true) { Branches = Append(Branches, branch) };

    /// <summary>Returns this network with one more transfer, in the last row.</summary>
    /// <exception cref="InputException">A bus is unknown, or a value is invalid.</exception>
    public Network AddTransfer(Transfer transfer) => new(this, rewired: true) { Transfers = Append(Transfers, transfer) };

    /// <summary>Returns this network with one more pool, in the last row.</summary>
    /// <exception cref="InputException">Its bus is unknown, or a value is invalid.</exception>
    public Network AddPool(Pool pool) => new(this, rewired: true) { Pools = Append(Pools, pool) };

    /// <summary>Returns this network with a pool that sells up to so many MW at a bus, and no reactive power.</summary>
    /// <exception cref="InputException">The bus is unknown, or a value is invalid.</exception>
    public Network AddPool(int bus, double pricePerMwh, double maxMw) =>
        AddPool(new Pool { Bus = bus, PricePerMwh = pricePerMwh, PMaxMw = maxMw });

    /// <summary>Returns this network with one more device.</summary>
    /// <exception cref="InputException">Its name is taken, a bus is unknown, or the device finds its own data invalid.</exception>
    public Network AddDevice(IDevice device)
    {
        ArgumentNullException.ThrowIfNull(device);
        return new Network(this, rewired: true) { Devices = Devices.Add(device) }.Checked(device);
    }

    /// <summary>Returns this network with a device in place of the one that has its name.</summary>
    /// <exception cref="InputException">No device has that name, or the new one is invalid.</exception>
    public Network WithDevice(IDevice device)
    {
        ArgumentNullException.ThrowIfNull(device);
        int position = PositionOfDevice(device.Name);

        // A device of several buses may now join them, or no longer.
        bool rewired = device.Buses.Count > 1 || !device.Buses.SequenceEqual(Devices[position].Buses)
            || !device.SuppliedBuses.SequenceEqual(Devices[position].SuppliedBuses);
        return new Network(this, rewired) { Devices = Devices.SetItem(position, device) }.Checked(device);
    }

    /// <summary>Returns this network without the device of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Network RemoveDevice(string name) => new(this, rewired: true) { Devices = Devices.RemoveAt(PositionOfDevice(name)) };

    /// <summary>For what an outage leaves of a device, which need not be valid until its neighbours have followed.</summary>
    internal Network WithDeviceUnchecked(IDevice device) =>
        new(this, rewired: true) { Devices = Devices.SetItem(PositionOfDevice(device.Name), device) };

    internal Network AddWarnings(IEnumerable<string> warnings) => new(this, rewired: false) { Warnings = Warnings.AddRange(warnings) };

    private ImmutableArray<T> Append<T>(ImmutableArray<T> elements, T element)
        where T : class
    {
        var problems = new ProblemList();
        StructureRules.Check(element, elements.Length, busPositions, problems);
        problems.ThrowIfAny();
        return elements.Add(element);
    }

    private Network Checked(IDevice device)
    {
        var problems = new ProblemList();
        StructureRules.CheckDevice(device, this, problems);
        problems.ThrowIfAny();
        return this;
    }

    private int PositionOfDevice(string name)
    {
        for (int k = 0; k < Devices.Length; k++)
        {
            if (Devices[k].Name == name)
                return k;
        }
        throw new InputException(Name, $"there is no device named '{name}'");
    }
}
