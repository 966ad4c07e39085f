namespace PowerFlow.Hvdc;

/// <summary>The impedance of a station's transformer or phase reactor, in p.u. on the network's base.</summary>
public sealed record SeriesImpedance
{
    /// <summary>Describes an impedance by its resistance and reactance, in p.u. on the network's base.</summary>
    public SeriesImpedance(double resistancePu, double reactancePu) => (ResistancePu, ReactancePu) = (resistancePu, reactancePu);

    /// <summary>The resistance, in p.u.</summary>
    public double ResistancePu { get; }

    /// <summary>The reactance, in p.u.</summary>
    public double ReactancePu { get; }

    /// <summary>The impedance, or null if it is zero and so joins its two nodes into one.</summary>
    internal static SeriesImpedance? UnlessZero(double resistancePu, double reactancePu) =>
        resistancePu == 0 && reactancePu == 0 ? null : new(resistancePu, reactancePu);
}
