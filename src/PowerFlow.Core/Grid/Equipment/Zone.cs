namespace PowerFlow.Core;

/// <summary>The name of a zone, to which <see cref="Bus.Zone"/> refers by number.</summary>
public sealed record Zone
{
    /// <summary>The zone number: unique in its network.</summary>
    public required int Id { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }
}
