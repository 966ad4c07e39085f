namespace PowerFlow.Core.InteriorPoint;

/// <summary>Where and how a local solve begins that knows no multipliers.</summary>
internal sealed record ColdStart
{
    /// <summary>The variables; null for the model's own guess.</summary>
    public double[]? Guess { get; init; }

    /// <summary>The first barrier parameter: Ipopt's mu_init.</summary>
    public double Mu { get; init; } = 1;

    /// <summary>How far inside to start, as a share of a bound's size or of the range, whichever is less: Ipopt's bound_push.</summary>
    public double BoundPush { get; init; } = 0.1;

    /// <summary>Whether the barrier parameter is monotone throughout, which is slower and keeps nearer the central path.</summary>
    public bool IsMonotone { get; init; }

    /// <summary>A limit below that of the options, if any.</summary>
    public int MaxIterations { get; init; } = int.MaxValue;
}
