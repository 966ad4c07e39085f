using PowerFlow.Core.Equations;

namespace PowerFlow.Core;

/// <summary>A row being written. Name columns in camel case with their unit, such as "pMw". A null value leaves the cell empty.</summary>
public sealed class ResultRow
{
    private readonly ResultTable table;
    private readonly int row;

    internal ResultRow(ResultTable table, int row) => (this.table, this.row) = (table, row);

    /// <summary>Sets a number.</summary>
    public ResultRow Add(string column, double? value) => value is double number ? Set(column, new Cell(CellKind.Number, number)) : this;

    /// <summary>Sets a text.</summary>
    public ResultRow Add(string column, string? value) => value is null ? this : Set(column, new Cell(CellKind.Text, 0, value));

    /// <summary>Sets a truth value.</summary>
    public ResultRow Add(string column, bool value) => Set(column, new Cell(CellKind.Flag, value ? 1 : 0));

    /// <summary>A list in JSON, and elsewhere one text with blanks between the words.</summary>
    internal ResultRow AddWords(string column, IReadOnlyCollection<string> words) =>
        words.Count == 0 ? this : Set(column, new Cell(CellKind.Words, 0, string.Join(' ', words)));

    private ResultRow Set(string column, Cell cell)
    {
        table.Set(row, column, cell);
        return this;
    }
}
