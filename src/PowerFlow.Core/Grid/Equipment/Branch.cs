namespace PowerFlow.Core;

/// <summary>An AC line or transformer: a pi section behind an ideal tap at the from end. A network knows it by its 1-based row.</summary>
/// <remarks>Per-unit values are on the network's base.</remarks>
public sealed partial record Branch
{
    /// <summary>The number of the bus at the tap's side.</summary>
    public required int FromBus { get; init; }

    /// <summary>The number of the bus at the other end.</summary>
    public required int ToBus { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What identifies it in the file that it came from, if anything does.</summary>
    public string? SourceId { get; init; }

    /// <summary>Whether its file calls it a transformer, which a ratio of 1 would not show. It has no effect on flows.</summary>
    public bool IsTransformer { get; init; }

    /// <summary>Whether it is closed.</summary>
    public bool InService { get; init; } = true;

    /// <summary>Series resistance, in p.u.</summary>
    public double RPu { get; init; }

    /// <summary>Series reactance, in p.u.</summary>
    public required double XPu { get; init; }

    /// <summary>Total charging susceptance in p.u., half of it at each end of the pi section.</summary>
    public double BPu { get; init; }

    /// <summary>The off-nominal turns ratio at the from end: 1 for a line.</summary>
    public double TapRatio { get; init; } = 1;

    /// <summary>The phase shift in degrees. A positive one delays the to end.</summary>
    public double ShiftDeg { get; init; }

    /// <summary>The normal rating (A): the limit at both ends, in MVA. Infinite, that is unlimited, by default.</summary>
    public double RatingMva { get; init; } = double.PositiveInfinity;

    /// <summary>The short-term rating (B), in MVA. Infinite, the default, if it has none.</summary>
    public double ShortTermRatingMva { get; init; } = double.PositiveInfinity;

    /// <summary>The emergency rating (C), in MVA. Infinite, the default, if it has none.</summary>
    public double EmergencyRatingMva { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the ratings are currents, given as MVA at 1 p.u. An end at V p.u. may then carry V times its rating.</summary>
    public bool RatingIsCurrent { get; init; }

    /// <summary>The least angle of the from bus minus that of the to bus, in degrees. Unlimited by default.</summary>
    public double AngleMinDeg { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest angle of the from bus minus that of the to bus, in degrees. Unlimited by default.</summary>
    public double AngleMaxDeg { get; init; } = double.PositiveInfinity;

    /// <summary>Conductance in p.u. of a shunt directly at the from bus, outside the tap, that switches with the branch.</summary>
    public double FromShuntGPu { get; init; }

    /// <summary>Susceptance in p.u. of that shunt at the from bus: positive for a capacitor.</summary>
    public double FromShuntBPu { get; init; }

    /// <summary>Conductance in p.u. of a shunt at the to bus that switches with the branch.</summary>
    public double ToShuntGPu { get; init; }

    /// <summary>Susceptance in p.u. of that shunt at the to bus: positive for a capacitor.</summary>
    public double ToShuntBPu { get; init; }

    /// <summary>The magnitude of the series impedance, in p.u.</summary>
    internal double ImpedancePu => Math.Sqrt(RPu * RPu + XPu * XPu);

    /// <summary>One of the ratings, in MVA: the normal one where it has no other.</summary>
    public double Rating(RatingLevel level) => level switch
    {
        RatingLevel.ShortTerm when ShortTermRatingMva is > 0 and < double.PositiveInfinity => ShortTermRatingMva,
        RatingLevel.Emergency when EmergencyRatingMva is > 0 and < double.PositiveInfinity => EmergencyRatingMva,
        _ => RatingMva,
    };

    /// <summary>What is compared with the rating at an end that carries so many MVA at a voltage in p.u.</summary>
    internal double RatedFlowMva(double flowMva, double vmPu) => RatingIsCurrent && vmPu > 0 ? flowMva / vmPu : flowMva;
}
