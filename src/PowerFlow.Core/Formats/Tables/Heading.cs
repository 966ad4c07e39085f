namespace PowerFlow.Core.Formats.Tables;

/// <summary>A heading in lower case, without blanks and punctuation. A unit may follow its name in brackets.</summary>
internal readonly record struct Heading(string Name, string Unit)
{
    public bool IsAboutTime => Name is "year" or "month" or "day" or "date" or "hour" or "minute" or "period" or "time" or "timestamp"
        or "datetime" or "start" or "snapshot" || IsEnd;

    /// <summary>Whether its cells are text, whatever they look like.</summary>
    public bool IsText => Name is "label" or "name" or "note" or "notes" or "comment" or "comments";

    /// <summary>Whether its times are those at which the rows end.</summary>
    public bool IsEnd => Name is "end" or "endtime" or "enddate" or "timeend" or "intervalend" or "periodend"
        or "he" or "hourending" or "intervalending" or "periodending" or "timeending";

    public bool IsUtc => Unit is "utc" or "gmt" || Name is "utctime" or "utctimestamp"
        || Name.EndsWith("utc", StringComparison.Ordinal);

    public static Heading Of(string text) => text.AsSpan().IndexOfAny("([%") is >= 0 and var bracket
        ? new(Letters(text[..bracket]), Letters(text[bracket..]))
        : new(Letters(text), "");

    private static string Letters(string text) =>
        string.Concat(text.Where(c => char.IsLetterOrDigit(c) || c == '%').Select(char.ToLowerInvariant));
}
