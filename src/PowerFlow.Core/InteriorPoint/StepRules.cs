namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// How the barrier parameter is chosen, as by Ipopt's mu_strategy, and how far a step that bounds block is projected past them.
/// </summary>
/// <remarks>The figures were tuned for the fewest iterations on PGLib-OPF and on wind studies.</remarks>
internal sealed class StepRules
{
    /// <summary>Fiacco and McCormick's: each barrier problem is solved before its parameter falls. No step is projected.</summary>
    public static StepRules Monotone { get; } = new() { IsAdaptive = false };

    /// <summary>Far from any solution, where a rash step can lead to a worse minimum.</summary>
    public static StepRules Cold { get; } = new();

    /// <summary>Near the solution of a similar problem, where the work is to swap a few active bounds for others.</summary>
    public static StepRules Warm { get; } = new()
    {
        IsWarm = true,
        CentringExponent = 10,
        LeastCentring = 1e-3,
        Extension = 15,
        LeastLength = 0.55,
        DualExtension = 4,
        KeptGap = 0.025,
        KeptMultiplier = 0.05,
        ViolationAllowance = 2,
    };

    public bool IsAdaptive { get; private init; } = true;

    /// <summary>Whether the model can be trusted over a whole step, so that only the bounds stand in its way.</summary>
    public bool IsWarm { get; private init; }

    /// <summary>The power in Mehrotra's rule for the centring parameter.</summary>
    public double CentringExponent { get; private init; } = 3;

    /// <summary>The least centring parameter: the share of the complementarity that the barrier parameter is set to.</summary>
    public double LeastCentring { get; private init; } = 0.01;

    /// <summary>How many times further than the fraction-to-the-boundary rule allows a projected step may go.</summary>
    public double Extension { get; private init; } = 3;

    /// <summary>The length of a projected step that is tried, however soon it is blocked.</summary>
    public double LeastLength { get; private init; }

    /// <summary>As <see cref="Extension"/> for the multipliers, which go at least as far as the unknowns in any case.</summary>
    public double DualExtension { get; private init; } = 1;

    /// <summary>The share of its value that a gap keeps when such a step would take it below zero.</summary>
    public double KeptGap { get; private init; } = 0.1;

    /// <summary>The same for a multiplier.</summary>
    public double KeptMultiplier { get; private init; } = 0.1;

    /// <summary>How much such a step may add to the violation.</summary>
    public double ViolationAllowance { get; private init; }
}
