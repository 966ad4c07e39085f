namespace PowerFlow.Core;

/// <summary>The band in which a tap changer or a shunt keeps a voltage or a flow.</summary>
public sealed record ControlTarget
{
    /// <summary>What is held, which gives the unit of the band.</summary>
    public ControlledQuantity Quantity { get; init; }

    /// <summary>The lower edge of the band, in p.u., MW or Mvar.</summary>
    public required double Min { get; init; }

    /// <summary>The upper edge of the band. It equals <see cref="Min"/> for a set-point.</summary>
    public required double Max { get; init; }

    /// <summary>Whether the control is switched on. If not, the equipment is moved by hand.</summary>
    public bool IsAutomatic { get; init; } = true;

    /// <summary>The number of the bus whose voltage is held, or null for a shunt's own bus or a transformer's to bus.</summary>
    public int? Bus { get; init; }

    /// <summary>The 1-based row of the branch whose flow is held, or null for the transformer itself.</summary>
    public int? Branch { get; init; }

    /// <summary>Whether the flow counts into that branch at its to end, and not at its from end.</summary>
    public bool AtToEnd { get; init; }

    /// <summary>Its share, in percent, of the reactive power when several hold the same voltage.</summary>
    public double SharePercent { get; init; } = 100;

    /// <summary>How far a compensator lets the voltage fall for each Mvar that it injects, in p.u. per Mvar.</summary>
    public double SlopePuPerMvar { get; init; }
}
