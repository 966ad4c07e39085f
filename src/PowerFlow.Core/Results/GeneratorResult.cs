namespace PowerFlow.Core;

/// <summary>The output of a running generator.</summary>
public sealed record GeneratorResult
{
    internal GeneratorResult()
    {
    }

    /// <summary>Its 1-based row in the network.</summary>
    public int Row { get; internal init; }

    /// <summary>The number of its bus.</summary>
    public int Bus { get; internal init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; internal init; }

    /// <summary>Active output, in MW.</summary>
    public double PMw { get; internal init; }

    /// <summary>Reactive output, in Mvar.</summary>
    public double QMvar { get; internal init; }

    /// <summary>The cost per hour of this output, active and reactive; zero if it has no cost curve.</summary>
    public double CostPerHour { get; internal init; }
}
