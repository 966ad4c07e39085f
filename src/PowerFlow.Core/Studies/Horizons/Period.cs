using System.Collections.Immutable;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>One step of a horizon: a copy of the grid with changes to its elements, and its load, wind and prices scaled.</summary>
public sealed record Period
{
    private readonly ValueList<ElementChange> changes;

    /// <summary>Its length in hours, which weighs its cost and scales the ramp into it. 1 by default.</summary>
    public double Hours { get; init; } = 1;

    /// <summary>Multiplies every bus's active and reactive load. 1 by default.</summary>
    public double LoadFactor { get; init; } = 1;

    /// <summary>Multiplies every wind forecast; a farm still gives no more than its capacity. 1 by default.</summary>
    public double WindFactor { get; init; } = 1;

    /// <summary>Multiplies every pool's price. It may be negative. 1 by default.</summary>
    public double PriceFactor { get; init; } = 1;

    /// <summary>What differs from the study's network in this period. The factors apply on top of it.</summary>
    public ImmutableArray<ElementChange> Changes { get => changes.Items; init => changes = new(value); }

    /// <summary>A name for messages and reports, such as "18:00", if it has one.</summary>
    public string? Label { get; init; }

    internal IEnumerable<InputProblem> Problems(string place)
    {
        if (!(double.IsFinite(Hours) && Hours > 0))
            yield return new(place, Invariant($"the hours must be a positive number, but are {Hours}"));
        if (!(double.IsFinite(LoadFactor) && LoadFactor >= 0))
            yield return new(place, Invariant($"the load factor must be 0 or more, but is {LoadFactor}"));
        if (!(double.IsFinite(WindFactor) && WindFactor >= 0))
            yield return new(place, Invariant($"the wind factor must be 0 or more, but is {WindFactor}"));
        if (!double.IsFinite(PriceFactor))
            yield return new(place, Invariant($"the price factor must be a finite number, but is {PriceFactor}"));
    }
}
