using PowerFlow.Core.Modeling;

namespace PowerFlow.Core;

/// <summary>Equipment that brings its own equations, such as a wind farm or a DC grid. Implementations must be immutable.</summary>
public interface IDevice
{
    /// <summary>The name by which results, outages and messages know the device; unique in its network.</summary>
    string Name { get; }

    /// <summary>The numbers of the AC buses that the device connects to.</summary>
    IReadOnlyList<int> Buses { get; }

    /// <summary>
    /// Those of its <see cref="Buses"/> that it keeps alive by itself: all by default. Others are dead on an island without load or supply.
    /// </summary>
    IReadOnlyList<int> SuppliedBuses => Buses;

    /// <summary>
    /// Whether the device and its <see cref="DeviceReader"/> ignore the buses' loads, and the reader can read one solution after another.
    /// If all devices say so, a session does not call <see cref="AddTo"/> again when only loads change.
    /// </summary>
    bool IsIndependentOfLoads => false;

    /// <summary>The parts in service that can trip alone, such as "converter 2". None by default.</summary>
    IEnumerable<string> Parts => [];

    /// <summary>What its user calls one of the <see cref="Parts"/>, so that an outage list can name it; null if it has no name.</summary>
    string? NameOfPart(string part) => null;

    /// <summary>Returns this device after one of its <see cref="Parts"/> has tripped.</summary>
    IDevice Without(string part) => throw new NotSupportedException($"{Name} lists parts, so it must say what is left without one.");

    /// <summary>
    /// What is left of the device in a network from which an outage has taken buses or devices: this very instance if it is unharmed, or
    /// null if it is lost. By default it is lost with any of its buses, or if it is no longer valid.
    /// </summary>
    IDevice? RemainingIn(Network network) => Buses.All(bus => network.Bus(bus).InService) && !Validate(network).Any() ? this : null;

    /// <summary>Lists what is wrong with the device's data. Its <see cref="Buses"/> are known to exist in the network.</summary>
    IEnumerable<InputProblem> Validate(Network network) => [];

    /// <summary>Adds the device's variables and equations to one operating point. A study calls this once for each of its points.</summary>
    /// <returns>How to read the device's result once the point is solved.</returns>
    DeviceReader AddTo(OperatingPoint point);

    /// <summary>Returns this device with the set-points at which a power flow reproduces one of its results.</summary>
    IDevice WithSetpoints(IDeviceResult result) => this;
}
