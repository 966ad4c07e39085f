using System.Numerics;
using PowerFlow.Common;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Formats;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Saving;

/// <summary>Replaces the devices that a file cannot hold by generators with a fixed output, one for each bus that they feed.</summary>
internal static class DeviceEquivalents
{
    /// <summary>The network to write. The injections are those of the solution or, without one, of a power flow.</summary>
    /// <exception cref="InputException">No power flow says what such a device injects.</exception>
    public static Network Substitute(CaseOutput output, string format)
    {
        var network = output.Network;
        IDevice[] replaced = [.. network.Devices.Where(device => !output.WrittenDevices.Contains(device.Name))];
        if (replaced.Length == 0)
            return network;
        var state = output.State ?? Flow(network, out _) ?? Flow(OnStiffBuses(network), out string cause) ?? throw new InputException(
            Prose.Some("device", "devices", [.. replaced.Select(device => $"'{device.Name}'")]),
            $"{format} can hold only the injection, and no power flow gives that ({cause}); save a solved state instead");

        var injections = Injections(state, replaced);
        var builder = network.ToBuilder();
        foreach (var device in replaced)
        {
            builder.Devices.Remove(device);
            foreach (var (bus, pMw, qMvar) in injections[device.Name])
            {
                double vmPu = state.IsLinear ? StartingVoltages.StoredVm(network.Bus(bus)) : state.Bus(bus).VmPu;
                var unit = new Generator { Bus = bus, Name = device.Name, PMw = pMw, PMinMw = pMw, PMaxMw = pMw, QMvar = qMvar };
                FixedUnits.Add(builder, network.PositionOf(bus), unit with { VoltageSetpointPu = vmPu });
            }
            string[] parts =
                [.. injections[device.Name].Select(at => Invariant($"{at.PMw:0.##} MW and {at.QMvar:0.##} Mvar at bus {at.Bus}"))];
            output.Warn($"'{device.Name}' has no place in {format}, so " + (parts.Length > 0
                ? $"it is written as its equivalent injection: {Prose.Some(parts)}"
                : "it is left out; any power of its own reaches the grid in another device's injection"));
        }
        return builder.Build();
    }

    private static GridState? Flow(Network network, out string cause)
    {
        try
        {
            var result = network.LoadFlow().Solve();
            cause = result.Message;
            return result.IsSolved ? result.State : null;
        }
        catch (InputException error)
        {
            cause = error.Problems[0].Message;
            return null;
        }
    }

    /// <summary>For a case whose schedule has no power flow: the devices alone, between sources that hold the stored voltages.</summary>
    private static Network OnStiffBuses(Network network)
    {
        var builder = network.Bare().ToBuilder();
        foreach (var (k, bus) in network.Buses.Index())
        {
            builder.Buses[k] = bus with { Type = bus.InService ? BusType.Reference : bus.Type };
            builder.AddGenerator(new Generator { Bus = bus.Id, VoltageSetpointPu = StartingVoltages.StoredVm(bus) });
        }
        return builder.Build();
    }

    /// <summary>What each device reports. One that reports nothing is given what its buses lack for a balance.</summary>
    private static ILookup<string, DeviceInjection> Injections(GridState state, IDevice[] replaced)
    {
        var lacking = Lacking(state);
        List<(string Name, int Bus, Complex Mva)> all = [];
        foreach (var result in state.Devices)
        {
            foreach (var (bus, pMw, qMvar) in result.Injections ?? [])
            {
                all.Add((result.Name, bus, new Complex(pMw, qMvar)));
                lacking[bus] -= all[^1].Mva;
            }
        }
        var silent = state.Devices.Where(result => result.Injections is null).Select(result => result.Name).ToHashSet();
        foreach (var device in replaced.Where(device => silent.Contains(device.Name)))
        {
            foreach (int bus in device.Buses)
            {
                if (lacking.Remove(bus, out var mva))
                    all.Add((device.Name, bus, state.IsLinear ? mva.Real : mva));
            }
        }
        return all.AggregateBy(at => (at.Name, at.Bus), Complex.Zero, (sum, at) => sum + at.Mva)
            .ToLookup(at => at.Key.Name, at => new DeviceInjection(at.Key.Bus, at.Value.Real, at.Value.Imaginary));
    }

    /// <summary>The power that each bus must get from devices, in MVA.</summary>
    private static Dictionary<int, Complex> Lacking(GridState state)
    {
        var lacking = state.Buses.ToDictionary(bus => bus.Id, bus => new Complex(bus.LoadMw, bus.LoadMvar)
            + bus.VmPu * bus.VmPu * new Complex(state.Network.Bus(bus.Id).ShuntMw, -state.Network.Bus(bus.Id).ShuntMvar));
        foreach (var branch in state.Branches)
        {
            lacking[branch.FromBus] += new Complex(branch.PFromMw, branch.QFromMvar);
            lacking[branch.ToBus] += new Complex(branch.PToMw, branch.QToMvar);
        }
        foreach (var line in state.Transfers)
        {
            lacking[line.FromBus] += new Complex(line.SentMw, -line.QFromMvar);
            lacking[line.ToBus] -= new Complex(line.ReceivedMw, line.QToMvar);
        }
        foreach (var unit in state.Generators)
            lacking[unit.Bus] -= new Complex(unit.PMw, unit.QMvar);
        foreach (var pool in state.Pools)
            lacking[pool.Bus] -= new Complex(pool.PMw, pool.QMvar);
        return lacking;
    }
}
