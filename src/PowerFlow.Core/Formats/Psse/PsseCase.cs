namespace PowerFlow.Core.Formats;

/// <summary>
/// The DC records of a PSS/E case. Taking a section makes the extension answer for it; lines in service that nobody takes are an error.
/// </summary>
public sealed class PsseCase : CaseSource
{
    private IReadOnlyList<PsseDcLine> twoTerminalLines;
    private IReadOnlyList<PsseDcLine> vscLines;

    internal PsseCase(Network network, int version, List<PsseDcLine> twoTerminalLines, List<PsseDcLine> vscLines, ReadLog log)
        : base(network, log) => (Version, this.twoTerminalLines, this.vscLines) = (version, twoTerminalLines, vscLines);

    /// <summary>The file's version, from 30 to 35.</summary>
    public int Version { get; }

    /// <summary>Hands over the two-terminal (LCC) lines, blocked ones included. A second call gives none.</summary>
    public IReadOnlyList<PsseDcLine> TakeTwoTerminalLines() => Interlocked.Exchange(ref twoTerminalLines, []);

    /// <summary>Hands over the VSC lines, those out of service included. A second call gives none.</summary>
    public IReadOnlyList<PsseDcLine> TakeVscLines() => Interlocked.Exchange(ref vscLines, []);
}
