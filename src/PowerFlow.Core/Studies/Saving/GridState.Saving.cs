using System.Collections.Immutable;
using PowerFlow.Core.Formats;
using PowerFlow.Core.Studies.Saving;

namespace PowerFlow.Core;

public sealed partial class GridState
{
    /// <summary>Saves <see cref="ToNetwork"/> as a PSS/E RAW file (.raw), or as a MATPOWER case with flows and any prices.</summary>
    /// <param name="path">The file to create or replace. A failed write leaves the earlier file whole.</param>
    /// <param name="extension">Writes the devices that it knows. Each other one goes in as its equivalent injection.</param>
    /// <returns>A warning for whatever the file does not hold as it is.</returns>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public ImmutableArray<string> Save(string path, ICaseExtension? extension = null) =>
        new CaseWriter(ToNetwork(), this, extension).Save(path);

    /// <summary>Writes what <see cref="Save"/> puts in a MATPOWER file, and returns its warnings.</summary>
    /// <param name="writer">Takes the text, and stays open.</param>
    /// <param name="extension">Writes the devices that it knows.</param>
    public ImmutableArray<string> WriteMatpower(TextWriter writer, ICaseExtension? extension = null) =>
        new CaseWriter(ToNetwork(), this, extension).WriteMatpower(writer);

    /// <summary>Writes what <see cref="Save"/> puts in a RAW file, and returns its warnings.</summary>
    /// <param name="writer">Takes the text, and stays open.</param>
    /// <param name="extension">Writes the devices that it knows.</param>
    public ImmutableArray<string> WritePsse(TextWriter writer, ICaseExtension? extension = null) =>
        new CaseWriter(ToNetwork(), this, extension).WritePsse(writer);
}
