namespace PowerFlow.Core.Formats;

/// <summary>Collects the DC records that an <see cref="ICaseExtension"/> adds to a PSS/E file, with the fields of version 33.</summary>
public sealed class PsseOutput : CaseOutput
{
    internal PsseOutput(Network network, GridState? state) : base(network, state)
    {
    }

    internal List<PsseField[]> TwoTerminalLines { get; } = [];

    internal List<PsseField[]> VscLines { get; } = [];

    /// <summary>Adds the three lines of a two-terminal (LCC) record.</summary>
    public void AddTwoTerminalLine(IEnumerable<PsseField> header, IEnumerable<PsseField> rectifier, IEnumerable<PsseField> inverter) =>
        TwoTerminalLines.AddRange([[.. header], [.. rectifier], [.. inverter]]);

    /// <summary>Adds the three lines of a VSC record.</summary>
    public void AddVscLine(IEnumerable<PsseField> header, IEnumerable<PsseField> first, IEnumerable<PsseField> second) =>
        VscLines.AddRange([[.. header], [.. first], [.. second]]);
}
