using System.Buffers;
using nietras.SeparatedValues;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Tables;

/// <summary>The cells of a CSV file below its headings, trimmed, without title rows and empty rows.</summary>
internal sealed class Sheet
{
    public const int MostRows = 1_000_000;

    private const int MostTitleRows = 50;

    // A single column reads alike with each, and so takes the first: a comma in it can only be a decimal mark.
    private const string Separators = ";,\t|";

    private readonly ArrayBufferWriter<char> letters = new();
    private readonly List<int> cellEnds = [0], firstCells = [0], lines = [];
    private readonly int headingLine;

    private Sheet(string source, char separator, string[] headings, int headingLine) =>
        (Source, Separator, Headings, this.headingLine) = (source, separator, headings, headingLine);

    public string Source { get; }

    public char Separator { get; }

    public IReadOnlyList<string> Headings { get; }

    public string HeadingPlace => Places.Line(Source, headingLine);

    public int RowCount => lines.Count;

    public ReadOnlySpan<char> this[int row, int column] => firstCells[row] + column is var cell && cell < firstCells[row + 1]
        ? letters.WrittenSpan[cellEnds[cell]..cellEnds[cell + 1]]
        : [];

    /// <param name="text">The file's content.</param>
    /// <param name="source">Its name, for messages.</param>
    /// <param name="score">How much a row looks like the headings. The best row, under the best separator, is taken.</param>
    /// <returns>Null if no row scores above 0.</returns>
    public static Sheet? Read(string text, string source, Func<string[], int> score)
    {
        try
        {
            var (separator, line, headings, points) = Separators.SelectMany(mark => FirstRows(text, mark)
                .Select(row => (mark, row.Line, row.Cells, Points: IsUnsplit(row.Cells) ? 0 : score(row.Cells))))
                .DefaultIfEmpty().MaxBy(candidate => candidate.Points);
            if (points == 0)
                return null;
            var sheet = new Sheet(source, separator, headings, line);
            sheet.ReadRows(text);
            return sheet;
        }
        catch (NotSupportedException error)
        {
            throw new InputException(source, "a row is longer than 16 million characters, or a quotation mark is never closed", error);
        }
    }

    public string Place(int row) => Places.Line(Source, lines[row]);

    /// <summary>A cell with its heading, for messages.</summary>
    public string Describe(int row, int column) => $"{Places.Quote(this[row, column])} under {Places.Quote(Headings[column])}";

    private static bool IsUnsplit(string[] cells) => cells is [var only] && only.AsSpan().ContainsAny(Separators);

    private static SepReader Open(string text, char separator) => Sep.New(separator)
        .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer })
        .FromText(text);

    // Without a header, Sep numbers its first row from where that row ends.
    private static int LineOf(SepReader.Row row) => row.RowIndex == 0 ? 1 : row.LineNumberFrom;

    private static List<(int Line, string[] Cells)> FirstRows(string text, char separator)
    {
        List<(int, string[])> rows = [];
        using var reader = Open(text, separator);
        while (rows.Count <= MostTitleRows && reader.MoveNext())
        {
            var row = reader.Current;
            string[] cells = new string[row.ColCount];
            for (int k = 0; k < cells.Length; k++)
                cells[k] = Trim(row[k].Span).ToString();
            if (Array.Exists(cells, cell => cell.Length > 0))
                rows.Add((LineOf(row), cells));
        }
        return rows;
    }

    // Pasting brings invisible characters.
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim().Trim("\uFEFF\u200B\u001A").Trim();

    private void ReadRows(string text)
    {
        using var reader = Open(text, Separator);
        foreach (var row in reader)
        {
            if (LineOf(row) <= headingLine)
                continue;
            if (SwallowsRows(row.Span))
                throw new InputException(Places.Line(Source, LineOf(row)), "a quotation mark is never closed");

            int start = letters.WrittenCount;
            for (int k = 0; k < row.ColCount; k++)
            {
                var cell = Trim(row[k].Span);
                if (!cell.IsEmpty && k >= Headings.Count)
                    throw Unheaded(Places.Line(Source, LineOf(row)));
                letters.Write(cell);
                cellEnds.Add(letters.WrittenCount);
            }

            if (letters.WrittenCount == start)
            {
                cellEnds.RemoveRange(cellEnds.Count - row.ColCount, row.ColCount);
                continue;
            }
            firstCells.Add(cellEnds.Count - 1);
            lines.Add(LineOf(row));
            if (RowCount > MostRows)
                break;
        }

        if (RowCount is 0 or > MostRows)
            throw new InputException(Source, Invariant($"it needs between 1 and {MostRows} rows below its headings"));
    }

    public static InputException Unheaded(string place) =>
        new(place, "a cell has no heading. With decimal commas, separate the cells by semicolons or quote them");

    /// <summary>A stray quotation mark joins the following lines to its row, up to the next one.</summary>
    private bool SwallowsRows(ReadOnlySpan<char> row)
    {
        if (!row.ContainsAny('\r', '\n'))
            return false;
        var before = row[..Math.Max(0, row.IndexOf('"'))].TrimEnd(' ');
        return row.Count('"') % 2 == 1 || (!before.IsEmpty && before[^1] != Separator);
    }
}
