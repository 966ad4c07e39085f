namespace PowerFlow.Hvdc;

/// <summary>A cable or overhead line between two DC buses of the same nominal voltage. Its grid knows it by its 1-based row.</summary>
public sealed record DcLine
{
    /// <summary>The number of the DC bus at one end.</summary>
    public required int FromBus { get; init; }

    /// <summary>The number of the DC bus at the other end.</summary>
    public required int ToBus { get; init; }

    /// <summary>The resistance of one pole's circuit, in ohms. Zero joins the buses back to back.</summary>
    public required double ResistanceOhm { get; init; }

    /// <summary>The most that all poles together may carry at either end, in MW: unlimited by default. Zero allows no flow.</summary>
    public double RatingMw { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the line is in service.</summary>
    public bool InService { get; init; } = true;
}
