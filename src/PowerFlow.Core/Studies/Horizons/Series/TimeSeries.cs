using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Studies.Horizons;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// One quantity of some elements over time: a row for each time and a column for each element. Give it to
/// <see cref="OptimalPowerFlow.WithSeries"/>. Immutable.
/// </summary>
public sealed record TimeSeries
{
    /// <summary>Begins a series of rows of one length. <see cref="With"/> adds its columns.</summary>
    /// <param name="sets">What the columns set.</param>
    /// <param name="start">When the first row begins. If <see cref="DateTimeKind.Unspecified"/>, on a clock without a zone.</param>
    /// <param name="step">The length of each row.</param>
    /// <param name="rows">How many rows there are.</param>
    /// <exception cref="InputException">There is no row, or they have no length.</exception>
    public TimeSeries(SeriesQuantity sets, DateTime start, TimeSpan step, int rows)
        : this(sets, Even(SeriesTime.Of(start), step, rows), start.Kind != DateTimeKind.Unspecified)
    {
    }

    /// <summary>Begins a series of rows of any lengths, at times that are tied to UTC. <see cref="With"/> adds its columns.</summary>
    /// <param name="sets">What the columns set.</param>
    /// <param name="times">When each row begins, and then when the last one ends.</param>
    /// <exception cref="InputException">There are fewer than two times, or they do not rise.</exception>
    public TimeSeries(SeriesQuantity sets, IEnumerable<DateTimeOffset> times)
        : this(sets, [.. times], hasOffsets: true)
    {
    }

    internal TimeSeries(SeriesQuantity sets, ImmutableArray<DateTimeOffset> times, bool hasOffsets)
    {
        (Sets, Times, HasOffsets) = (Enum.IsDefined(sets) ? sets : throw new ArgumentOutOfRangeException(nameof(sets)), times, hasOffsets);
        Name = $"the series of {sets.Word()}";
        if (times.Length < 2 || times.Skip(1).Where((time, row) => time <= times[row]).Any())
            throw new InputException(Name, "it needs at least one row, and each must end later than it begins");
    }

    /// <summary>What the columns set.</summary>
    public SeriesQuantity Sets { get; }

    /// <summary>What messages call it; for a file, its path.</summary>
    public string Name { get; init; }

    /// <summary>
    /// For <see cref="SeriesQuantity.AvailableMw"/>, how strongly an info-gap radius moves these plants. Without a weight a generator is
    /// certain, and a farm has that of all wind.
    /// </summary>
    public double? UncertaintyWeight { get; init; }

    /// <summary>When each row begins, and then when the last one ends.</summary>
    public ImmutableArray<DateTimeOffset> Times { get; private init; }

    /// <summary>Whether the times are tied to UTC. If not, their offsets are 0 and mean nothing.</summary>
    public bool HasOffsets { get; }

    /// <summary>The columns.</summary>
    public ImmutableArray<SeriesColumn> Columns { get; internal init; } = [];

    /// <summary>The first wrong cell of each row of a file that has one, by the time at which the row begins.</summary>
    internal ImmutableDictionary<DateTimeOffset, InputProblem> Faults { get; init; } =
        ImmutableDictionary<DateTimeOffset, InputProblem>.Empty;

    /// <summary>Reads a CSV file with the time in its first columns, and a column for each element.</summary>
    /// <remarks>
    /// The time is a timestamp, or <c>Year, Month, Day, Period</c>. A heading is an element's name, id or number, or says its kind too, as
    /// in "branch 5". The file may be as a spreadsheet saves it; what could be read in two ways is refused.
    /// </remarks>
    /// <param name="path">The file.</param>
    /// <param name="sets">What its columns set.</param>
    /// <param name="network">The network whose elements the headings name.</param>
    /// <param name="options">How to read it, or null for the defaults.</param>
    /// <param name="kind">The kind of element that every heading names, where numbers alone would leave that open.</param>
    /// <exception cref="InputException">It cannot be read, its times have a gap or repeat, or a heading names no element.</exception>
    public static TimeSeries Load(
        string path, SeriesQuantity sets, Network network, CaseOptions? options = null, ElementKind? kind = null) =>
        SeriesReader.Read(InputFile.Read(path, options), path, new(network, sets, kind));

    /// <summary>Reads the text of such a file as <see cref="Load"/> does.</summary>
    /// <exception cref="InputException">Its times have a gap or a repeat, or a heading names no element.</exception>
    public static TimeSeries Parse(string text, SeriesQuantity sets, Network network, ElementKind? kind = null) =>
        SeriesReader.Read(text ?? throw new ArgumentNullException(nameof(text)), "series", new(network, sets, kind));

    /// <summary>Reads a time as people write it, such as "2030-07-15T00:00". One with an offset is returned in UTC.</summary>
    /// <exception cref="InputException">It is no date, or its day and month could change places.</exception>
    public static DateTime ParseTime(string text) => SeriesTime.Parse(text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Returns this series with one more column.</summary>
    /// <exception cref="InputException">The number of values is not that of the rows.</exception>
    public TimeSeries With(ElementId element, params IEnumerable<double> values)
    {
        ImmutableArray<double> all = [.. values];
        return all.Length == Times.Length - 1
            ? this with { Columns = Columns.Add(new(element, all)) }
            : throw new InputException(Name, Invariant($"it has {Times.Length - 1} rows, but {element} has {all.Length} values"));
    }

    /// <summary>Returns this series with every value multiplied by a factor.</summary>
    public TimeSeries Scale(double factor) => this with
    {
        Columns = [.. Columns.Select(column => new SeriesColumn(column.Element, [.. column.Values.Select(value => value * factor)]))],
    };

    /// <summary>Returns the rows that last into a span of time, which must have at least one.</summary>
    /// <exception cref="InputException">It has none.</exception>
    public TimeSeries Slice(DateTimeOffset from, DateTimeOffset until)
    {
        if (from >= until || from >= Times[^1] || until <= Times[0])
            throw new InputException(Name, $"it has no row from {Label(from)} to {Label(until)}");
        int first = Math.Max(0, RowAt(from)), end = Math.Min(Times.Length - 1, RowAt(until.AddTicks(-1)) + 1);
        return this with
        {
            Times = Times[first..(end + 1)],
            Columns = [.. Columns.Select(column => new SeriesColumn(column.Element, column.Values[first..end]))],
        };
    }

    /// <summary>The row that lasts over a time: -1 before the first, and the number of rows after the last.</summary>
    internal int RowAt(DateTimeOffset time) => Times.BinarySearch(time) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>A time on the clock that this series has then.</summary>
    internal DateTimeOffset OnClock(DateTimeOffset time) => time.ToOffset(Times[Math.Max(0, RowAt(time))].Offset);

    internal string Label(DateTimeOffset time) => SeriesTime.Text(OnClock(time), HasOffsets);

    private static ImmutableArray<DateTimeOffset> Even(DateTimeOffset start, TimeSpan step, int rows) =>
        rows > 0 && step > TimeSpan.Zero && rows * step.TotalDays < (DateTimeOffset.MaxValue - start).TotalDays - 1
            ? [.. Enumerable.Range(0, rows + 1).Select(row => start.AddTicks(row * step.Ticks))]
            : [];
}
