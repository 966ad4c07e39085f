using System.Globalization;
using System.Text.RegularExpressions;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Reads the numbers of one file, whose cells together show whether its decimal mark is the point or the comma.</summary>
internal sealed partial class SpreadsheetNumbers
{
    // The first cell that settles the mark, and that mark; none if every cell could also hold a thousands separator.
    private readonly string? witness;
    private readonly char? decimalMark;

    public SpreadsheetNumbers(IEnumerable<string> cells, char separator)
    {
        witness = cells.FirstOrDefault(cell => Fraction().IsMatch(Bare(cell)) && !Thousands().IsMatch(Bare(cell)));
        if (witness is not null)
            decimalMark = witness.Contains(',') ? ',' : '.';
        else if (separator == ',')
            decimalMark = '.';
    }

    public static bool IsPercentage(string cell) => cell.Contains('%');

    /// <summary>Whether a cell has digits and no word, whether or not it can be read.</summary>
    public static bool IsNumeric(string cell) => cell.Any(char.IsDigit) && cell.Count(char.IsLetter) < 3;

    /// <summary>Reads a cell, without regard to a percent sign. Returns what is wrong with it, or null.</summary>
    public string? Read(string cell, out double value)
    {
        string bare = Bare(cell);
        bool parsed = double.TryParse(bare.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        if (!parsed || !double.IsFinite(value))
            return "is not a number";
        char? mark = bare.Contains(',') ? ',' : bare.Contains('.') ? '.' : null;
        if (mark is null || mark == decimalMark)
            return null;
        return witness is null
            ? $"is ambiguous: '{mark}' may mark decimals or thousands. Write it with more or fewer decimals, or without the separator"
            : $"has another decimal mark than '{witness}'. Use one mark throughout, and no thousands separators";
    }

    // An apostrophe is how a spreadsheet keeps a cell as text, accounting formats bracket negatives, and some write a long minus.
    private static string Bare(string cell) =>
        (cell is ['(', .. var inner, ')'] ? $"-{inner}" : cell).TrimStart('\'').TrimEnd('%').Trim().Replace('\u2212', '-');

    [GeneratedRegex("^[-+]?[0-9]*[.,][0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Fraction();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Thousands();
}
