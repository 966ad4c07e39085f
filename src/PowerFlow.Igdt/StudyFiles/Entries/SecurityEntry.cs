using System.ComponentModel.DataAnnotations;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>The outages that a dispatch must survive, and what may be done after one.</summary>
internal sealed record SecurityEntry : Section
{
    /// <summary>Outages that must all be survived.</summary>
    public List<OutageEntry>? Outages { get; init; }

    /// <summary>The path of a list of further outages: a .con, .csv, .txt or .m file.</summary>
    public string? OutageFile { get; init; }

    /// <summary>The kinds of element whose every single outage is screened; true for all kinds.</summary>
    public OutageKinds EverySingleOutage { get; init; }

    /// <summary>How far a generator may move after an outage, as a fraction of its greatest output.</summary>
    [Range(0, double.MaxValue)]
    public double RedispatchFraction { get; init; } = 0.1;

    /// <summary>Whether anybody may act after an outage.</summary>
    public SecurityMode Mode { get; init; }

    /// <summary>The rating that limits a branch after an outage.</summary>
    public RatingLevel Rating { get; init; }

    public static SecurityEntry Of(OptimalPowerFlow study) => new()
    {
        Outages = study.Outages.IsEmpty ? null : [.. study.Outages.Select(outage => OutageEntry.Of(outage, study.Network))],
        EverySingleOutage = study.ScreenedKinds,
        RedispatchFraction = study.RedispatchFraction,
        Mode = study.SecurityMode,
        Rating = study.OutageRating,
    };

    public OptimalPowerFlow ApplyTo(OptimalPowerFlow study, StudyFolder files, JsonReading reading) => study
        .WithRedispatchLimit(RedispatchFraction)
        .WithSecurityMode(Mode)
        .WithOutageRating(Rating)
        .WithOutages([.. (Outages ?? []).Select(entry => entry.ToOutage(study.Network, reading[entry])).OfType<Outage>()])
        .WithOutages(OutageFile is { } name ? Listed(name, study.Network, files, reading[this]["outageFile"]!) : [])
        .WithEverySingleOutage(EverySingleOutage);

    private static Outage[] Listed(string name, Network network, StudyFolder files, JsonPlace place) => files.Open<Outage[]>(
        name, place, path => [.. Core.OutageFile.Load(path, files.Options).In(network, files.Given.OnWarning)]) ?? [];
}
