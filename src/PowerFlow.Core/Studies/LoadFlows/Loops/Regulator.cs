using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>Why a <see cref="Regulator"/> rests outside its band.</summary>
internal enum Hindrance
{
    None,
    Limit,
    NoEffect,

    /// <summary>The next step would carry the quantity as far past the band.</summary>
    CoarseStep,

    /// <summary>It has turned round too often.</summary>
    Hunting,

    /// <summary>The equations have no solution at the next step.</summary>
    NoSolution,
}

/// <summary>Actuators that move together to keep one quantity in a band. The band is in the model's units.</summary>
/// <param name="members">All stepped, or all continuous.</param>
/// <param name="row">A row without bounds whose body is the quantity.</param>
/// <param name="min">The lower edge of the band.</param>
/// <param name="max">Its upper edge.</param>
internal sealed class Regulator(Actuator[] members, int row, double min, double max)
{
    public Actuator[] Members => members;

    public int Row => row;

    public double Min => min;

    public double Max => max;

    /// <summary>The quantity in words, such as "the voltage of bus 3".</summary>
    public required string Quantity { get; init; }

    public required Unit Unit { get; init; }

    /// <summary>Whether, once outside its band, it goes for the middle and not for the nearer edge.</summary>
    public bool AimsAtMiddle { get; init; }

    public Hindrance Hindrance { get; set; }

    /// <summary>Which way each member's setting moved last: +1, -1, or 0 if it has not.</summary>
    public int[] Ways { get; } = new int[members.Length];

    public bool IsStepped => members[0].IsStepped;

    /// <summary>How often it has turned round or, if it is continuous, moved.</summary>
    public int Tries { get; set; }

    /// <summary>The change that would bring a value to the band; zero inside it.</summary>
    public double Gap(double value) => Math.Clamp(value, min, max) - value;
}
