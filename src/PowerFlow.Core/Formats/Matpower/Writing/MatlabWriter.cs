using System.Globalization;
using System.Text;

namespace PowerFlow.Core.Formats.Matpower.Writing;

/// <summary>Writes the fields of <c>mpc</c> so that numbers read back to the last bit and text stays text.</summary>
internal sealed class MatlabWriter(TextWriter writer)
{
    /// <summary>A function must be called as its file is, and its name must be an identifier.</summary>
    public static string Identifier(string name)
    {
        const int LongestName = 63;
        string safe = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        safe = safe is [var first, ..] && char.IsAsciiLetter(first) && safe != "case" ? safe : $"case_{safe}";
        return safe[..Math.Min(safe.Length, LongestName)];
    }

    public void Line(string text)
    {
        writer.Write(text);
        writer.Write('\n');
    }

    public void Number(string field, double value) => Line($"mpc.{field} = {Format(value)};");

    public void Text(string field, string value) => Line($"mpc.{field} = {Quote(value)};");

    public void Table(string field, string comment, IEnumerable<double[]> rows) =>
        Block(comment, $"mpc.{field} = [", rows.Select(row => string.Join('\t', row.Select(Format))), "];");

    /// <summary>A table of text, flags and numbers, in which null is NaN.</summary>
    public void MixedTable(string field, string comment, IEnumerable<object?[]> rows) =>
        Block(comment, $"mpc.{field} = {{", rows.Select(row => string.Join('\t', row.Select(Cell))), "};");

    /// <summary>Writes nothing if no entry has any text.</summary>
    public void List(string field, IEnumerable<string?> entries)
    {
        if (entries.Any(entry => !string.IsNullOrEmpty(entry)))
            Block(null, $"mpc.{field} = {{", entries.Select(entry => Quote(entry ?? "")), "};");
    }

    private static string Cell(object? value) =>
        value is string text ? Quote(text) : Format(Convert.ToDouble(value ?? double.NaN, CultureInfo.InvariantCulture));

    private static string Format(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "Inf" : "-Inf") : value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture);

    // A string cannot span lines, so whatever could end one is joined in as char(n).
    private static string Quote(string text)
    {
        var quoted = new StringBuilder("'");
        bool joined = false;
        foreach (char c in text)
        {
            bool special = char.IsControl(c) || c is '\u2028' or '\u2029';
            joined |= special;
            if (special)
                quoted.Append(CultureInfo.InvariantCulture, $"' char({(int)c}) '");
            else
                quoted.Append(c, c == '\'' ? 2 : 1);
        }
        return joined ? $"[{quoted}']" : $"{quoted}'";
    }

    private void Block(string? comment, string opening, IEnumerable<string> rows, string closing)
    {
        Line(comment is null ? $"\n{opening}" : $"\n{comment}\n{opening}");
        foreach (string row in rows)
            Line($"\t{row};");
        Line(closing);
    }
}
