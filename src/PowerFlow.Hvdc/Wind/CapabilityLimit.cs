using System.Collections.Immutable;

namespace PowerFlow.Hvdc;

/// <summary>One curve of a wind farm's capability chart.</summary>
public sealed class CapabilityLimit
{
    internal CapabilityLimit(string name, IEnumerable<(double PMw, double QMvar)> points) => (Name, Points) = (name, [.. points]);

    /// <summary>What sets the limit, such as "rotor current": the same words as in a result's binding limits.</summary>
    public string Name { get; }

    /// <summary>Points along the curve, in order, in MW and Mvar.</summary>
    public ImmutableArray<(double PMw, double QMvar)> Points { get; }
}
