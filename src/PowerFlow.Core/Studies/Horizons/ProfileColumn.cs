namespace PowerFlow.Core.Studies.Horizons;

internal enum ProfileField { Unknown, Hours, Load, Wind, Price, Time, Label, Note }

/// <summary>What a heading of a profile means. Letter case, blanks and punctuation do not count; a unit may follow in brackets.</summary>
internal sealed record ProfileColumn(string Heading, ProfileField Field, string Unit)
{
    public bool IsNumber => Field is ProfileField.Hours or ProfileField.Load or ProfileField.Wind or ProfileField.Price;

    /// <summary>What a cell is divided by to give hours or a factor, or null if the unit is neither.</summary>
    public double? Divisor => (Field == ProfileField.Hours, Unit) switch
    {
        (true, "" or "h" or "hours") or (false, "" or "pu" or "factor") => 1,
        (true, "min" or "minutes") => 60,
        (false, "%" or "percent") => 100,
        _ => null,
    };

    public static ProfileColumn Of(string heading)
    {
        int bracket = heading.AsSpan().IndexOfAny("([%");
        var field = Letters(bracket < 0 ? heading : heading[..bracket]) switch
        {
            "hours" or "duration" => ProfileField.Hours,
            "load" or "loadfactor" or "demand" => ProfileField.Load,
            "wind" or "windfactor" => ProfileField.Wind,
            "price" or "pricefactor" => ProfileField.Price,
            "hour" or "time" or "start" or "timestamp" or "datetime" => ProfileField.Time,
            "label" or "period" or "name" or "date" or "day" => ProfileField.Label,
            "note" or "notes" or "comment" or "comments" => ProfileField.Note,
            _ => ProfileField.Unknown,
        };
        return new ProfileColumn(heading, field, bracket < 0 ? "" : Letters(heading[bracket..]));
    }

    private static string Letters(string text) =>
        string.Concat(text.Where(c => char.IsLetterOrDigit(c) || c == '%').Select(char.ToLowerInvariant));
}
