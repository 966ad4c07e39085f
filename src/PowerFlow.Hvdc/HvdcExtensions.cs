using System.Collections.Immutable;
using PowerFlow.Core;

namespace PowerFlow.Hvdc;

/// <summary>Adds wind farms and DC grids to a network, changes them, and lists them and their results.</summary>
public static class HvdcExtensions
{
    /// <summary>Returns the network with a wind farm that feeds a bus. Its capacity and forecast are in MW.</summary>
    /// <param name="network">The network.</param>
    /// <param name="name">The farm's name, unique among the network's devices.</param>
    /// <param name="bus">The number of the bus where its power enters the grid.</param>
    /// <param name="capacityMw">The installed capacity, in MW.</param>
    /// <param name="forecastMw">The forecast of the available power, in MW.</param>
    /// <param name="configure">Changes anything else, as in <c>farm => farm.ViaLcc()</c>.</param>
    /// <exception cref="InputException">The name is taken, the bus is unknown, or a value is invalid.</exception>
    public static Network AddWindFarm(
        this Network network, string name, int bus, double capacityMw, double forecastMw, Func<WindFarm, WindFarm>? configure = null) =>
        Add(network, new WindFarm { Name = name, Bus = bus, CapacityMw = capacityMw, ForecastMw = forecastMw }, configure);

    /// <summary>Returns the network with a wind farm that feeds an offshore hub, which a converter of a DC grid must serve.</summary>
    /// <param name="network">The network.</param>
    /// <param name="name">The farm's name, unique among the network's devices.</param>
    /// <param name="hub">The hub, which other farms may share.</param>
    /// <param name="capacityMw">The installed capacity, in MW.</param>
    /// <param name="forecastMw">The forecast of the available power, in MW.</param>
    /// <param name="configure">Changes anything else.</param>
    /// <exception cref="InputException">The name is taken, or a value is invalid.</exception>
    public static Network AddWindFarmAtHub(
        this Network network, string name, OffshoreHub hub, double capacityMw, double forecastMw,
        Func<WindFarm, WindFarm>? configure = null) =>
        Add(network, new WindFarm { Name = name, Hub = hub, CapacityMw = capacityMw, ForecastMw = forecastMw }, configure);

    /// <summary>Returns the network with a DC grid.</summary>
    /// <exception cref="InputException">The name is taken, a bus is unknown, or a value is invalid.</exception>
    public static Network AddDcGrid(this Network network, DcGrid grid) => Add(network, grid, null);

    /// <summary>Returns the network with one wind farm changed, as in <c>farm => farm with { ForecastMw = 650 }</c>.</summary>
    /// <exception cref="InputException">There is no such farm, or the changed one is invalid.</exception>
    public static Network WithWindFarm(this Network network, string name, Func<WindFarm, WindFarm> change) =>
        Change(network, network.WindFarms(), "wind farm", name, change);

    /// <summary>Returns the network with every wind farm changed, as in <c>farm => farm.ViaVsc()</c>.</summary>
    /// <exception cref="InputException">A changed farm is invalid.</exception>
    public static Network WithWindFarms(this Network network, Func<WindFarm, WindFarm> change) =>
        network.WindFarms().Aggregate(network, (changed, farm) => Replace(changed, farm, "wind farm", change));

    /// <summary>Returns the network with one DC grid changed.</summary>
    /// <exception cref="InputException">There is no such grid, or the changed one is invalid.</exception>
    public static Network WithDcGrid(this Network network, string name, Func<DcGrid, DcGrid> change) =>
        Change(network, network.DcGrids(), "DC grid", name, change);

    /// <summary>The network's wind farms, in the order they were added.</summary>
    public static ImmutableArray<WindFarm> WindFarms(this Network network) => DevicesOf<WindFarm>(network);

    /// <summary>The network's DC grids, in the order they were added. The links of wind farms are not among them.</summary>
    public static ImmutableArray<DcGrid> DcGrids(this Network network) => DevicesOf<DcGrid>(network);

    /// <summary>The solved wind farms, in the network's order.</summary>
    public static ImmutableArray<WindFarmResult> WindFarms(this GridState state) => ResultsOf<WindFarmResult>(state);

    /// <summary>The solved DC grids, in the network's order. The links of wind farms are not among them.</summary>
    public static ImmutableArray<DcGridResult> DcGrids(this GridState state) => ResultsOf<DcGridResult>(state);

    private static ImmutableArray<T> ResultsOf<T>(GridState state)
        where T : IDeviceResult
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.DevicesOf<T>();
    }

    private static ImmutableArray<T> DevicesOf<T>(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return [.. network.Devices.OfType<T>()];
    }

    private static Network Add<T>(Network network, T device, Func<T, T>? configure)
        where T : IDevice
    {
        ArgumentNullException.ThrowIfNull(network);
        return network.AddDevice(configure is null ? device : configure(device));
    }

    private static Network Change<T>(Network network, ImmutableArray<T> devices, string kind, string name, Func<T, T> change)
        where T : class, IDevice
    {
        ArgumentNullException.ThrowIfNull(change);
        var old = devices.FirstOrDefault(device => device.Name == name)
            ?? throw new InputException(network.Name, $"there is no {kind} named '{name}'");
        return Replace(network, old, kind, change);
    }

    private static Network Replace<T>(Network network, T old, string kind, Func<T, T> change)
        where T : class, IDevice
    {
        ArgumentNullException.ThrowIfNull(change);
        var changed = change(old);
        return changed?.Name == old.Name
            ? network.WithDevice(changed)
            : throw new InputException($"{kind} {old.Name}", "a change must keep its name");
    }
}
