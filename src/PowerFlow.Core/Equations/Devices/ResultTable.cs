using PowerFlow.Core.Equations;

namespace PowerFlow.Core;

/// <summary>One table of a result, for printing or saving without knowing what it holds. Immutable once handed out.</summary>
public sealed class ResultTable
{
    private readonly List<string> columns = [];
    private readonly List<ResultColumn> cells = [];
    private readonly int expectedRows;
    private int lastSet;
    private bool frozen;

    internal ResultTable(string name, int expectedRows = 0) =>
        (Name, Columns, this.expectedRows) = (name, columns.AsReadOnly(), expectedRows);

    /// <summary>The name, such as "buses".</summary>
    public string Name { get; }

    /// <summary>The names of the columns that have a value in any row.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; private set; }

    /// <summary>
    /// A <see cref="double"/>, <see cref="string"/> or <see cref="bool"/>; null if the cell is empty or the column absent.
    /// </summary>
    /// <param name="row">The 0-based row.</param>
    /// <param name="column">The column's name.</param>
    public object? this[int row, string column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(row);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, RowCount);
            int position = columns.IndexOf(column);
            var cell = position < 0 ? default : CellAt(row, position);
            return cell.Kind switch
            {
                CellKind.Number => cell.Number,
                CellKind.Flag => cell.Number != 0,
                _ => cell.Text,
            };
        }
    }

    internal Cell CellAt(int row, int column) => cells[column][row];

    internal ResultRow AddRow()
    {
        ThrowIfFrozen();
        return new ResultRow(this, RowCount++);
    }

    internal void Set(int row, string column, Cell cell)
    {
        ThrowIfFrozen();

        // Rows mostly name the same columns in the same order.
        int next = lastSet + 1 < columns.Count ? lastSet + 1 : 0;
        lastSet = next < columns.Count && columns[next] == column ? next : FindOrAdd(column);
        cells[lastSet][row] = cell;
    }

    internal void Freeze() => frozen = true;

    private int FindOrAdd(string column)
    {
        ArgumentException.ThrowIfNullOrEmpty(column);
        if (columns.IndexOf(column) is >= 0 and var position)
            return position;
        columns.Add(column);
        cells.Add(new ResultColumn(expectedRows));
        return columns.Count - 1;
    }

    private void ThrowIfFrozen()
    {
        if (frozen)
            throw new InvalidOperationException("The table is finished and can no longer be changed.");
    }
}
