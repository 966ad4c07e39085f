using PowerFlow.Core.Formats.Tables;

namespace PowerFlow.Core.Studies.Horizons;

internal enum ProfileField { Unknown, Hours, Load, Wind, Price, Label, Note }

/// <summary>What a heading of a profile means.</summary>
internal sealed record ProfileColumn(ProfileField Field, Heading Heading)
{
    public bool IsNumber => Field is ProfileField.Hours or ProfileField.Load or ProfileField.Wind or ProfileField.Price;

    /// <summary>What a cell is divided by to give hours or a factor, or null if the unit is neither.</summary>
    public double? Divisor => (Field == ProfileField.Hours, Heading.Unit) switch
    {
        (true, "" or "h" or "hours") or (false, "" or "pu" or "factor") => 1,
        (true, "min" or "minutes") => 60,
        (false, "%" or "percent") => 100,
        _ => null,
    };

    public static ProfileColumn Of(string text)
    {
        var heading = Heading.Of(text);
        var field = heading.Name switch
        {
            "hours" or "duration" => ProfileField.Hours,
            "load" or "loadfactor" or "demand" => ProfileField.Load,
            "wind" or "windfactor" => ProfileField.Wind,
            "price" or "pricefactor" => ProfileField.Price,
            "label" or "name" => ProfileField.Label,
            "note" or "notes" or "comment" or "comments" => ProfileField.Note,
            _ => ProfileField.Unknown,
        };
        return new(field, heading);
    }
}
