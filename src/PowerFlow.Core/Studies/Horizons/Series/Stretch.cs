using PowerFlow.Core.Studies.Horizons;

namespace PowerFlow.Core;

/// <summary>The span of time that a study takes from its series. Times on a clock without a zone have the offset 0.</summary>
public sealed record Stretch
{
    internal Stretch(DateTimeOffset start, DateTimeOffset end, bool hasOffsets) => (Start, End, HasOffsets) = (start, end, hasOffsets);

    /// <summary>When the first period begins.</summary>
    public DateTimeOffset Start { get; }

    /// <summary>When the last period ends.</summary>
    public DateTimeOffset End { get; }

    /// <summary>Whether the times are tied to UTC.</summary>
    public bool HasOffsets { get; }

    /// <summary>Its length, in hours.</summary>
    public double Hours => (End - Start).TotalHours;

    /// <summary>The start that was given to <see cref="OptimalPowerFlow.WithStretch"/>, if any.</summary>
    public DateTime? ChosenFrom { get; internal init; }

    /// <summary>The length in hours that was given to <see cref="OptimalPowerFlow.WithStretch"/>, if any.</summary>
    public double? ChosenHours { get; internal init; }

    /// <summary>The start as study files write it, such as "2030-07-15T00:00".</summary>
    public string From => SeriesTime.Text(Start, HasOffsets);

    /// <summary>The stretch in words, such as "24 h from 2030-07-15T00:00".</summary>
    public override string ToString() => FormattableString.Invariant($"{Hours:0.##} h from {From}");
}
