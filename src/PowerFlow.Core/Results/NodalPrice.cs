using System.Collections.Immutable;
using System.Text.Json.Serialization;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core;

/// <summary>A bus's price of active power in three parts that add up to it, each per MWh.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record NodalPrice
{
    // Reactive power is free at a bus where it costs less than this fraction of the dearest active power.
    private const double FreeOfCharge = 1e-5;

    internal NodalPrice()
    {
    }

    /// <summary>The bus number.</summary>
    public int Bus { get; internal init; }

    /// <summary>The whole price, which is <see cref="BusResult.PricePerMwh"/>.</summary>
    public double TotalPerMwh { get; internal init; }

    /// <summary>The price at the reference bus of its island.</summary>
    public double EnergyPerMwh { get; internal init; }

    /// <summary>
    /// The energy price times the AC losses that one more MW from the reference to this bus adds. 0 in the linear model, and NaN if the
    /// branches alone could not carry it.
    /// </summary>
    public double LossPerMwh { get; internal init; }

    /// <summary>The rest: what the binding limits on flows, angles and voltages add, before and after outages.</summary>
    public double CongestionPerMwh => TotalPerMwh - EnergyPerMwh - LossPerMwh;

    internal static ImmutableArray<NodalPrice> Of(GridState state)
    {
        if (!state.HasPrices)
            return [];
        var (network, topology) = (state.Network, state.Network.Topology);
        double[] energy = Array.ConvertAll(
            topology.Islands, island => island.IsSupplied ? state.Bus(network.Buses[island.Reference].Id).PricePerMwh : double.NaN);
        double[]? losses = state.IsLinear ? new double[network.Buses.Length] : Losses(state);
        return
        [
            .. from bus in state.Buses
               let k = network.PositionOf(bus.Id)
               select new NodalPrice
               {
                   Bus = bus.Id,
                   TotalPerMwh = bus.PricePerMwh,
                   EnergyPerMwh = energy[topology.IslandOf[k]],
                   LossPerMwh = energy[topology.IslandOf[k]] * (losses?[k] ?? double.NaN),
               },
        ];
    }

    /// <summary>A source that has reactive power to spare keeps its voltage, and the prices show which have.</summary>
    private static double[]? Losses(GridState state)
    {
        var network = state.Network;
        HashSet<int> sources =
        [
            .. state.Generators.Select(unit => unit.Bus), .. state.Pools.Select(pool => pool.Bus),
            .. state.Transfers.SelectMany(link => new[] { link.FromBus, link.ToBus }),
            .. network.Devices.SelectMany(device => device.Buses),
            .. state.Controls.Where(control => control.ElementId.Kind == ElementKind.Shunt).Select(control => control.ElementId.Number),
        ];
        int count = network.Buses.Length;
        var (at, factors, isHeld) = (new StartingVoltages(new double[count], new double[count]), new double[count], new bool[count]);
        double free = FreeOfCharge * state.Buses.Max(bus => Math.Abs(bus.PricePerMwh));
        foreach (var bus in state.Buses)
        {
            int k = network.PositionOf(bus.Id);
            (at.Vm[k], at.Va[k], factors[k]) = (bus.VmPu, double.DegreesToRadians(bus.VaDeg), bus.LoadFactor);
            isHeld[k] = sources.Contains(bus.Id) && Math.Abs(bus.PricePerMvarh) <= free;
        }
        return MarginalLosses.Of(ControlResult.Settled(state), at, factors, isHeld);
    }
}
