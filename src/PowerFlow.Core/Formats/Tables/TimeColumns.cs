using System.Globalization;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Tables;

/// <summary>Puts the time of each row together from the columns that give its date and its time of day.</summary>
/// <param name="sheet">The cells.</param>
/// <param name="columns">Those that may be about time.</param>
/// <param name="remedy">Ends a message on times that cannot be used.</param>
internal sealed class TimeColumns(Sheet sheet, IReadOnlyList<int> columns, string remedy)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1), Hour = TimeSpan.FromHours(1);

    private readonly Heading[] headings = [.. sheet.Headings.Select(Heading.Of)];
    private readonly SortedSet<int> used = [];
    private InputProblem? dateProblem;
    private bool marksEnds, hasTimeOfDay;

    /// <summary>Null if the columns only name the rows.</summary>
    public Timeline? Read()
    {
        var readings = Dates();
        Timestamp[]? clock = readings.Count > 0 && Array.Exists(readings[0], date => date.Time.TimeOfDay != TimeSpan.Zero)
            ? null
            : TimesOfDay(readings.FirstOrDefault());
        if (readings.Count == 0 && clock is null)
            return Unreadable() is { } column ? throw Fault(0, $"{sheet.Describe(0, column)} is not a date or a time") : null;
        if (readings.Count == 0)
            dateProblem = new(sheet.HeadingPlace, "no column gives the date");
        if (clock is not null)
            readings = readings.Count == 0 ? [AcrossMidnight(clock)] : [.. readings.Select(dates => dates.Zip(clock, On).ToArray())];
        hasTimeOfDay |= clock is not null || readings[0][0].Time.TimeOfDay != TimeSpan.Zero;

        var times = readings.Count == 1 ? readings[0] : Choose(readings[0], readings[1]);
        if (Array.FindIndex(times, time => time.HasOffset != times[0].HasOffset) is > 0 and var odd)
            throw Fault(odd, $"of {Time(0)} and {Time(odd)}, only one has a UTC offset");
        var (step, uneven) = Steps(times);
        if (uneven > 0)
            throw Fault(uneven, Unevenness(times, uneven, step));
        return new(
            [.. times.Select(time => marksEnds ? time.Time - step : time.Time)],
            step,
            times[0].HasOffset || used.Any(column => headings[column].IsUtc),
            dateProblem);
    }

    /// <summary>Each way in which the dates can be read: none without dates, and two if day and month could change places.</summary>
    private List<Timestamp[]> Dates()
    {
        bool IsDateColumn(int k) => Timestamps.IsDate(sheet[0, k])
            || (headings[k].Name is not ("hour" or "minute" or "period") && Timestamps.Numbered(sheet[0, k]) is not null);
        if (Use(IsDateColumn) is not { } column)
            return Calendar() is { } dates ? [dates] : [];

        hasTimeOfDay = sheet[0, column].Contains(':');
        if (Timestamps.LacksYear(sheet[0, column]))
            dateProblem = new(sheet.Place(0), $"{sheet.Describe(0, column)} has no year");
        DateTimeFormatInfo[] orders =
            Timestamps.HasEitherOrder(sheet[0, column]) ? [Timestamps.DayFirst, Timestamps.MonthFirst] : [Timestamps.DayFirst];
        Timestamp[][] readings = [.. orders.Select(order => ReadWhile(row => Timestamps.Date(sheet[row, column], order)))];
        int read = readings.Max(reading => reading.Length);
        return read < sheet.RowCount
            ? throw Fault(read, $"{sheet.Describe(read, column)} is not a date such as 2025-01-31 18:00")
            : [.. readings.Where(reading => reading.Length == read)];
    }

    private Timestamp[]? Calendar()
    {
        int? year = UseNumbers("year"), day = UseNumbers("day");
        int? month = Use(k => headings[k].Name == "month");
        if ((year ?? month ?? day) is null)
            return null;
        if (year is null || month is null || day is null)
            dateProblem = new(sheet.HeadingPlace, "a date needs a year, a month and a day");

        var dates = ReadWhile(row =>
        {
            string Part(int? column, string otherwise) => column is { } k ? sheet[row, k].ToString() : otherwise;
            if (month is null && day is { } count)
                return Number(row, count) is >= 0 and < 100_000 and var days ? new(Timestamps.Origin.AddDays(days), false) : null;
            string text = $"{Part(year, "2001")} {Part(month, "1")} {Part(day, "1")}";
            return DateTimeOffset.TryParseExact(
                text, ["yyyy M d", "yyyy MMM d", "yyyy MMMM d"], Timestamps.MonthFirst, DateTimeStyles.AssumeUniversal, out var date)
                && date.Year is > 1800 and < 3000 ? new Timestamp(date, false) : null;
        });
        return dates.Length == sheet.RowCount ? dates : throw Fault(dates.Length, $"{Time(dates.Length)} is not a date");
    }

    private Timestamp[]? TimesOfDay(Timestamp[]? dates)
    {
        if (Use(k => Timestamps.IsClock(sheet[0, k])) is { } clock)
        {
            var times = ReadWhile(row => Timestamps.Clock(sheet[row, clock]));
            return times.Length == sheet.RowCount
                ? times
                : throw Fault(times.Length, $"{sheet.Describe(times.Length, clock)} is not a time such as 18:00");
        }

        double[]? hours = Use(k => IsNumbers(k) && (headings[k].IsEnd || headings[k].Name is "hour" or "time" or "start" or "timestamp"
            or "datetime" or "snapshot")) is { } counted ? CountedHours(counted, dates is not null)
            : dates is not null && UseNumbers("period") is { } period ? PeriodHours(period, dates)
            : null;
        if (UseNumbers("minute") is { } minute)
            hours = [.. Numbers(minute).Select((minutes, row) => minutes / 60 + (hours?[row] ?? 0))];
        return hours?.Select(value => new Timestamp(Timestamps.Origin.AddSeconds((long)Math.Round(value * 3600)), false)).ToArray();
    }

    private double[] CountedHours(int column, bool hasDates)
    {
        double[] values = Numbers(column);
        if (headings[column].Unit is "min" or "minutes")
            return [.. values.Select(minutes => minutes / 60)];

        // Under 'time', 0, 15, 30 might be anything.
        bool areHours = headings[column] is { Name: "hour" } or { IsEnd: true } or { Unit: "h" or "hour" or "hours" };
        if (!areHours && values is [var first, var second, ..] && Math.IEEERemainder(second - first - 1, 24) != 0)
            throw Fault(1, $"{sheet.Describe(1, column)} has no unit. Name the column 'hour', or 'time (min)'");

        // The hours of a day that count from 1 to 24 are named by their ends.
        bool countsFromOne = hasDates && !marksEnds && values.Min() >= 1 && values.Max() == 24;
        return countsFromOne ? [.. values.Select(hour => hour - 1)] : values;
    }

    /// <summary>Period 1 starts at midnight, and the highest number ends the day. Up to 24 on a single date are hours.</summary>
    private double[] PeriodHours(int column, Timestamp[] dates)
    {
        double[] periods = Numbers(column);
        int count = (int)periods.Max(), highest = Array.IndexOf(periods, periods.Max());
        if (Array.FindIndex(periods, period => period < 1 || !double.IsInteger(period)) is >= 0 and var odd)
            throw Fault(odd, $"{sheet.Describe(odd, column)} is not the number of a period; the first of a day is 1");
        bool isOneDay = dates[0] == dates[^1];
        if (isOneDay && count <= 24)
            count = 24;
        if (1440 % count != 0 || (isOneDay && count is not (24 or 48 or 96 or 144 or 288 or 1440)))
            throw Fault(highest, Invariant($"the periods count up to {count}, which does not show how long one is"));
        return [.. periods.Select(period => (period - 1) * 24 / count)];
    }

    private static Timestamp On(Timestamp date, Timestamp clock) => new(
        new(date.Time.DateTime + (clock.Time.DateTime - Timestamps.Origin.DateTime), (clock.HasOffset ? clock : date).Time.Offset),
        date.HasOffset || clock.HasOffset);

    private static Timestamp[] AcrossMidnight(Timestamp[] clock)
    {
        int days = 0;
        return [.. clock.Select((time, row) => time with { Time = time.Time.AddDays(row > 0 && Wraps(row) ? ++days : days) })];

        // A smaller step back is more likely rows out of order.
        bool Wraps(int row) => (clock[row - 1].Time - clock[row].Time).TotalHours is >= 12 and < 24;
    }

    /// <summary>Only hours that run on past midnight, or a day above 12, show which of two numbers is the month.</summary>
    private Timestamp[] Choose(Timestamp[] dayFirst, Timestamp[] monthFirst)
    {
        int differs = dayFirst.Zip(monthFirst).TakeWhile(pair => pair.First == pair.Second).Count();
        if (differs == sheet.RowCount)
            return dayFirst;
        var ambiguity = new InputProblem(
            sheet.Place(differs), $"{Time(differs)} may have the day or the month first. Write it as 2025-01-31");
        if (dayFirst.Zip(monthFirst, (one, other) => one.Time - other.Time).Distinct().Count() == 1)
        {
            dateProblem = ambiguity;
            return dayFirst;
        }

        var (one, other) = (Steps(dayFirst), Steps(monthFirst));
        if (one.Step >= Day && other.Step >= Day)
            throw new InputException([ambiguity]);
        return Merit(one).CompareTo(Merit(other)) >= 0 ? dayFirst : monthFirst;

        static (bool, int) Merit((TimeSpan Step, int Uneven) steps) => (steps.Step < Day, steps.Uneven == 0 ? int.MaxValue : steps.Uneven);
    }

    /// <summary>The usual step, and the first row that does not follow by it, or 0.</summary>
    private (TimeSpan Step, int Uneven) Steps(Timestamp[] times)
    {
        var rows = Enumerable.Range(1, times.Length - 1);
        TimeSpan Elapsed(int row) => times[row].Time - times[row - 1].Time;
        TimeSpan OnTheClock(int row) => times[row].Time.DateTime - times[row - 1].Time.DateTime;
        TimeSpan step = rows.Select(row => OnTheClock(row) >= Day ? OnTheClock(row) : Elapsed(row)).Where(span => span > TimeSpan.Zero)
            .CountBy(span => span).DefaultIfEmpty(new(hasTimeOfDay ? Hour : Day, 0)).MaxBy(group => (group.Value, -group.Key)).Key;
        return (step, rows.FirstOrDefault(row => Elapsed(row) != step && !(step >= Day && OnTheClock(row) == step)));
    }

    private string Unevenness(Timestamp[] times, int row, TimeSpan step)
    {
        TimeSpan elapsed = times[row].Time - times[row - 1].Time;
        string fault = elapsed == TimeSpan.Zero ? $"{Time(row)} repeats the time of the row above"
            : elapsed < TimeSpan.Zero ? $"{Time(row)} is earlier than {Time(row - 1)} above it"
            : $"{Time(row)} is {Length(elapsed)} after {Time(row - 1)}, but the usual step is {Length(step)}";
        bool clocksChange = !times[row].HasOffset && dateProblem is null && (elapsed - step).Duration() == Hour;
        return clocksChange ? $"{fault}. If the clocks change here, add UTC offsets such as +01:00" : fault;

        static string Length(TimeSpan span) =>
            span < Hour ? Invariant($"{span.TotalMinutes:0.##} min") : Invariant($"{span.TotalHours:0.##} h");
    }

    /// <summary>A column that promises times, and has figures that are none.</summary>
    private int? Unreadable() => columns.Cast<int?>().FirstOrDefault(k => headings[k!.Value] is { IsAboutTime: true, Name: not "period" }
        && sheet[0, k.Value] is [>= '0' and <= '9', ..]);

    /// <summary>Takes the first column of a kind. One of starts goes before one of ends, and one in UTC before a local one.</summary>
    private int? Use(Func<int, bool> isOfKind)
    {
        var found = columns.Except(used).Where(isOfKind).OrderBy(k => (headings[k].IsEnd, !headings[k].IsUtc, !headings[k].IsAboutTime));
        foreach (int column in found)
        {
            used.Add(column);
            marksEnds |= headings[column].IsEnd;
            return column;
        }
        return null;
    }

    private int? UseNumbers(string name) => Use(k => headings[k].Name == name && IsNumbers(k));

    private bool IsNumbers(int column) => Number(0, column) is not null;

    private double? Number(int row, int column) => Timestamps.Count(sheet[row, column]);

    private double[] Numbers(int column) => [.. Enumerable.Range(0, sheet.RowCount)
        .Select(row => Number(row, column) ?? throw Fault(row, $"{sheet.Describe(row, column)} is not a time"))];

    private Timestamp[] ReadWhile(Func<int, Timestamp?> read) =>
        [.. Enumerable.Range(0, sheet.RowCount).Select(read).TakeWhile(time => time is not null).Select(time => time!.Value)];

    private string Time(int row) => Places.Quote(string.Join(' ', used.Select(column => sheet[row, column].ToString())));

    private InputException Fault(int row, string message) => new(sheet.Place(row), $"{message}. {remedy}");
}
