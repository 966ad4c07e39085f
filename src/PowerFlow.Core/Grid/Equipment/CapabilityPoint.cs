namespace PowerFlow.Core;

/// <summary>A generator's reactive limits at one active output.</summary>
public sealed record CapabilityPoint
{
    /// <summary>The output, in MW.</summary>
    public required double PMw { get; init; }

    /// <summary>The least reactive output there, in Mvar.</summary>
    public required double QMinMvar { get; init; }

    /// <summary>The greatest reactive output there, in Mvar.</summary>
    public required double QMaxMvar { get; init; }
}
