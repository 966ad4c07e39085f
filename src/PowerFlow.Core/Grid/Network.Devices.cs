namespace PowerFlow.Core;

// Devices that carry AC between buses join their islands as branches do. Only their equations can tell which do.
public sealed partial class Network
{
    // Shared between networks with the same devices, since it depends on nothing else.
    private Lazy<(int From, int To)[]> deviceJoins;

    /// <summary>The pairs of buses, by position, that devices join. The first call builds the devices' equations.</summary>
    internal (int From, int To)[] DeviceJoins => deviceJoins.Value;

    /// <summary>The devices alone: every bus is in service and by itself, and every row is there but switched off.</summary>
    internal Network Bare() => new(this, rewired: true)
    {
        Buses = [.. Buses.Select(bus => bus with { Type = BusType.Pq, VMinPu = 0.1, VMaxPu = 10 })],
        Generators = [.. Generators.Select(generator => generator with { InService = false })],
        Branches = [.. Branches.Select(branch => branch with { InService = false })],
        Transfers = [.. Transfers.Select(transfer => transfer with { InService = false })],

        // Some devices keep no bus alive.
        Pools =
            [.. Pools, .. Devices.SelectMany(device => device.Buses).Select(bus => new Pool { Bus = bus, PricePerMwh = 0, PMaxMw = 0 })],
        deviceJoins = new(() => []),
    };

    private partial (int From, int To)[] FindDeviceJoins();
}
