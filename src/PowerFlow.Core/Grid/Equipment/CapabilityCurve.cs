namespace PowerFlow.Core;

/// <summary>
/// A generator's reactive limits at two active outputs. The limits are the straight lines through them, extended both ways.
/// </summary>
public sealed record CapabilityCurve
{
    /// <summary>The lower of the two outputs, in MW.</summary>
    public required double P1Mw { get; init; }

    /// <summary>The higher of the two outputs, in MW.</summary>
    public required double P2Mw { get; init; }

    /// <summary>The least reactive output at <see cref="P1Mw"/>, in Mvar.</summary>
    public required double Q1MinMvar { get; init; }

    /// <summary>The greatest reactive output at <see cref="P1Mw"/>, in Mvar.</summary>
    public required double Q1MaxMvar { get; init; }

    /// <summary>The least reactive output at <see cref="P2Mw"/>, in Mvar.</summary>
    public required double Q2MinMvar { get; init; }

    /// <summary>The greatest reactive output at <see cref="P2Mw"/>, in Mvar.</summary>
    public required double Q2MaxMvar { get; init; }
}
