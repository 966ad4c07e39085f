using System.ComponentModel.DataAnnotations;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>The outages that a dispatch must survive, and what may be done after one.</summary>
internal sealed record SecurityEntry : Section
{
    /// <summary>Outages that must all be survived.</summary>
    public List<OutageEntry>? Outages { get; init; }

    /// <summary>The kinds of element whose every single outage is screened; true for all kinds.</summary>
    public OutageKinds EverySingleOutage { get; init; }

    /// <summary>How far a generator may move after an outage, as a fraction of its greatest output.</summary>
    [Range(0, double.MaxValue)]
    public double RedispatchFraction { get; init; } = 0.1;

    public static SecurityEntry Of(OptimalPowerFlow study) => new()
    {
        Outages = study.Outages.IsEmpty ? null : [.. study.Outages.Select(outage => OutageEntry.Of(outage, study.Network))],
        EverySingleOutage = study.ScreenedKinds,
        RedispatchFraction = study.RedispatchFraction,
    };

    public OptimalPowerFlow ApplyTo(OptimalPowerFlow study, JsonReading reading) => study
        .WithRedispatchLimit(RedispatchFraction)
        .WithOutages([.. (Outages ?? []).Select(entry => entry.ToOutage(study.Network, reading[entry])).OfType<Outage>()])
        .WithEverySingleOutage(EverySingleOutage);
}

/// <summary>The loss of one element.</summary>
internal sealed record OutageEntry
{
    /// <summary>A branch's row, name or id.</summary>
    public Reference? Branch { get; init; }

    /// <summary>A generator's row, name or id.</summary>
    public Reference? Generator { get; init; }

    /// <summary>A wind farm's name.</summary>
    public string? WindFarm { get; init; }

    /// <summary>A DC grid's name.</summary>
    public string? DcGrid { get; init; }

    public static OutageEntry Of(Outage outage, Network network) => outage.Kind switch
    {
        OutageKinds.Branches => new() { Branch = new(outage.Row) },
        OutageKinds.Generators => new() { Generator = new(outage.Row) },
        _ when network.WindFarms().Any(farm => farm.Name == outage.DeviceName) => new() { WindFarm = outage.DeviceName },
        _ => new() { DcGrid = outage.DeviceName },
    };

    /// <returns>Null after a problem has been reported.</returns>
    public Outage? ToOutage(Network network, JsonPlace place)
    {
        if (place.OneOf("branch", "generator", "windFarm", "dcGrid") is not { } given)
            return null;
        var elements = new ElementFinder(network);
        if (Branch is not null)
            return elements.Find(given, ElementKind.Branch) is { } branch ? Outage.OfBranch(branch.Number) : null;
        if (Generator is not null)
            return elements.Find(given, ElementKind.Generator) is { } generator ? Outage.OfGenerator(generator.Number) : null;
        string? name = WindFarm is not null
            ? given.NameAmong([.. network.WindFarms().Select(farm => farm.Name)], "wind farm")
            : given.NameAmong([.. network.DcGrids().Select(grid => grid.Name)], "DC grid");
        return name is null ? null : Outage.OfDevice(name);
    }
}
