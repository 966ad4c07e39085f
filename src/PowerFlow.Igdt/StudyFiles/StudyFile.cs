using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.StudyFiles;

namespace PowerFlow.Igdt;

/// <summary>What a study file describes: a case with wind farms and pools, its horizon, outages and uncertainty. Immutable.</summary>
public sealed class StudyFile
{
    private readonly OptimalPowerFlow description;

    /// <summary>Wraps a study that was built in code, so that it can be saved.</summary>
    public StudyFile(OptimalPowerFlow study) => description = study ?? throw new ArgumentNullException(nameof(study));

    /// <summary>The case with all that the file adds to it. Its warnings say what the case holds that is not modelled.</summary>
    public Network Network => description.Network;

    /// <summary>The designs that the file lists for comparison, if any.</summary>
    public ImmutableArray<Design> Variants { get; init; } = [];

    /// <summary>The file's settings for sampling, or null if it has none.</summary>
    public SamplingOptions? Sampling { get; init; }

    /// <summary>The file's distributions of forecast errors, or null if it has none.</summary>
    public ForecastErrors? ForecastErrors { get; init; }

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
        return StudyReader.Read(json, "study", new StudyFolder(loadCase));
    }

    /// <summary>Reads a study that holds its own grid, such as the text of <see cref="ToJson"/>. It opens no file.</summary>
    /// <exception cref="InputException">The text is wrong. Every problem is listed with its line and field.</exception>
    public static StudyFile Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return StudyReader.Read(json, "study", new StudyFolder(loadCase: null));
    }

    /// <summary>The whole study, with its grid and its variants, as the text of a study file that names no other file.</summary>
    /// <exception cref="InputException">The study has a device, constraint or distribution that exists only as code.</exception>
    public string ToJson() => StudyWriter.Write(this);

    /// <summary>Saves <see cref="ToJson"/>. <see cref="Load(string)"/> gives the same study back.</summary>
    /// <param name="path">A name that ends in .json.</param>
    /// <exception cref="InputException">The study cannot be held by a file, or the file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string json = StudyFolder.IsStudyFile(path) ? ToJson() : throw new InputException(path, "a study file's name ends in .json");
        OutputFile.Write(path, writer => writer.Write(json));
    }

    /// <summary>The least-cost study, with the file's periods, outages and uncertainty. Both strategies start from it.</summary>
    public OptimalPowerFlow OptimalPowerFlow() => description;
}
