using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Formats.Matpower.Script;
using static System.FormattableString;

namespace PowerFlow.Core.Formats;

/// <summary>
/// A table of a MATPOWER case, in brackets or braces, after the file's statements have run. Rows and columns count from 0.
/// </summary>
public sealed class MatpowerTable
{
    private readonly Block block;
    private readonly double[] numbers;
    private readonly string[] columnNames;
    private readonly ReadLog log;

    internal MatpowerTable(string name, Block block, string[] columnNames, string place, ReadLog log)
    {
        (Name, this.block, this.columnNames, this.log) = (name, block, columnNames, log);
        Place = place;
        numbers = block is Block<double> matrix
            ? matrix.Items
            : [.. ((Block<Value>)block).Items.Select(item => item is Block<double> { Items: [double number] } ? number : double.NaN)];
    }

    /// <summary>The name of its field, such as "convdc".</summary>
    public string Name { get; }

    /// <summary>The file and line where it starts, for messages.</summary>
    public string Place { get; }

    /// <summary>The names on its <c>%column_names%</c> line as written, repeats included. Empty without such a line.</summary>
    public ImmutableArray<string> ColumnNames => [.. columnNames];

    /// <summary>The number of rows.</summary>
    public int RowCount => block.Count == 0 ? 0 : block.Rows;

    /// <summary>The number of columns, which need not be that of <see cref="ColumnNames"/>.</summary>
    public int ColumnCount => block.Columns;

    /// <summary>The number in a cell, or NaN if it holds text.</summary>
    public double this[int row, int column] => Row(row)[column];

    /// <summary>The first column with this name in any letter case, or -1 if the rows have none.</summary>
    public int ColumnOf(string name)
    {
        int column = Array.FindIndex(columnNames, candidate => string.Equals(candidate, name, StringComparison.OrdinalIgnoreCase));
        return column < ColumnCount ? column : -1;
    }

    /// <summary>The text in a cell, or null if it holds none.</summary>
    public string? TextAt(int row, int column) => block is Block<Value> list && list[row, column] is Text text ? text.Content : null;

    /// <summary>The file and line of a row, for messages.</summary>
    public string PlaceOf(int row) =>
        block.RowLines is { } lines ? log.PlaceOf(lines[row]) : Invariant($"{Place}, row {row + 1} of {Name}");

    internal ReadOnlySpan<double> Row(int row) => numbers.AsSpan(row * ColumnCount, ColumnCount);

    internal void Fail(int row, string message) => log.Problems.Add(PlaceOf(row), message);

    /// <summary>A cell that must hold a whole number. If it does not, that is reported and the result is 0.</summary>
    internal int Integer(int row, int column, string meaning)
    {
        double value = this[row, column];
        if (Numbers.IsWhole(value))
            return (int)value;
        Fail(row, Invariant($"{meaning} in column {column + 1} of {Name} is {value}; it must be a whole number of at most {int.MaxValue}"));
        return 0;
    }

    /// <summary>A cell that decides something without becoming a value of the network, so that no later check would see a NaN.</summary>
    internal double Flag(int row, int column, string meaning)
    {
        if (double.IsNaN(this[row, column]))
            Fail(row, Invariant($"{meaning} in column {column + 1} of {Name} is NaN"));
        return this[row, column];
    }
}
