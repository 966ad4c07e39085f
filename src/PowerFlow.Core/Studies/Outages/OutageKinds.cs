namespace PowerFlow.Core;

/// <summary>The kinds of element that can be lost.</summary>
[Flags]
public enum OutageKinds
{
    /// <summary>No kind.</summary>
    None = 0,

    /// <summary>AC lines and transformers.</summary>
    Branches = 1,

    /// <summary>Generators.</summary>
    Generators = 2,

    /// <summary>Devices, such as a wind farm with its link.</summary>
    Devices = 4,

    /// <summary>The parts of devices that can trip alone, such as the converters and lines of a DC grid.</summary>
    DeviceParts = 8,

    /// <summary>Controllable transfers, such as MATPOWER's DC lines.</summary>
    Transfers = 16,

    /// <summary>All of these.</summary>
    All = Branches | Generators | Devices | DeviceParts | Transfers,
}
