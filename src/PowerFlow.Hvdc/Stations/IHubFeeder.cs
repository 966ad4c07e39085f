namespace PowerFlow.Hvdc.Stations;

/// <summary>A device that may feed an offshore hub.</summary>
internal interface IHubFeeder
{
    OffshoreHub? Hub { get; }

    /// <summary>Its likely output, in MW.</summary>
    double ForecastMw { get; }
}
