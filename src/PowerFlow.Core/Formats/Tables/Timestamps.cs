using System.Globalization;
using System.Text.RegularExpressions;
using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Tables;

/// <summary>A date or a time of day as a cell gives it. Without an offset it is held as if it were UTC.</summary>
internal readonly record struct Timestamp(DateTimeOffset Time, bool HasOffset);

/// <summary>Brings what spreadsheets and operators write into forms that the runtime reads.</summary>
internal static partial class Timestamps
{
    private const string Month = @"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?";
    private const string Start = @"^'?((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Stands in for a date or a year that is not given.</summary>
    public static readonly DateTimeOffset Origin = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static readonly DateTimeFormatInfo MonthFirst = DateTimeFormatInfo.InvariantInfo;

    public static readonly DateTimeFormatInfo DayFirst =
        DateTimeFormatInfo.ReadOnly(new DateTimeFormatInfo { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" });

    public static bool IsDate(ReadOnlySpan<char> cell) => DateStart().IsMatch(cell);

    public static bool IsClock(ReadOnlySpan<char> cell) => ClockStart().IsMatch(cell);

    public static bool LacksYear(ReadOnlySpan<char> cell) => Yearless().IsMatch(cell);

    /// <summary>Whether the day and the month could be either way round. With points between them, the day comes first.</summary>
    public static bool HasEitherOrder(ReadOnlySpan<char> cell) => TwoOrders().IsMatch(cell);

    /// <summary>A time of day, as a time on <see cref="Origin"/>.</summary>
    public static Timestamp? Clock(ReadOnlySpan<char> cell) =>
        IsClock(cell) ? Date($"2001-01-01 {ClockRangeEnd().Replace(cell.TrimStart('\'').ToString(), "")}", MonthFirst) : null;

    public static Timestamp? Date(ReadOnlySpan<char> cell, DateTimeFormatInfo order)
    {
        if (!IsDate(cell))
            return Numbered(cell);
        string text = RangeEnd().Replace(cell.TrimStart('\'').ToString(), "").Replace("UTC", "GMT", StringComparison.OrdinalIgnoreCase);
        text = Yearless().Replace(text, "$0 2001");
        int days = EndOfDay().IsMatch(text) ? 1 : 0;
        return DateTimeOffset.TryParse(EndOfDay().Replace(text, "00:00"), order, DateTimeStyles.AssumeUniversal, out var time)
            && time.Year is > 1800 and < 3000
            ? new Timestamp(time.AddDays(days), Offset().IsMatch(text))
            : null;
    }

    /// <summary>A date without separators, or a spreadsheet's count of days from 1954 to 2119, whose fraction is the time.</summary>
    public static Timestamp? Numbered(ReadOnlySpan<char> cell)
    {
        string[] compact = ["yyyyMMdd", "yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMdd'T'HHmm", "yyyyMMdd'T'HHmmss", "yyyyMMdd HH:mm"];
        if (cell is ['1', '9', ..] or ['2', ..] && DateTime.TryParseExact(cell, compact, MonthFirst, DateTimeStyles.None, out var date))
            return new(new(date, TimeSpan.Zero), false);
        return Count(cell) is >= 20_000 and <= 80_000 and var days
            ? new(new(DateTime.FromOADate(0).AddMinutes((long)Math.Round(days * 1440)), TimeSpan.Zero), false)
            : null;
    }

    /// <summary>A number of days, hours or minutes.</summary>
    public static double? Count(ReadOnlySpan<char> cell) =>
        Numbers.TryParse(cell.TrimStart('\'').ToString().Replace(',', '.'), out double count) && count is >= 0 and <= 1e7 ? count : null;

    [GeneratedRegex(Start + @"([0-9]{1,4}[-/.] ?[0-9]{1,2}[-/.] ?[0-9]{1,4}|[0-9]{4}-[0-9]{2}$|[0-9]{1,4}[-/. ]+" + Month + @"\b|"
        + Month + "[-/ ]+[0-9])", AnyCase)]
    private static partial Regex DateStart();

    [GeneratedRegex(Start + "([0-9]{1,2}[-. ]+" + Month + "|" + Month + "[- ]+[0-9]{1,2})(?=$|,? +[0-9]+:)", AnyCase)]
    private static partial Regex Yearless();

    [GeneratedRegex(Start + "[0-9]{1,2}[-/][0-9]{1,2}[-/]", AnyCase)]
    private static partial Regex TwoOrders();

    [GeneratedRegex("^'?[0-9]{1,2}(:[0-9]{2}| ?[ap]m$)", AnyCase)]
    private static partial Regex ClockStart();

    [GeneratedRegex(@"(?<=:[0-9]{2}( ?[ap]m)?) +[-\u2013] .*", AnyCase)]
    private static partial Regex RangeEnd();

    [GeneratedRegex(@"(?<=^[0-9]{1,2}:[0-9]{2})[-\u2013][0-9]{1,2}:[0-9]{2}$")]
    private static partial Regex ClockRangeEnd();

    [GeneratedRegex("(?<=[ T])24:00")]
    private static partial Regex EndOfDay();

    [GeneratedRegex(@":[0-9]{2}(\.[0-9]+)? ?([ap]m ?)?(z|gmt|(gmt)?[-+][0-9]{1,2}(:?[0-9]{2})?)$", AnyCase)]
    private static partial Regex Offset();
}
