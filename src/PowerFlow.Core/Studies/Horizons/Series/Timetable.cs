using System.Collections.Immutable;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>
/// A stretch of some series, joined by time: a period ends wherever a row of any of them does. The periods are made only when they are
/// asked for, so a year that is cut into windows never has them all. Immutable.
/// </summary>
internal sealed class Timetable
{
    public const string NotBoth = "a study takes its horizon either from series, or from periods or a profile";

    private readonly Lazy<ImmutableArray<Period>> periods;

    private Timetable(ImmutableArray<TimeSeries> series, Stretch stretch) =>
        (Series, Stretch, periods) = (series, stretch, new(MakePeriods));

    public ImmutableArray<TimeSeries> Series { get; }

    public Stretch Stretch { get; }

    public DateTimeOffset Start => Stretch.Start;

    public DateTimeOffset End => Stretch.End;

    /// <summary>The 1-based rows of the generators of the series that have a weight.</summary>
    public IEnumerable<int> UncertainGenerators => Series.Where(one => one.UncertaintyWeight > 0).SelectMany(one => one.Columns)
        .Where(column => column.Element.Kind == ElementKind.Generator).Select(column => column.Element.Number);

    /// <exception cref="InputException">A cell of the stretch is wrong.</exception>
    public ImmutableArray<Period> Periods => periods.Value;

    /// <exception cref="InputException">The series do not fit together, or do not cover the stretch.</exception>
    public static Timetable Of(ImmutableArray<TimeSeries> series, DateTime? from, double? hours)
    {
        if (series.FirstOrDefault(one => one.HasOffsets) is { } zoned && series.FirstOrDefault(one => !one.HasOffsets) is { } plain)
            throw new InputException(plain.Name, $"its times have no UTC offset, but {zoned.Name} has. Give all offsets, or none");
        TimeSeries latest = series.MaxBy(one => one.Times[0])!, earliest = series.MinBy(one => one.Times[^1])!;
        var (first, last) = (latest.Times[0], earliest.Times[^1]);
        if (first >= last)
            throw new InputException(latest.Name,
                $"it begins at {latest.Label(first)}, after {earliest.Name} ends at {latest.Label(last)}");

        var start = from is { } time ? Locate(series[0], time) : first;
        if (start < first)
            throw new InputException(latest.Name, $"it begins at {latest.Label(first)}, but the study at {latest.Label(start)}");
        if (hours is { } length && !(length * 3600 >= 1))
            throw new InputException("hours", Invariant($"must be a positive number, but is {length}"));
        if (start >= last || hours * 3600 > (last - start).TotalSeconds + 0.5)
        {
            string asked = hours is null ? "begins at" : Invariant($"takes {hours} h from");
            throw new InputException(earliest.Name, $"it ends at {earliest.Label(last)}, but the study {asked} {earliest.Label(start)}");
        }

        return Over(series, start, hours is { } span ? start + Span(span) : last, from, hours);
    }

    /// <summary>To the second, so that a third of an hour ends where a row does.</summary>
    public static TimeSpan Span(double hours) => TimeSpan.FromSeconds((long)Math.Round(hours * 3600));

    public string Label(DateTimeOffset time) => Series[0].Label(time);

    /// <summary>A part of this stretch.</summary>
    public Timetable Between(DateTimeOffset start, DateTimeOffset end) =>
        Over(Series, start, end, Stretch.HasOffsets ? start.UtcDateTime : start.DateTime, (end - start).TotalHours);

    public Timetable ScaleLoad(double factor) =>
        new([.. Series.Select(one => one.Sets.Change() == ChangedQuantity.LoadMw ? one.Scale(factor) : one)], Stretch);

    /// <exception cref="InputException">A column names no element that has its quantity, or one that another column sets too.</exception>
    public void CheckColumns(Network network)
    {
        var (problems, setters) = (new ProblemList(), new Dictionary<(ElementId, SeriesQuantity), string>());
        foreach (var one in Series)
        {
            if (one.UncertaintyWeight is { } weight && !(weight >= 0 && double.IsFinite(weight)))
                problems.Add(one.Name, Invariant($"its uncertainty weight must be 0 or more, but is {weight}"));
            else if (one.UncertaintyWeight is not null && one.Sets != SeriesQuantity.AvailableMw)
                problems.Add(one.Name, "only available power takes a weight here; give load and prices theirs in the study's uncertainty");
            if (one.Columns.IsEmpty)
                problems.Add(one.Name, "it has no column");
            foreach (var id in one.Columns.Select(column => column.Element))
            {
                if (!one.Sets.Kinds().Contains(id.Kind) || !network.Contains(id))
                    problems.Add(one.Name, $"{id} is no {SeriesRules.Nouns(one.Sets.Kinds())} of {network.Name}");
                else if (!setters.TryAdd((id, one.Sets), one.Name))
                    problems.Add(one.Name, $"{one.Sets.Word()} of {network.Describe(id)} is set by {setters[(id, one.Sets)]} too");
            }
        }

        problems.ThrowIfAny();
    }

    /// <exception cref="InputException">A cell of the stretch is wrong.</exception>
    public void CheckValues()
    {
        var problems = new ProblemList();
        foreach (var one in Series)
        {
            for (int row = one.RowAt(Start); one.Times[row] < End; row++)
            {
                foreach (var column in one.Columns)
                {
                    if (one.Sets.Fault(column.Values[row]) is not { } wanted)
                        continue;
                    var fault = one.Faults.GetValueOrDefault(one.Times[row]) ?? new InputProblem(
                        $"{one.Name}, {one.Label(one.Times[row])}",
                        Invariant($"{column.Element} must be {wanted}, but is {column.Values[row]}"));
                    problems.Add(fault.Place, fault.Message);
                    break;
                }
            }
        }

        problems.ThrowIfAny();
    }

    private static Timetable Over(
        ImmutableArray<TimeSeries> series, DateTimeOffset start, DateTimeOffset end, DateTime? from, double? hours) =>
        new(series, new(series[0].OnClock(start), series[0].OnClock(end), series[0].HasOffsets) { ChosenFrom = from, ChosenHours = hours });

    /// <summary>A time without a zone is read on the clock of the series.</summary>
    private static DateTimeOffset Locate(TimeSeries series, DateTime time)
    {
        if (time.Kind != DateTimeKind.Unspecified)
        {
            return series.HasOffsets ? time
                : throw new InputException(series.Name, "its times have no UTC offset, so the study's start must have none either");
        }

        var row = series.Times.TakeWhile(start => start.DateTime < time)
            .Append(series.Times.FirstOrDefault(start => start.DateTime == time))
            .LastOrDefault(start => start != default, series.Times[0]);
        return new(time, row.Offset);
    }

    private ImmutableArray<Period> MakePeriods()
    {
        CheckValues();
        var inner = Series.SelectMany(one => one.Times[(one.RowAt(Start) + 1)..(one.RowAt(End.AddTicks(-1)) + 1)]);
        DateTimeOffset[] times = [Start, .. inner.Distinct().Order(), End];

        // The wider comes first, so that a bus overrides its area and a load its bus.
        (TimeSeries Series, SeriesColumn Column)[] columns =
        [
            .. Series.SelectMany(one => one.Columns, (one, column) => (one, column))
                .OrderBy(entry => entry.column.Element.Kind switch { ElementKind.Area => 0, ElementKind.Bus => 1, _ => 2 }),
        ];
        return [.. times.Zip(times.Skip(1), (start, end) => PeriodOf(columns, start, end))];
    }

    private Period PeriodOf((TimeSeries Series, SeriesColumn Column)[] columns, DateTimeOffset start, DateTimeOffset end) => new()
    {
        Hours = (end - start).TotalHours,
        Label = Label(start),
        Changes =
        [
            .. from one in columns
               select new ElementChange(one.Column.Element, one.Series.Sets.Change(), one.Column.Values[one.Series.RowAt(start)]),
        ],
    };
}
