using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>
/// Finds the files that a study names, relative to its own folder, and reports their problems at the field that names them.
/// </summary>
internal sealed class StudyFolder
{
    private readonly Dictionary<string, Network?> cases = [];
    private readonly Func<string, Network> loadCase;
    private readonly string? folder;

    public StudyFolder(string studyPath, CaseOptions options)
    {
        Options = options;
        folder = Path.GetDirectoryName(studyPath) ?? "";
        loadCase = name => IsStudyFile(name)
            ? throw new InputException(name, "the case must be a MATPOWER or PSS/E file, not another study")
            : AcDcCase.Load(Resolve(name), options);
    }

    /// <summary>For a study that is given as text, which may open no file.</summary>
    public StudyFolder(Func<string, Network> loadCase) => this.loadCase = loadCase;

    public CaseOptions Options { get; } = new();

    public static bool IsStudyFile(string path) => Path.GetExtension(path).ToUpperInvariant() is ".JSON" or ".JSONC";

    public Network? Case(JsonField field)
    {
        if (field.Text() is not { } name)
            return null;
        if (!cases.TryGetValue(name, out Network? network))
            cases[name] = network = field.Try(() => loadCase(name));
        return network;
    }

    public T? Open<T>(JsonField field, Func<string, T> load) where T : class =>
        field.Text() is { } name ? field.Try(() => load(Resolve(name))) : null;

    // A study written on Windows has to work everywhere.
    private string Resolve(string name) =>
        folder is null ? throw new InputException(Places.Quote(name), "a study that is given as text cannot name other files")
        : name.Any(char.IsControl) ? throw new InputException(Places.Quote(name), "write a path with / or with doubled backslashes")
        : Path.Combine(folder, name.Trim().Replace('\\', '/'));
}
