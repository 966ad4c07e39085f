namespace PowerFlow.Core;

/// <summary>What one load draws at its bus's voltage.</summary>
public sealed record LoadResult
{
    internal LoadResult()
    {
    }

    /// <summary>Which load it is.</summary>
    public ElementId ElementId { get; internal init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; internal init; }

    /// <summary>Active power drawn, in MW.</summary>
    public double PMw { get; internal init; }

    /// <summary>Reactive power drawn, in Mvar.</summary>
    public double QMvar { get; internal init; }
}
