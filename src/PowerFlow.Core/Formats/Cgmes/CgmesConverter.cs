using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats;

/// <summary>A VsConverter or CsConverter of a CGMES model. Its transformer and reactor are ordinary branches.</summary>
public sealed record CgmesConverter
{
    private readonly CimObject item;

    internal CgmesConverter(CimObject item) => this.item = item;

    /// <summary>Its name, or else its id.</summary>
    public string Name => item.Name ?? item.Id;

    /// <summary>Its mRID.</summary>
    public string SourceId => item.Id;

    /// <summary>Its file and line, for messages.</summary>
    public string Place => item.Place;

    /// <summary>Whether it is a VsConverter.</summary>
    public bool IsVsc => item.Class == "VsConverter";

    /// <summary>The number of the bus at its AC terminal.</summary>
    public int Bus { get; internal init; }

    /// <summary>The number of the bus at which its targets hold.</summary>
    public int CouplingBus { get; internal init; }

    /// <summary>The node of its pole, or null if the way in which it is connected is not modelled.</summary>
    public int? DcNode { get; internal init; }

    /// <summary>The power that it is to take at its own AC terminal, in MW: its target, less the loss from the point of coupling.</summary>
    public double TargetMw { get; internal init; }

    /// <summary>The reactive power that it is to absorb there, in Mvar, likewise.</summary>
    public double TargetMvar { get; internal init; }

    /// <summary>The least and the most reactive power that it can absorb at that active power, in Mvar.</summary>
    public (double Min, double Max) RangeMvar { get; internal init; } = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>A number by its CIM name, such as "ratedUdc", in the unit of CGMES; null if the model does not give it.</summary>
    /// <exception cref="InputException">It is no number.</exception>
    /// <exception cref="ArgumentException">The reader keeps no such property.</exception>
    public double? Number(string attribute) => item.Number(Enum.Parse<Field>(attribute, ignoreCase: true));

    /// <summary>The value of an enumeration by its CIM name, such as "udc" for "pPccControl".</summary>
    /// <exception cref="ArgumentException">The reader keeps no such property.</exception>
    public string? Word(string attribute) => item.Text(Enum.Parse<Field>(attribute, ignoreCase: true));
}
