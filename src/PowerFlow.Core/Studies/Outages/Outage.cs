using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>The loss of one element. Two outages of the same element are equal.</summary>
public sealed record Outage
{
    private Outage(OutageKinds kind, int row, string? deviceName) => (Kind, Row, DeviceName) = (kind, row, deviceName);

    /// <summary>The one kind of element that is lost.</summary>
    public OutageKinds Kind { get; }

    /// <summary>The 1-based row of the branch or generator, or 0 for a device.</summary>
    public int Row { get; }

    /// <summary>The name of the device, or null for a branch or generator.</summary>
    public string? DeviceName { get; }

    /// <summary>The loss of the branch in a 1-based row.</summary>
    public static Outage OfBranch(int row) => new(OutageKinds.Branches, row, null);

    /// <summary>The loss of the generator in a 1-based row.</summary>
    public static Outage OfGenerator(int row) => new(OutageKinds.Generators, row, null);

    /// <summary>The loss of a device, such as a wind farm with its link.</summary>
    public static Outage OfDevice(string name) => new(OutageKinds.Devices, 0, name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>The element that is lost, such as "branch 38".</summary>
    public override string ToString() => DeviceName ?? Invariant($"{(Kind == OutageKinds.Branches ? "branch" : "generator")} {Row}");
}
