using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Formats;
using PowerFlow.Core.Formats.Matpower.Writing;
using PowerFlow.Core.Formats.Psse.Writing;

namespace PowerFlow.Core.Studies.Saving;

/// <summary>Hands a network to the writer of a format. This is a study, since a device's equivalent may take a power flow.</summary>
/// <param name="network">The network, with any solution stored in it.</param>
/// <param name="state">That solution.</param>
/// <param name="extension">Writes the devices that it knows.</param>
internal sealed class CaseWriter(Network network, GridState? state, ICaseExtension? extension)
{
    public ImmutableArray<string> Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var (write, output) = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".JSON" or ".MAT" =>
                throw new InputException(path, "a network is saved as a case; give the file a name that ends in .m or .raw"),
            ".RAW" => Psse(),
            _ => Matpower(Path.GetFileNameWithoutExtension(path)),
        };
        OutputFile.Write(path, write);
        return [.. output.Warnings];
    }

    public ImmutableArray<string> WriteMatpower(TextWriter writer) => Write(writer, Matpower(network.Name));

    public ImmutableArray<string> WritePsse(TextWriter writer) => Write(writer, Psse());

    private static ImmutableArray<string> Write(TextWriter writer, (Action<TextWriter> Write, CaseOutput Output) file)
    {
        ArgumentNullException.ThrowIfNull(writer);
        file.Write(writer);
        return [.. file.Output.Warnings];
    }

    private (Action<TextWriter> Write, CaseOutput Output) Matpower(string functionName)
    {
        var output = new MatpowerOutput(network, state);
        extension?.Write(output);
        var file = new MatpowerWriter(DeviceEquivalents.Substitute(output, "a MATPOWER case"), output);
        return (writer => file.Write(writer, functionName), output);
    }

    private (Action<TextWriter> Write, CaseOutput Output) Psse()
    {
        var output = new PsseOutput(network, state);
        extension?.Write(output);
        return (new PsseWriter(DeviceEquivalents.Substitute(output, "a RAW file"), output).Write, output);
    }
}
