using PowerFlow.Core.Formats;
using PowerFlow.Core.Formats.Matpower.Writing;

namespace PowerFlow.Core;

public sealed partial class GridState
{
    /// <summary>Saves <see cref="ToNetwork"/> as a MATPOWER case with its result columns: flows and any prices.</summary>
    /// <param name="path">The .m file to create or replace. A failed write leaves the earlier file whole.</param>
    /// <param name="extension">Writes the network's devices.</param>
    /// <exception cref="InputException">The file cannot be written, or cannot hold one of the devices.</exception>
    public void Save(string path, ICaseExtension? extension = null) => WriterFor(extension).Save(path);

    /// <summary>Writes what <see cref="Save"/> puts in a file.</summary>
    /// <param name="writer">Takes the text, and stays open.</param>
    /// <param name="extension">Writes the network's devices.</param>
    /// <exception cref="InputException">The format cannot hold one of the devices.</exception>
    public void WriteMatpower(TextWriter writer, ICaseExtension? extension = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        WriterFor(extension).Write(writer, Network.Name);
    }

    private MatpowerWriter WriterFor(ICaseExtension? extension) => new(ToNetwork(), new ResultColumns(this), extension);
}
