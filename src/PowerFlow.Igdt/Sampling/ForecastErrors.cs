using System.Collections.Immutable;
using MathNet.Numerics.Distributions;

namespace PowerFlow.Igdt;

/// <summary>
/// Distributions of the errors of the forecasts, as fractions: 0.1 is 10 % above forecast. An input without one is certain.
/// Wind and load never fall below zero.
/// </summary>
/// <remarks>
/// While a value is drawn, the distribution is locked and its random source replaced by a seeded one; it is put back afterwards.
/// </remarks>
public sealed record ForecastErrors
{
    /// <summary>The error of the available power of every farm and uncertain generator that has no other distribution.</summary>
    public IContinuousDistribution? Wind { get; init; }

    /// <summary>The error of the uncertain generators whose fuel is not wind, such as solar. By default that of wind.</summary>
    public IContinuousDistribution? Generation { get; init; }

    /// <summary>The error of the load: one value for all buses whose active load is positive.</summary>
    public IContinuousDistribution? Load { get; init; }

    /// <summary>The error of the price: one value for all pools.</summary>
    public IContinuousDistribution? Price { get; init; }

    /// <summary>
    /// Whether each farm and uncertain generator draws its own value. By default all share one, so their errors never cancel.
    /// </summary>
    public bool IndependentFarms { get; init; }

    /// <summary>Whether each period of a horizon draws its own values. By default an error lasts the whole horizon.</summary>
    public bool IndependentPeriods { get; init; }

    /// <summary>The distributions of single farms and uncertain generators, by name. Each is drawn on its own.</summary>
    public ImmutableDictionary<string, IContinuousDistribution> Farms { get; private init; } =
        ImmutableDictionary<string, IContinuousDistribution>.Empty;

    /// <summary>Returns these distributions with one farm's own.</summary>
    public ForecastErrors WithFarm(string name, IContinuousDistribution error) =>
        this with { Farms = Farms.SetItem(name, error ?? throw new ArgumentNullException(nameof(error))) };
}
