namespace PowerFlow.Core;

/// <summary>A place on the earth.</summary>
public sealed record Coordinates
{
    /// <summary>Degrees north of the equator.</summary>
    public required double LatitudeDeg { get; init; }

    /// <summary>Degrees east of Greenwich.</summary>
    public required double LongitudeDeg { get; init; }

    internal bool IsOnEarth => Math.Abs(LatitudeDeg) <= 90 && Math.Abs(LongitudeDeg) <= 360;
}
