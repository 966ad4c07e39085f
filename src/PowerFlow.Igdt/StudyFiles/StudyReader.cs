using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads a study file of format version 1. It reads on after a problem, so that one exception lists them all.</summary>
internal sealed class StudyReader(StudyFolder files, JsonReading reading)
{
    private const int Version = 1;
    private const int MostVariants = 100;

    /// <summary>Off for a file that is itself loaded as a variant, so that files which name each other cannot loop.</summary>
    public bool ReadsVariants { get; init; } = true;

    public static StudyFile Load(string path, CaseOptions options, bool withVariants) => StudyFolder.IsStudyFile(path)
        ? new StudyReader(new StudyFolder(path, options), new JsonReading(path)) { ReadsVariants = withVariants }
            .Read(TextFile.Read(path))
        : new StudyFile(AcDcCase.Load(path, options).OptimalPowerFlow());

    public StudyFile Read(string text)
    {
        StudyFile? study = reading.Root(text).Object(ReadStudy);
        reading.ThrowIfAny();
        return study!;
    }

    private StudyFile? ReadStudy(JsonObject root)
    {
        root["$schema"]?.Text();
        if (root["formatVersion"] is { } field && field.Integer() is { } version and not Version)
        {
            // The other fields of another version would only give misleading errors.
            field.Report(Invariant($"this is format version {version}; this release reads version {Version}"));
            reading.ThrowIfAny();
        }

        string? name = root["name"]?.Text();
        root.Required("case");
        StudyGrid grid = GridReader.Read(key => root[key], files, reading);
        var withHorizon = HorizonReader.Read(root, files);
        OptimalPowerFlow? opf = Describe(grid);
        SamplingOptions? sampling = root["sampling"]?.Object(SamplingReader.Options);
        ForecastErrors? errors = grid.Farms.Where(entry => entry.Error is not null).Aggregate(
            root["forecastErrors"]?.Object(SamplingReader.Errors), (all, entry) => (all ?? new()).WithFarm(entry.Farm.Name, entry.Error!));

        HashSet<string> names = [];
        List<Design> variants = root["variants"] is { } list && ReadsVariants ? list.Objects(Variant, MostVariants) : [];
        return opf is null ? null : new StudyFile(opf) { Sampling = sampling, ForecastErrors = errors, Variants = [.. variants] };

        OptimalPowerFlow? Describe(StudyGrid design)
        {
            var withSecurity = root["security"]?.Object(json => SecurityReader.Read(json, design)) ?? (same => same);
            if (!design.IsWhole)
                return null;
            Network network = name is null ? design.Network! : design.Network!.WithName(name);
            return withSecurity(withHorizon(network.OptimalPowerFlow())).WithUncertainty(design.Uncertainty);
        }

        Design? Variant(JsonObject json)
        {
            string? title = json.Required("name")?.Text();
            if (title is not null && !names.Add(title))
                json.Self.Report($"another variant is named {Places.Quote(title)}");
            OptimalPowerFlow? design = json["study"] is { } path
                ? files.Open(path, file => Load(file, files.Options, withVariants: false))?.OptimalPowerFlow()
                : Describe(WithLinks(GridReader.Read(key => json[key] ?? root[key], files, reading), json["link"]));
            return title is null || design is null ? null : new Design(title, design);
        }
    }

    /// <summary>Gives every farm that has a link the variant's link, which inherits what it leaves out.</summary>
    private static StudyGrid WithLinks(StudyGrid grid, JsonField? link)
    {
        if (link is null)
            return grid;
        WindFarm[] linked = [.. grid.Farms.Select(entry => entry.Farm).Where(farm => farm.Link is not null)];
        if (linked.Length == 0 && grid.IsWhole)
            link.Report("no wind farm has a link for this one to replace");
        foreach (WindFarm farm in linked)
        {
            if (link.Object(json => LinkReader.Read(json, farm.Link)) is { } replacement && grid is { IsWhole: true, Network: { } network })
                grid = grid with { Network = link.Try(() => network.WithDevice(farm.Via(replacement))) ?? network };
        }
        return grid;
    }
}
