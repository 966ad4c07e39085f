using System.Collections.Immutable;
using PowerFlow.Core;

namespace PowerFlow.Igdt;

/// <summary>
/// What would change a radius, read from the solver's multipliers. Each figure is a slope, which holds until another limit starts or
/// stops binding. Those of farms and limits keep the target cost where it is.
/// </summary>
public sealed class RadiusExplanation
{
    internal RadiusExplanation()
    {
    }

    /// <summary>
    /// The radius gained per unit of tolerance: 3.3 means 0.033 for one more percent. 0 unless the cost limits the radius.
    /// </summary>
    public double RadiusPerTolerance { get; internal init; }

    /// <summary>The change in cost per unit of radius: negative when risk-seeking. Null unless the cost limits the radius.</summary>
    public double? CostPerRadius { get; internal init; }

    /// <summary>The marginal value of each farm and then of each uncertain generator, in the network's order.</summary>
    public ImmutableArray<FarmValue> Farms { get; internal init; } = [];

    /// <summary>The limits that hold the radius back, ranked by what easing each by 1 % would do. Empty at the end of the range.</summary>
    public ImmutableArray<LimitEffect> Limits => LimitsOnDemand?.Value ?? [];

    // Ranking them costs about as much as an iteration, and on a curve they are seldom asked for.
    internal Lazy<ImmutableArray<LimitEffect>>? LimitsOnDemand { get; init; }
}

/// <summary>What one more MW of a farm's forecast is worth at the radius that was found.</summary>
/// <remarks>For an uncertain generator, it is one more MW in each period in which it has any.</remarks>
public sealed record FarmValue
{
    internal FarmValue(string name) => Name = name;

    /// <summary>The farm's name.</summary>
    public string Name { get; }

    /// <summary>The cost saved per MW of forecast: per hour, or over the horizon. 0 while the farm is curtailed.</summary>
    public double ValuePerMw { get; internal init; }

    /// <summary>The change in the radius per MW of forecast: positive when risk-averse, negative when risk-seeking.</summary>
    public double RadiusPerMw { get; internal init; }
}

/// <summary>A binding limit, with what easing it would do to the radius.</summary>
public sealed record LimitEffect
{
    internal LimitEffect(BindingLimit limit) => Limit = limit;

    /// <summary>The element, the quantity and its bound.</summary>
    public BindingLimit Limit { get; }

    /// <summary>The 1-based period in which it binds.</summary>
    public int Period { get; internal init; }

    /// <summary>The name of the outage after which it binds, or null in the intact grid.</summary>
    public string? Outage { get; internal init; }

    /// <summary>
    /// The change in the radius when the limit is eased by one of its units: positive when risk-averse, negative when risk-seeking.
    /// </summary>
    public double RadiusPerUnit { get; internal init; }
}
