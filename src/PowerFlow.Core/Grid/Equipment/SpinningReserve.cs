using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// Output that the running generators of an area must be able to add at short notice. Each counts with the room below its greatest
/// output, as far as its own ramp rate reaches in the time. Plants that follow the weather, pools and storage give none.
/// </summary>
public sealed record SpinningReserve
{
    /// <summary>The number of the area, or null for the whole grid. A unit's room counts toward both.</summary>
    public int? Area { get; init; }

    /// <summary>How much, in MW.</summary>
    public double RequiredMw { get; init; }

    /// <summary>How much on top of that, as a fraction of the area's forecast load in the period.</summary>
    public double LoadFraction { get; init; }

    /// <summary>The time in which it must be delivered, in minutes. 10 by default.</summary>
    public double Minutes { get; init; } = 10;

    /// <summary>The price of each MW that is missing for an hour. Infinite by default: none may be.</summary>
    public double ShortfallPricePerMwh { get; init; } = double.PositiveInfinity;

    internal string Place => Area is { } area ? Invariant($"area {area}") : "the grid";

    internal static IEnumerable<InputProblem> Problems(IEnumerable<SpinningReserve> all, Network network)
    {
        HashSet<int?> seen = [];
        foreach (var one in all)
        {
            string? fault = one.Area is { } area && !network.Contains(ElementId.Area(area)) ? $"{network.Name} has no such area"
                : !seen.Add(one.Area) ? "it is given twice"
                : !(one.RequiredMw >= 0 && double.IsFinite(one.RequiredMw)) ? Invariant($"it must be 0 MW or more, but is {one.RequiredMw}")
                : one.LoadFraction is not (>= 0 and <= 1) ? Invariant($"its fraction of the load must be 0 to 1, but is {one.LoadFraction}")
                : !(one.Minutes > 0) ? Invariant($"its minutes must be positive, but are {one.Minutes}")
                : !(one.ShortfallPricePerMwh > 0)
                    ? Invariant($"the price of a shortfall must be positive, but is {one.ShortfallPricePerMwh}")
                : null;
            if (fault is not null)
                yield return new($"reserve of {one.Place}", fault);
        }
    }
}
