namespace PowerFlow.Core;

/// <summary>Equal capacitors or reactors of a switched <see cref="Shunt"/>, which switch one at a time.</summary>
public sealed record ShuntBlock
{
    /// <summary>How many there are.</summary>
    public int Steps { get; init; } = 1;

    /// <summary>What each injects at 1 p.u., in Mvar: negative for a reactor.</summary>
    public required double StepMvar { get; init; }

    /// <summary>What each draws at 1 p.u., in MW.</summary>
    public double StepMw { get; init; }
}
