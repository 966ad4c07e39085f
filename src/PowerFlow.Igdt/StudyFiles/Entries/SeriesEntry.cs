using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Serialization;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>One quantity of some elements over time: a CSV file, or its times and columns.</summary>
internal sealed record SeriesEntry : Section
{
    /// <summary>The path of a CSV file with the time and one column for each element.</summary>
    public string? File { get; init; }

    /// <summary>What the columns set.</summary>
    [JsonRequired]
    public SeriesQuantity Sets { get; init; }

    /// <summary>The kind of element that every heading of the file names, where numbers alone leave that open.</summary>
    public ElementKind Kind { get; init; }

    /// <summary>How strongly the radius moves this available power. Without it a generator is certain.</summary>
    [Range(0, double.MaxValue)]
    public double? UncertaintyWeight { get; init; }

    /// <summary>In place of a file: when the first row begins.</summary>
    public string? Start { get; init; }

    /// <summary>With a start: the length of each row; by default 1.</summary>
    [Range(0, double.MaxValue, MinimumIsExclusive = true)]
    public double? StepHours { get; init; }

    /// <summary>In place of a start: when each row begins and then when the last ends, with UTC offsets.</summary>
    public ImmutableArray<DateTimeOffset>? Times { get; init; }

    /// <summary>In place of a file: the values of each element.</summary>
    public List<ColumnEntry>? Columns { get; init; }

    /// <summary>A study's series over all the time that they share, or only its stretch if a cell beyond that has no value.</summary>
    public static IEnumerable<SeriesEntry> Of(OptimalPowerFlow study)
    {
        if (study.Stretch is not { } stretch)
            return [];
        var all = Slices(study.Series.Max(one => one.Times[0]), study.Series.Min(one => one.Times[^1]));
        if (all.All(one => one.Columns.All(column => column.Values.All(double.IsFinite))))
            return all.Select(Of);

        // Making the periods refuses a cell without a value in the stretch itself.
        _ = study.Periods;
        return Slices(stretch.Start, stretch.End).Select(Of);

        TimeSeries[] Slices(DateTimeOffset from, DateTimeOffset until) => [.. study.Series.Select(one => one.Slice(from, until))];
    }

    /// <returns>Null after a problem has been reported.</returns>
    public TimeSeries? Read(Network network, StudyFolder files, JsonPlace place)
    {
        if (place.OneOf("file", "start", "times") is not { } source)
            return null;
        if (place["columns"] is null == (place["file"] is null))
            place.Report("give either a file, or columns with their start or times");
        if (StepHours is not null && place["start"] is null)
            place.Report("stepHours goes with start; otherwise the times give the length of each row");
        ElementKind? kind = Kind == ElementKind.None ? null : Kind;
        TimeSeries? series = File is { } name ? files.Open(name, source, path => TimeSeries.Load(path, Sets, network, files.Options, kind))
            : Columns is [_, ..] && (Start is not null || Times is not null) ? place.Try(Inline)
            : null;
        if (Columns is [] && place["columns"]!.Value.GetArrayLength() == 0)
            place.Report("it has no column");
        return series is null ? null : series with { UncertaintyWeight = UncertaintyWeight };
    }

    private static SeriesEntry Of(TimeSeries series) => new()
    {
        Sets = series.Sets,
        UncertaintyWeight = series.UncertaintyWeight,
        Start = series.HasOffsets ? null : series.Times[0].ToString("s", CultureInfo.InvariantCulture),
        StepHours = series.HasOffsets ? null : (series.Times[1] - series.Times[0]).TotalHours,
        Times = series.HasOffsets ? series.Times : null,
        Columns = [.. series.Columns.Select(column => new ColumnEntry(column.Element, column.Values))],
    };

    private TimeSeries Inline()
    {
        var step = TimeSpan.FromSeconds(Math.Round(Math.Min((StepHours ?? 1) * 3600, int.MaxValue)));
        TimeSeries empty = Times is { } times ? new(Sets, times) : new(Sets, TimeSeries.ParseTime(Start!), step, Columns![0].Values.Length);
        return Columns!.Aggregate(empty, (series, column) => series.With(column.Element, column.Values));
    }
}

/// <summary>The values of one element in a series.</summary>
/// <param name="Element">The element.</param>
/// <param name="Values">One value for each row.</param>
internal sealed record ColumnEntry(ElementId Element, ImmutableArray<double> Values);
