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

    /// <summary>Branches, generators and devices.</summary>
    All = Branches | Generators | Devices,
}
