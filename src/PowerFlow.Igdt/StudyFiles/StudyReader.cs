using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles.Entries;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads a study file of format version 1. It reads on after a problem, so that one exception lists them all.</summary>
internal sealed class StudyReader(StudyFolder files, JsonReading reading)
{
    /// <param name="path">A study file or a case.</param>
    /// <param name="options">How files are read.</param>
    /// <param name="withVariants">Off for a file that is itself a variant, so that files which name each other cannot loop.</param>
    public static StudyFile Load(string path, CaseOptions options, bool withVariants) => StudyFolder.IsStudyFile(path)
        ? Read(InputFile.Read(path, options), path, new StudyFolder(path, options), withVariants)
        : new StudyFile(AcDcCase.Load(path, options).OptimalPowerFlow());

    public static StudyFile Read(string text, string source, StudyFolder files, bool withVariants = true)
    {
        using var reading = new JsonReading(text, source, StudyJson.Contract);
        if (reading.Root["formatVersion"] is { Value.ValueKind: JsonValueKind.Number } field
            && field.Value.GetDouble() != StudyEntry.Version)
        {
            // The other fields of another version would only give misleading errors.
            field.Report(Invariant($"this is format version {field.Value.GetDouble()}; this release reads version {StudyEntry.Version}"));
            reading.ThrowIfAny();
        }
        var study = Section.Read<StudyEntry>(reading.Root);
        string? undecoded = text.Contains('\uFFFD') ? InputFile.Undecoded(Texts(reading.Root)) : null;
        StudyFile? file = new StudyReader(files.For(study, reading.Root), reading).Read(study, withVariants);
        if (undecoded is not null && reading.ProblemCount > 0)
            reading.Root.Report(undecoded);
        reading.ThrowIfAny();
        if (undecoded is not null)
            files.Given.OnWarning?.Invoke($"{source}: {undecoded}");
        return file!;
    }

    private static IEnumerable<string?> Texts(JsonPlace place) => place.Value.ValueKind switch
    {
        JsonValueKind.String => [place.Value.GetString()],
        JsonValueKind.Array => place.Elements.SelectMany(Texts),
        _ => place.Members.SelectMany(Texts),
    };

    private StudyFile? Read(StudyEntry study, bool withVariants)
    {
        Equipment? equipment = new EquipmentReader(files, reading, study).Read();
        var horizon = Horizon(study);
        OptimalPowerFlow? description = Describe(study, equipment, horizon);
        if (study.Sampling is { } sampling)
            reading[sampling].Try(() => { sampling.Check(); return sampling; });

        HashSet<string> names = [];
        List<Design> designs = [];
        foreach (VariantEntry variant in withVariants ? study.Variants ?? [] : [])
        {
            if (variant.Name is not null && !names.Add(variant.Name))
                reading[variant].Report($"another variant is named {Places.Quote(variant.Name)}");
            if (Variant(variant, study, horizon) is { } design)
                designs.Add(new Design(variant.Name ?? "", design));
        }
        return description is null ? null : new StudyFile(description)
        {
            Sampling = study.Sampling,
            ForecastErrors = equipment!.Errors.Aggregate(study.ForecastErrors, (all, own) => (all ?? new()).WithFarm(own.Farm, own.Error)),
            Variants = [.. designs],
        };
    }

    private OptimalPowerFlow? Variant(VariantEntry variant, StudyEntry study, IReadOnlyList<Period> horizon)
    {
        JsonPlace place = reading[variant];
        if (variant is { Study: null, Inline: null })
            return Describe(study, new EquipmentReader(files, reading, study, variant).Read(), horizon);
        if (place.Members.Count() > 2)
            place.Report("a variant that is another study takes no other field but its name");
        if (variant.Inline is not { } inline)
            return files.Open(variant.Study!, place["study"]!, path => Load(path, files.Given, withVariants: false))?.OptimalPowerFlow();
        return Describe(inline, new EquipmentReader(files, reading, inline).Read(outer: study), Horizon(inline));
    }

    private List<Period> Horizon(StudyEntry study)
    {
        if (study.Profile is not { } name)
            return study.Periods ?? [];
        JsonPlace place = reading[study]["profile"]!;
        if (study.Periods is not null)
            place.Report("give either periods or a profile, not both");
        return study.Periods ?? files.Open(name, place, path => Profile.Load(path, files.Options).ToList()) ?? [];
    }

    /// <returns>Null after a problem has been reported.</returns>
    private OptimalPowerFlow? WithSeries(OptimalPowerFlow study, StudyEntry entry, double loadScale)
    {
        TimeSeries?[] all = [.. (entry.Series ?? []).Select(series => series.Read(study.Network, files, reading[series]))];
        return all.Contains(null) ? null : study.WithSeries(all.Select(series =>
            series!.Sets is SeriesQuantity.AreaLoadMw or SeriesQuantity.LoadMw && loadScale != 1 ? series.Scale(loadScale) : series));
    }

    /// <returns>Null after a problem has been reported.</returns>
    private OptimalPowerFlow? Describe(StudyEntry entry, Equipment? equipment, IReadOnlyList<Period> horizon)
    {
        if (equipment is null)
            return null;
        OptimalPowerFlow study = (entry.Name is null ? equipment.Network : equipment.Network.WithName(entry.Name)).OptimalPowerFlow();
        foreach (Period period in entry.Periods ?? [])
            reading[period].Try(() => study.WithPeriods(period), problem => problem.Message);

        // Equipment that was left out would only be missed again.
        if (reading.ProblemCount > 0)
            return null;
        JsonPlace place = reading[entry];
        study = (entry.Linear ? study.Linear() : study).WithControls(entry.Controls);
        Apply("periods", () => horizon.Count > 0 ? study.WithPeriods(horizon) : study);
        Apply("series", () => WithSeries(study, entry, equipment.LoadScale));
        if ((entry.From is not null || entry.Hours is not null) && (entry.Series is null or [] || study.Stretch is not null))
            Apply(entry.From is null ? "hours" : "from", () => study.WithStretch(From(), entry.Hours));
        Apply("rampFractionPerHour", () => study.WithRampLimit(entry.RampFractionPerHour));
        Apply("rampsFromCase", () => study.WithRampsFromCase(entry.RampsFromCase));
        Apply("valueOfLostLoadPerMwh", () => study.WithValueOfLostLoad(entry.ValueOfLostLoadPerMwh));
        Apply("reserves", () => study.WithReserves(entry.Reserves ?? []));
        Apply("security", () => entry.Security?.ApplyTo(study, files, reading));
        Apply("solver", () => entry.Solver?.ApplyTo(study));
        Apply("uncertainty", () => study.WithUncertainty(equipment.Uncertainty));
        return study;

        DateTime? From() => entry.From is { } text ? TimeSeries.ParseTime(text) : null;

        void Apply(string field, Func<OptimalPowerFlow?> change) => study = (place[field] ?? place).Try(change) ?? study;
    }
}
