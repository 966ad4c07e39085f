using System.Globalization;
using PowerFlow.Common;
using PowerFlow.Core.Formats.Tables;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Reads and writes single times. One on a clock without a zone is held as if it were UTC.</summary>
internal static class SeriesTime
{
    public static DateTimeOffset Of(DateTime time) => time.Kind == DateTimeKind.Unspecified ? new(time, TimeSpan.Zero) : new(time);

    public static string Text(DateTimeOffset time, bool hasOffset) =>
        time.ToString("yyyy-MM-dd'T'HH:mm" + (time.Second == 0 ? "" : ":ss") + (hasOffset ? "zzz" : ""), CultureInfo.InvariantCulture);

    public static DateTime Parse(string text)
    {
        text = text.Trim();
        var (one, other) = (Timestamps.Date(text, Timestamps.DayFirst), Timestamps.Date(text, Timestamps.MonthFirst));
        if ((one ?? other) is not { } found || Timestamps.LacksYear(text))
            throw new InputException("time", $"{Places.Quote(text)} is not a date and time such as 2030-07-15T00:00");
        if (Timestamps.HasEitherOrder(text) && other is not null && other != found)
            throw new InputException("time", $"{Places.Quote(text)} may have the day or the month first. Write it as 2030-07-15T00:00");
        return found.HasOffset ? found.Time.UtcDateTime : found.Time.DateTime;
    }
}
