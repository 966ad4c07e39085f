using System.Collections.Immutable;

namespace PowerFlow.Core;

/// <summary>The loss of one element, or of several at once. Outages with the same name and the same elements are equal.</summary>
public sealed record Outage
{
    /// <summary>
    /// What is lost: branches, generators, transfers, pools, loads, shunts, buses with all that is on them, devices, or parts of devices.
    /// </summary>
    public ImmutableArray<ElementId> Elements { get; init => field = value.IsDefault ? [] : [.. value.Distinct()]; } = [];

    /// <summary>What results call it, or null to call it by its elements.</summary>
    public string? Name { get; init; }

    /// <summary>The loss of these elements at once, such as a double circuit.</summary>
    public static Outage Of(params IEnumerable<ElementId> elements) => new() { Elements = [.. elements] };

    /// <summary>The loss of the branch in a 1-based row.</summary>
    public static Outage OfBranch(int row) => Of(ElementId.Branch(row));

    /// <summary>The loss of the generator in a 1-based row.</summary>
    public static Outage OfGenerator(int row) => Of(ElementId.Generator(row));

    /// <summary>The loss of a device, such as a wind farm with its link.</summary>
    public static Outage OfDevice(string name) => Of(ElementId.Device(name ?? throw new ArgumentNullException(nameof(name))));

    /// <summary>Returns this outage under a name of your own.</summary>
    public Outage Named(string name) => this with { Name = name };

    /// <summary>Whether another has the same name and the same elements, in any order.</summary>
    public bool Equals(Outage? other) =>
        other is not null && Name == other.Name && Elements.Length == other.Elements.Length && Elements.All(other.Elements.Contains);

    /// <inheritdoc/>
    public override int GetHashCode() => Elements.Aggregate(0, (hash, element) => hash ^ element.GetHashCode());

    /// <summary>Its name, or else what is lost, such as "branch 38" or "branch 4 + branch 5".</summary>
    public override string ToString() => Name ?? string.Join(" + ", Elements);

    /// <summary>The same with each element's buses, such as "branch 38 (26-30)".</summary>
    internal string NameIn(Network network) => Name ?? string.Join(" + ", Elements.Select(network.Describe));
}
