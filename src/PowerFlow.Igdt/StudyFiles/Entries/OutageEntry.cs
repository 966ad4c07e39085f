using PowerFlow.Core;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>The loss of one element, or of several at once.</summary>
internal sealed record OutageEntry : LostElementEntry
{
    /// <summary>What results call it.</summary>
    public string? Name { get; init; }

    /// <summary>The elements that are lost at once, in place of a single one.</summary>
    public List<LostElementEntry>? Elements { get; init; }

    public static OutageEntry Of(Outage outage, Network network) => outage.Elements is [var only]
        ? (OutageEntry)new OutageEntry { Name = outage.Name }.Naming(only, network)
        : new() { Name = outage.Name, Elements = [.. outage.Elements.Select(element => new LostElementEntry().Naming(element, network))] };

    /// <returns>Null after a problem has been reported.</returns>
    public Outage? ToOutage(Network network, JsonPlace place)
    {
        if (place.OneOf([.. Kinds, "elements"]) is not { } given)
            return null;
        ElementId?[] found = Elements is null
            ? [Find(network, place)]
            : [.. Elements.Zip(given.Elements, (entry, at) => entry.Find(network, at))];
        if (found.Length == 0)
            given.Report("must list at least one element");
        return found.Length == 0 || found.Contains(null) ? null : Outage.Of(found.OfType<ElementId>()) with { Name = Name };
    }
}
