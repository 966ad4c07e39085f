using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace PowerFlow.Reports.Workbooks;

/// <summary>An Excel workbook: a summary, then one sheet for each table, with every row and at full precision.</summary>
internal sealed partial class Workbook
{
    // Excel's own limits.
    private const int MostRows = 1_048_576, LongestSheetName = 31, LongestText = 32_767;
    private const int RowsMeasured = 200, Narrowest = 11, Widest = 70;

    private readonly Spreadsheet book;
    private readonly StyleId text, wrapped, bold;
    private readonly HashSet<string> names = new(["Summary", "History"], StringComparer.OrdinalIgnoreCase);

    private Workbook(Spreadsheet book)
    {
        this.book = book;

        // As text, a name such as "=A1" or "007" stays what it is when somebody edits its cell.
        var format = NumberFormat.Standard(StandardNumberFormat.Text);
        text = book.AddStyle(new Style { Format = format });
        wrapped = book.AddStyle(new Style { Format = format, Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
        bold = book.AddStyle(new Style { Format = format, Font = { Bold = true }, Alignment = { Vertical = VerticalAlignment.Top } });
    }

    /// <param name="contents">What the first sheet says.</param>
    /// <param name="tables">Each with a word to put before its name, or none.</param>
    /// <param name="costUnit">That of the study's cost.</param>
    /// <param name="rowsPerSheet">A longer table goes on in further sheets.</param>
    public static byte[] Write(
        Contents contents, IEnumerable<(string Prefix, ResultTable Table)> tables, string costUnit, int rowsPerSheet = MostRows - 1)
    {
        // The writer is asynchronous, but never has to wait for memory.
        using var bytes = new MemoryStream();
        WriteAsync().GetAwaiter().GetResult();
        return bytes.ToArray();

        async Task WriteAsync()
        {
            var options = new SpreadCheetahOptions { DocumentProperties = null, PreserveStringWhitespace = true };
            using Spreadsheet book = await Spreadsheet.CreateNewAsync(bytes, options).ConfigureAwait(false);
            var workbook = new Workbook(book);
            await workbook.AddSummary(contents).ConfigureAwait(false);
            foreach (var (prefix, table) in tables)
            {
                string name = Headings.OfTable(prefix.Length == 0 ? table.Name : prefix + Prose.Capitalized(table.Name));
                string[] headings = [.. table.Columns.Select(column => Headings.OfColumn(column, costUnit))];
                for (int first = 0; first < table.RowCount; first += rowsPerSheet)
                    await workbook.AddSheet(name, headings, table, first, Math.Min(rowsPerSheet, table.RowCount - first))
                        .ConfigureAwait(false);
            }
            await book.FinishAsync().ConfigureAwait(false);
        }
    }

    private static StyledCell Text(string value, StyleId style) =>
        new(CharacterCode().Replace(Wording.Printable(value.Length > LongestText ? value[..LongestText] : value), "_x005F_"), style);

    // Excel would read "_x0041_" as the letter A.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private async Task AddSummary(Contents contents)
    {
        var options = new WorksheetOptions();
        (options.Column(1).Width, options.Column(2).Width) = (22, 120);
        await book.StartWorksheetAsync("Summary", options).ConfigureAwait(false);
        (string, string)[] rows =
        [
            ("Study", contents.Title), ("Verdict", contents.Verdict.Name()),
            .. contents.Summary.Sentences.Select((sentence, k) => (k == 0 ? "Answer" : "", sentence)),
            ("", ""), .. contents.Summary.Facts, ("", ""), .. contents.Setup, ("", ""),
            .. contents.Warnings.Take(MostRows / 2).Select(warning => ("Warning", warning)),
        ];
        foreach (var (name, value) in rows)
            await book.AddRowAsync([Text(name, bold), Text(value, wrapped)]).ConfigureAwait(false);
    }

    private async Task AddSheet(string name, string[] headings, ResultTable table, int first, int count)
    {
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = headings.Length == 0
                ? null
                : new($"A1:{SpreadsheetUtility.GetColumnName(headings.Length)}{Wording.Id(count + 1)}"),
        };
        foreach (var (k, column) in table.Columns.Index())
        {
            int longest = Enumerable.Range(first, Math.Min(count, RowsMeasured)).Max(row => (table[row, column] as string)?.Length ?? 0);
            options.Column(k + 1).Width = Math.Clamp(Math.Max(longest + 2, headings[k].Length + 4), Narrowest, Widest);
        }
        await book.StartWorksheetAsync(Unique(name), options).ConfigureAwait(false);

        StyledCell[] cells = [.. headings.Select(heading => Text(heading, bold))];
        await book.AddRowAsync(cells).ConfigureAwait(false);
        for (int row = first; row < first + count; row++)
        {
            for (int k = 0; k < cells.Length; k++)
            {
                cells[k] = table[row, table.Columns[k]] switch
                {
                    double number when double.IsFinite(number) => new(number + 0.0, null),
                    bool flag => new(flag, null),
                    string value => Text(value, text),
                    _ => default,
                };
            }
            await book.AddRowAsync(cells).ConfigureAwait(false);
        }
    }

    private string Unique(string name) => Enumerable.Range(1, names.Count + 1).Select(number => number == 1 ? "" : $" {Wording.Id(number)}")
        .Select(suffix => name[..Math.Min(name.Length, LongestSheetName - suffix.Length)].TrimEnd() + suffix).First(names.Add);
}
