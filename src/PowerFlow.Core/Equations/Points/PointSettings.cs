using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>How a study wants one operating point built. For an outage, it passes a network without the element.</summary>
internal sealed record PointSettings
{
    public PointKind Kind { get; init; }

    /// <summary>Null for the one that goes with the kind.</summary>
    public GridFormulation? Formulation { get; init; }

    /// <summary>Null for a flat start.</summary>
    public StartingVoltages? Start { get; init; }

    /// <summary>False for a copy that only has to be feasible, which then gets no variables for piecewise-linear costs.</summary>
    public bool HasCost { get; init; } = true;

    public bool EnforcesReactiveLimits { get; init; }

    public bool DistributesSlack { get; init; }

    /// <summary>Whether an optimisation also decides the taps and shunts that are under automatic control.</summary>
    public bool MovesControls { get; init; }

    public int Period { get; init; }

    public double Hours { get; init; } = 1;

    public string? Outage { get; init; }

    public double LoadFactor { get; init; } = 1;

    public double WindFactor { get; init; } = 1;

    public double PriceFactor { get; init; } = 1;

    /// <summary>The price per MWh at which load may be shed, or null if none may be.</summary>
    public double? ValueOfLostLoad { get; init; }

    /// <summary>The forecast of each uncertain generator, by position; null if there is none.</summary>
    public PlantForecast?[]? Forecasts { get; init; }

    /// <summary>Gives each input's value in place of its nominal one; null leaves all as they are.</summary>
    public Func<PointInput, Expr>? Adjust { get; init; }
}
