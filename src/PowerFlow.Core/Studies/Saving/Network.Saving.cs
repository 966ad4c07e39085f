using System.Collections.Immutable;
using PowerFlow.Core.Formats;
using PowerFlow.Core.Studies.Saving;

namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>Saves the network as a PSS/E RAW file if the name ends in .raw, and otherwise as a MATPOWER case.</summary>
    /// <param name="path">The file to create or replace. A failed write leaves the earlier file whole.</param>
    /// <param name="extension">Writes the devices that it knows. Each other one goes in as its equivalent injection.</param>
    /// <returns>A warning for whatever the file does not hold as it is.</returns>
    /// <exception cref="InputException">The file cannot be written, or no power flow gives a device's injection.</exception>
    public ImmutableArray<string> Save(string path, ICaseExtension? extension = null) =>
        new CaseWriter(this, null, extension).Save(path);

    /// <summary>Writes what <see cref="Save"/> puts in a MATPOWER file, and returns its warnings.</summary>
    /// <param name="writer">Takes the text, and stays open.</param>
    /// <param name="extension">Writes the devices that it knows.</param>
    public ImmutableArray<string> WriteMatpower(TextWriter writer, ICaseExtension? extension = null) =>
        new CaseWriter(this, null, extension).WriteMatpower(writer);

    /// <summary>Writes what <see cref="Save"/> puts in a RAW file, and returns its warnings.</summary>
    /// <param name="writer">Takes the text, and stays open.</param>
    /// <param name="extension">Writes the devices that it knows.</param>
    public ImmutableArray<string> WritePsse(TextWriter writer, ICaseExtension? extension = null) =>
        new CaseWriter(this, null, extension).WritePsse(writer);
}
