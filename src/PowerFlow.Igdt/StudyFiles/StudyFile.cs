using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles;

namespace PowerFlow.Igdt;

/// <summary>What a study file describes: a case with wind farms and pools, its horizon, outages and uncertainty. Immutable.</summary>
public sealed class StudyFile
{
    private readonly OptimalPowerFlow description;

    internal StudyFile(OptimalPowerFlow description) => this.description = description;

    /// <summary>The case with all that the file adds to it. Its warnings say what the case holds that is not modelled.</summary>
    public Network Network => description.Network;

    /// <summary>The designs that the file lists for comparison, if any.</summary>
    public ImmutableArray<Design> Variants { get; internal init; } = [];

    /// <summary>The file's settings for sampling, or null if it has none.</summary>
    public SamplingOptions? Sampling { get; internal init; }

    /// <summary>The file's distributions of forecast errors, or null if it has none.</summary>
    public ForecastErrors? ForecastErrors { get; internal init; }

    /// <summary>Loads a study file (.json), or a MATPOWER (.m) or PSS/E (.raw) case as a study with nothing added.</summary>
    /// <exception cref="InputException">A file is missing or wrong. Every problem is listed with its line and field.</exception>
    public static StudyFile Load(string path) => Load(path, new CaseOptions());

    /// <summary>Loads a study file or a case, with options for reading the cases.</summary>
    /// <exception cref="InputException">A file is missing or wrong. Every problem is listed with its line and field.</exception>
    public static StudyFile Load(string path, CaseOptions options)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(options);
        return StudyReader.Load(path, options, withVariants: true);
    }

    /// <summary>Reads a study from text. It opens no file itself, so it suits text that others supply; it cannot name a profile.</summary>
    /// <param name="json">The text of a study file.</param>
    /// <param name="loadCase">Gives the network that the field "case" names, or throws an <see cref="InputException"/>.</param>
    /// <exception cref="InputException">The text is wrong. Every problem is listed with its line and field.</exception>
    public static StudyFile Parse(string json, Func<string, Network> loadCase)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(loadCase);
        return new StudyReader(new StudyFolder(loadCase), new JsonReading("study")).Read(json);
    }

    /// <summary>The least-cost study, with the file's periods, outages and uncertainty. Both strategies start from it.</summary>
    public OptimalPowerFlow OptimalPowerFlow() => description;
}
