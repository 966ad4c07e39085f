using System.Globalization;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles.Entries;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>
/// Finds the files that a study names, relative to its own folder, and reports their problems at the field that names them.
/// </summary>
internal sealed class StudyFolder
{
    private readonly Dictionary<string, Network?> cases = [];
    private readonly Func<string, Network>? loadCase;
    private readonly string? folder;

    public StudyFolder(string studyPath, CaseOptions options) =>
        (folder, Given, Options) = (Path.GetDirectoryName(studyPath) ?? "", options, options);

    /// <summary>For a study that is given as text, which may open no file.</summary>
    public StudyFolder(Func<string, Network>? loadCase) => this.loadCase = loadCase;

    /// <summary>The caller's options, which hold for other study files too.</summary>
    public CaseOptions Given { get; } = new();

    /// <summary>The options for the cases and tables of this study.</summary>
    public CaseOptions Options { get; private set; } = new();

    public static bool IsStudyFile(string path) => Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".JSONC";

    /// <summary>Takes the study's own options where the caller gave none.</summary>
    public StudyFolder For(StudyEntry study, JsonPlace place)
    {
        Options = Given with
        {
            Conventions = Given.Conventions == default ? study.Conventions : Given.Conventions,
            Positions = Given.Positions == default ? study.Positions : Given.Positions,
            MoreFiles = [.. Given.MoreFiles, .. study.MoreFiles.Select(path => place["moreFiles"]!.Try(() => Resolve(path)))
                .OfType<string>()],
            ScenarioTime = Given.ScenarioTime ?? (study.ScenarioTime is { } text ? Time(text, place["scenarioTime"]!) : null),
            Encoding = Given.Encoding ?? (study.Encoding is { } name
                ? place["encoding"]!.Try(() => CaseOptions.EncodingNamed(name), problem => problem.Message)
                : null),
        };
        return this;
    }

    public Network? Case(string name, JsonPlace place)
    {
        if (!cases.TryGetValue(name, out Network? network))
            cases[name] = network = place.Try(() => loadCase is null ? LoadCase(name) : loadCase(name));
        return network;
    }

    public T? Open<T>(string name, JsonPlace place, Func<string, T> load) where T : class => place.Try(() => load(Resolve(name)));

    private static DateTimeOffset? Time(string text, JsonPlace place)
    {
        if (DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
            return time;
        place.Report($"is {Places.Quote(text)}; it must be written like 2030-07-15T09:30Z");
        return null;
    }

    private Network LoadCase(string name) => IsStudyFile(name)
        ? throw new InputException(name, "the case must be a grid's own file, not another study")
        : AcDcCase.Load(Resolve(name), Options);

    // A study written on Windows has to work everywhere.
    private string Resolve(string name) =>
        folder is null ? throw new InputException(Places.Quote(name), "a study that is given as text cannot name other files")
        : string.IsNullOrWhiteSpace(name) ? throw new InputException("path", "the text is empty")
        : name.Any(char.IsControl) ? throw new InputException(Places.Quote(name), "write a path with / or with doubled backslashes")
        : Path.Combine(folder, name.Trim().Replace('\\', '/'));
}
