namespace PowerFlow.Core;

/// <summary>The solved state of a device. Implementations must be immutable.</summary>
public interface IDeviceResult
{
    /// <summary>The device's name.</summary>
    string Name { get; }

    /// <summary>The power that the device generates, in MW. It counts as lost generation if an outage takes the device.</summary>
    double GenerationMw => 0;

    /// <summary>
    /// What it sends into its AC buses, for a file that cannot hold the device. Null, the default, leaves that to the buses' balances.
    /// </summary>
    IReadOnlyList<DeviceInjection>? Injections => null;

    /// <summary>Adds the result to named tables, from which it reaches JSON, CSV and reports.</summary>
    void WriteTo(ResultTables tables);
}
