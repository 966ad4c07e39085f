namespace PowerFlow.Core;

/// <summary>What is known about a control area beyond its number, by which <see cref="Bus.Area"/> refers to it.</summary>
public sealed record Area
{
    /// <summary>The area number: unique in its network.</summary>
    public required int Id { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What identifies it in the file that it came from, if anything does.</summary>
    public string? SourceId { get; init; }

    /// <summary>The scheduled net interchange in MW, positive out of the area, or null if there is no schedule.</summary>
    public double? ExportMw { get; init; }

    /// <summary>How far the interchange may be from its schedule, in MW.</summary>
    public double ToleranceMw { get; init; } = 10;

    /// <summary>The number of the bus whose generators keep the interchange, if there is one.</summary>
    public int? SlackBus { get; init; }
}
