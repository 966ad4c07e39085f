namespace PowerFlow.Core.InteriorPoint;

/// <summary>How boldly the method moves while its barrier parameter is adaptive.</summary>
/// <remarks>The figures were tuned for the fewest iterations on PGLib-OPF and on wind studies.</remarks>
internal sealed class Pace
{
    /// <summary>Far from any solution, where a rash step can lead to a worse minimum.</summary>
    public static Pace Cold { get; } = new();

    /// <summary>Near the solution of a similar problem, where the work is to swap a few binding limits for others.</summary>
    public static Pace Warm { get; } = new()
    {
        IsNear = true,
        Exponent = 10,
        LeastShare = 1e-3,
        Overtaking = 15,
        LeastOvertaking = 0.55,
        DualOvertaking = 4,
        Kept = 0.025,
        DualKept = 0.05,
        ViolationAllowance = 2,
    };

    /// <summary>Whether the model can be trusted over a whole step, so that only the bounds stand in its way.</summary>
    public bool IsNear { get; private init; }

    /// <summary>The power of Mehrotra's rule.</summary>
    public double Exponent { get; private init; } = 3;

    /// <summary>The least share of the complementarity that the barrier parameter is set to.</summary>
    public double LeastShare { get; private init; } = 0.01;

    /// <summary>How many times further than the nearest bound allows a blocked step may go.</summary>
    public double Overtaking { get; private init; } = 3;

    /// <summary>The share of a blocked step that is tried, however soon it is blocked.</summary>
    public double LeastOvertaking { get; private init; }

    /// <summary>As <see cref="Overtaking"/> for the multipliers, which go at least as far as the unknowns in any case.</summary>
    public double DualOvertaking { get; private init; } = 1;

    /// <summary>The share of its value that a gap keeps when such a step would take it below zero.</summary>
    public double Kept { get; private init; } = 0.1;

    /// <summary>The same for a multiplier.</summary>
    public double DualKept { get; private init; } = 0.1;

    /// <summary>How much such a step may add to the violation.</summary>
    public double ViolationAllowance { get; private init; }
}
