using System.Globalization;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Results;

/// <summary>Tables as comma-separated text with a header row: numbers at full precision with a decimal point, and text in quotes.</summary>
internal static class ResultCsv
{
    public static void Save(string folder, IEnumerable<ResultTable> tables)
    {
        ArgumentNullException.ThrowIfNull(folder);
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, $"the folder cannot be created: {error.Message}", error);
        }

        foreach (var table in tables.Where(table => table.RowCount > 0))
        {
            TextFile.Write(Path.Combine(folder, table.Name + ".csv"), writer =>
            {
                // Without a byte-order mark, spreadsheets read names in the machine's code page.
                writer.Write('\uFEFF');
                Write(writer, table);
            });
        }
    }

    public static void Write(TextWriter writer, ResultTable table)
    {
        writer.Write(string.Join(',', table.Columns.Select(name => name.All(char.IsAsciiLetterOrDigit) ? name : Quote(name))));
        writer.Write('\n');
        for (int row = 0; row < table.RowCount; row++)
        {
            for (int column = 0; column < table.Columns.Count; column++)
            {
                if (column > 0)
                    writer.Write(',');
                writer.Write(Format(table.CellAt(row, column)));
            }
            writer.Write('\n');
        }
    }

    private static string Format(Cell cell) => cell.Kind switch
    {
        CellKind.Number when double.IsFinite(cell.Number) => (cell.Number + 0.0).ToString(CultureInfo.InvariantCulture),
        CellKind.Flag => cell.Number != 0 ? "true" : "false",
        CellKind.Text => Quote(cell.Text!),
        _ => "",
    };

    /// <summary>A spreadsheet runs a cell that begins like a formula even in quotes, unless an apostrophe comes first.</summary>
    private static string Quote(string text)
    {
        bool formula = text is ['\t' or '\r' or '\n', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        return $"\"{(formula ? "'" : "")}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
