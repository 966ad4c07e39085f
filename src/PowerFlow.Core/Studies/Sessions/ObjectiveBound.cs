namespace PowerFlow.Core;

/// <summary>What the convex relaxation of a study proves of its objective. Immutable.</summary>
public sealed record ObjectiveBound
{
    internal ObjectiveBound()
    {
    }

    /// <summary>
    /// No dispatch that keeps every limit has a lower objective. Positive infinity if there is no such dispatch, and negative infinity if
    /// nothing was proven.
    /// </summary>
    public double Value { get; internal init; }

    /// <summary>Whether it is proven that no dispatch keeps every limit, not even to the 1e-6 p.u. of a solved one.</summary>
    public bool ProvesInfeasible => double.IsPositiveInfinity(Value);

    /// <summary>
    /// Whether the relaxation was solved or refuted. If not, the value is still a bound, but a weaker one than it could be.
    /// </summary>
    public bool IsConverged { get; internal init; }

    /// <summary>The solver's iterations on the relaxation.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The time to build and solve it.</summary>
    public TimeSpan SolveTime { get; internal init; }

    /// <summary>How far below the value a dispatch may lie that keeps its limits only to the tolerance.</summary>
    internal double Leeway { get; init; }
}
