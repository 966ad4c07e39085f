using PowerFlow.Core.Formats;
using PowerFlow.Core.Formats.Matpower.Writing;

namespace PowerFlow.Core;

/// <summary>Writes a solved state as a MATPOWER case.</summary>
public static class SolvedCase
{
    /// <summary>Saves <see cref="GridState.ToNetwork"/> with MATPOWER's result columns: flows and, from an optimisation, prices.</summary>
    /// <param name="state">The solved state.</param>
    /// <param name="path">The .m file to create or replace. A failed write leaves the earlier file whole.</param>
    /// <param name="extension">Writes the network's devices.</param>
    /// <exception cref="InputException">The file cannot be written, or cannot hold one of the devices.</exception>
    public static void Save(this GridState state, string path, ICaseExtension? extension = null) => WriterOf(state, extension).Save(path);

    /// <summary>Writes what <see cref="Save"/> puts in a file.</summary>
    /// <param name="state">The solved state.</param>
    /// <param name="writer">Takes the text, and stays open.</param>
    /// <param name="extension">Writes the network's devices.</param>
    /// <exception cref="InputException">The format cannot hold one of the devices.</exception>
    public static void WriteMatpower(this GridState state, TextWriter writer, ICaseExtension? extension = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        WriterOf(state, extension).Write(writer, state.Network.Name);
    }

    private static MatpowerWriter WriterOf(GridState state, ICaseExtension? extension)
    {
        ArgumentNullException.ThrowIfNull(state);
        return new MatpowerWriter(state.ToNetwork(), new ResultColumns(state), extension);
    }
}
