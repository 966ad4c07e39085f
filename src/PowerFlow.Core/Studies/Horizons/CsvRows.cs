using System.Text;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>A row of trimmed cells, without the empty ones at its end, and the 1-based line on which it starts.</summary>
internal sealed record CsvRow(int Line, List<string> Cells, bool HasOpenQuote);

/// <summary>Splits delimited text into rows. Quoted cells may hold separators, line ends and doubled quotes.</summary>
internal static class CsvRows
{
    /// <summary>The rows that are not empty.</summary>
    public static IEnumerable<CsvRow> Read(string text, char separator)
    {
        var cell = new StringBuilder();
        List<string> cells = [];
        int line = 1, firstLine = 1;
        bool quoted = false;
        for (int at = 0; at <= text.Length; at++)
        {
            char c = at < text.Length ? text[at] : '\n';
            bool doubled = at + 1 < text.Length && text[at + 1] == (c == '\r' ? '\n' : '"');
            if (c == '\r' && doubled)
                continue;
            bool endsLine = c is '\r' or '\n';
            line += endsLine ? 1 : 0;

            if (c == '"' && quoted && doubled)
                cell.Append(text[++at]);
            else if (c == '"' && (quoted || cell.Length == 0))
                quoted = !quoted;
            else if (at == text.Length || (!quoted && (endsLine || c == separator)))
                EndCell();
            else if (cell.Length > 0 || !char.IsWhiteSpace(c))
                cell.Append(c);

            if (at == text.Length || (endsLine && !quoted))
            {
                int used = cells.FindLastIndex(value => value.Length > 0) + 1;
                if (used > 0)
                    yield return new CsvRow(firstLine, cells[..used], quoted);
                cells.Clear();
                firstLine = line;
            }
        }

        void EndCell()
        {
            cells.Add(cell.ToString().Trim('\uFEFF', '\u200B', '\u001A').Trim());
            cell.Clear();
        }
    }
}
