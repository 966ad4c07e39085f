using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using PowerFlow.Common;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Results;

/// <summary>Tables as comma-separated text with a header row: numbers at full precision with a decimal point.</summary>
internal static partial class ResultCsv
{
    public static void Save(string folder, IEnumerable<ResultTable> tables)
    {
        ArgumentNullException.ThrowIfNull(folder);
        try
        {
            Directory.CreateDirectory(folder.Length > 0 ? FilePaths.Resolve(folder) : folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, $"the folder cannot be created: {error.Message}", error);
        }

        foreach (var table in tables.Where(table => table.RowCount > 0))
        {
            OutputFile.Write(Path.Combine(folder, table.Name + ".csv"), writer =>
            {
                // Without a byte-order mark, spreadsheets read names in the machine's code page.
                writer.Write('\uFEFF');
                Write(writer, table);
            });
        }
    }

    public static void Write(TextWriter writer, ResultTable table)
    {
        using var csv = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(writer, leaveOpen: true);
        using (var headings = csv.NewRow())
        {
            for (int column = 0; column < table.Columns.Count; column++)
                headings[column].Set(AsText(table.Columns[column]));
        }

        for (int row = 0; row < table.RowCount; row++)
        {
            using var line = csv.NewRow();
            for (int column = 0; column < table.Columns.Count; column++)
                Set(line[column], table.CellAt(row, column));
        }
    }

    private static void Set(SepWriter.Col target, Cell cell)
    {
        if (cell.Kind == CellKind.Number && double.IsFinite(cell.Number))
            target.Format(cell.Number + 0.0);
        else
            target.Set(cell.Kind == CellKind.Flag ? (cell.Number != 0 ? "true" : "false") : AsText(cell.Text ?? ""));
    }

    /// <summary>A spreadsheet runs a cell that begins like a formula even in quotes, unless an apostrophe comes first.</summary>
    private static string AsText(string text) => FormulaStart().Replace(text, "'");

    // Where lists are separated by semicolons, a spreadsheet also starts a cell after each of those.
    [GeneratedRegex("""^(?=[\t\r\n])|(?<=^|;)(?=[\s"]*[-=+@])""")]
    private static partial Regex FormulaStart();
}
