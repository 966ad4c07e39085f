namespace PowerFlow.Core.Formats;

/// <summary>
/// The three lines of a two-terminal or VSC DC record, with their fields where version 33 has them, whatever the version.
/// </summary>
public sealed class PsseDcLine
{
    internal PsseDcLine(PsseRecord header, PsseRecord first, PsseRecord second) => (Header, First, Second) = (header, first, second);

    /// <summary>The first line: NAME, MDC, RDC and so on.</summary>
    public PsseRecord Header { get; }

    /// <summary>The rectifier, or a VSC line's first converter.</summary>
    public PsseRecord First { get; }

    /// <summary>The inverter, or a VSC line's second converter.</summary>
    public PsseRecord Second { get; }
}
