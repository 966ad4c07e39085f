using System.ComponentModel.DataAnnotations;
using MathNet.Numerics.Distributions;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A wind farm, with what is known of its uncertainty.</summary>
internal sealed record FarmEntry(WindFarm Farm, FarmUncertainty Uncertainty);

internal sealed record FarmUncertainty
{
    /// <summary>Its own weight, in place of the one for all wind.</summary>
    [Range(0, double.MaxValue)]
    public double? UncertaintyWeight { get; init; }

    /// <summary>Its own distribution of forecast errors, in place of the one for all wind.</summary>
    public IContinuousDistribution? ForecastError { get; init; }
}
