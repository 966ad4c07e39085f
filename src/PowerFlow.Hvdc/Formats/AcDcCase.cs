using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Core.Formats;
using PowerFlow.Hvdc.Formats;

namespace PowerFlow.Hvdc;

/// <summary>Loads and saves case files together with their DC equipment.</summary>
public static class AcDcCase
{
    /// <summary>Reads and writes the DC equipment, for <see cref="Network.Read"/>, <see cref="Network.Parse"/> and the like.</summary>
    public static ICaseExtension Extension { get; } = new DcExtension();

    /// <summary>Loads any case with its DC equipment: MATPOWER (.m), PSS/E (.raw), or CGMES (a zip or a folder).</summary>
    /// <returns>The network. Its <see cref="Network.Warnings"/> name whatever was adjusted or left out.</returns>
    /// <exception cref="InputException">The file is missing or invalid. It lists the problems with their lines.</exception>
    public static Network Load(string path) => Network.Load(path, Extension);

    /// <summary>Loads any case file with options, such as the conventions of its AC/DC tables.</summary>
    /// <inheritdoc cref="Load(string)"/>
    public static Network Load(string path, CaseOptions options) => Network.Load(path, Extension, options);

    /// <summary>
    /// Saves a network as a PSS/E RAW file (.raw) with its DC lines, or as a MATPOWER case with the AC/DC tables. A wind farm, or a DC
    /// grid that the format cannot hold, goes in as its equivalent injection.
    /// </summary>
    /// <returns>A warning for whatever the file does not hold as it is.</returns>
    /// <exception cref="InputException">The file cannot be written, or no power flow gives a device's injection.</exception>
    public static ImmutableArray<string> Save(Network network, string path)
    {
        ArgumentNullException.ThrowIfNull(network);
        return network.Save(path, Extension);
    }

    private sealed class DcExtension : ICaseExtension
    {
        public Network Read(MatpowerCase file) => AcDcReader.Read(file);

        public Network Read(PsseCase file) => PsseDcReader.Read(file);

        public Network Read(CgmesCase file) => CgmesDcReader.Read(file);

        public void Write(MatpowerOutput file) => AcDcWriter.Write(file);

        public void Write(PsseOutput file) => PsseDcWriter.Write(file);
    }
}
