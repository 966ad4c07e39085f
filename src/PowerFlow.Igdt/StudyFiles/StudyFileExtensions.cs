using PowerFlow.Core;

namespace PowerFlow.Igdt;

/// <summary>Saves studies that were built in code.</summary>
public static class StudyFileExtensions
{
    /// <summary>Saves the study with its grid as one study file, which <see cref="StudyFile.Load(string)"/> gives back.</summary>
    /// <param name="study">The study. Its logger, progress and threads belong to a run and are not saved.</param>
    /// <param name="path">A name that ends in .json.</param>
    /// <exception cref="InputException">It has a device or constraint that exists only as code, or the file cannot be written.</exception>
    public static void Save(this OptimalPowerFlow study, string path) => new StudyFile(study).Save(path);
}
