using System.Globalization;
using System.Text.RegularExpressions;

namespace PowerFlow.Core.Formats.Tables;

/// <summary>Whether a sheet writes decimals with a point or a comma, as its cells together show. The runtime then reads them.</summary>
internal sealed partial class DecimalMark
{
    private readonly NumberFormatInfo format;

    // The first cell that settles the mark; none if every cell could also hold a thousands separator.
    private readonly string? witness;
    private readonly Lazy<bool> groupsThousands;
    private readonly bool isSettled;

    public DecimalMark(Sheet sheet, IReadOnlyList<int> columns)
    {
        witness = First(sheet, columns, Fraction());
        groupsThousands = new(() => First(sheet, columns, BothMarks()) is not null);
        isSettled = witness is not null || sheet.Separator == ',';
        bool comma = witness is not null && witness.LastIndexOf(',') > witness.LastIndexOf('.');
        format = new() { NumberDecimalSeparator = comma ? "," : ".", NumberGroupSeparator = comma ? "." : "," };
    }

    /// <summary>Reads a cell, without regard to a percent sign. Returns what is wrong with it, or null.</summary>
    public string? Read(ReadOnlySpan<char> cell, out double value)
    {
        if (double.TryParse(cell, isSettled ? NumberStyles.Float : NumberStyles.Integer, format, out value) && double.IsFinite(value))
            return null;

        // An apostrophe keeps a cell as text, some programs write a long minus, and accounting formats bracket negatives.
        string bare = SpacedThousands().Replace(cell.TrimStart('\'').TrimEnd('%').Trim().ToString(), "").Replace('\u2212', '-');
        var styles = NumberStyles.Float | NumberStyles.AllowParentheses;
        if (Grouped().Match(bare) is { Success: true } grouped && grouped.Groups[1].Value == format.NumberGroupSeparator
            && groupsThousands.Value)
        {
            styles |= NumberStyles.AllowThousands;
        }

        bool hasMark = bare.AsSpan().ContainsAny('.', ',');
        if ((isSettled || !hasMark) && double.TryParse(bare, styles, format, out value) && double.IsFinite(value))
            return null;
        return !hasMark || !double.TryParse(bare, styles | NumberStyles.AllowThousands, NumberFormatInfo.InvariantInfo, out _)
            ? "is not a number"
            : witness is null
                ? "is ambiguous: its mark may be for decimals or thousands. Write it with more or fewer decimals, or without the separator"
                : $"has another decimal mark than '{witness}'. Use one mark throughout, and no thousands separators";
    }

    private static string? First(Sheet sheet, IReadOnlyList<int> columns, Regex pattern)
    {
        for (int row = 0; row < sheet.RowCount; row++)
        {
            for (int k = 0; k < columns.Count; k++)
            {
                if (sheet[row, columns[k]] is var cell && cell.ContainsAny('.', ',') && pattern.IsMatch(cell))
                    return cell.ToString();
            }
        }
        return null;
    }

    [GeneratedRegex(@"^['(+\-\u2212]*(?![1-9][0-9]{0,2}([.,][0-9]{3})\s*[%)]*$)"
        + @"([0-9\s'\u2019]*[.,]|[0-9]{1,3}((,[0-9]{3})+\.|(\.[0-9]{3})+,))[0-9]+([eE][-+]?[0-9]+)?\s*[%)]*$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"[0-9](,[0-9]{3}\.|\.[0-9]{3},)[0-9]")]
    private static partial Regex BothMarks();

    [GeneratedRegex(@"^[-+(]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*([.,][0-9]+)?\)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[\s'\u2019](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpacedThousands();
}
