namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>What an expression gives: <see cref="Block{T}"/> of numbers or of values, text, a struct or a function handle.</summary>
internal abstract class Value
{
    /// <summary>Whether a variable, field or list holds it. Storing it again then copies it, so assignments can work in place.</summary>
    public bool IsStored { get; set; }
}

internal sealed class Text(string content) : Value
{
    public string Content => content;
}

internal sealed class Handle(string function) : Value
{
    public string Function => function;
}

internal sealed class Struct : Value
{
    public OrderedDictionary<string, Value> Fields { get; } = [];
}

internal abstract class Block(int rows, int columns) : Value
{
    public int Rows => rows;

    public int Columns => columns;

    public int Count => rows * columns;

    public string Size => FormattableString.Invariant($"{rows}-by-{columns}");

    /// <summary>The line of each row, while the rows are still those of a table in the file.</summary>
    public IReadOnlyList<int>? RowLines { get; init; }

    /// <summary>Whether it came from a comparison, so that as a subscript it is a mask.</summary>
    public bool IsLogical { get; set; }

    /// <summary>Where MATLAB's k-th element, counted down the columns from 0, is stored.</summary>
    public int Offset(int k) => k % rows * columns + k / rows;
}

/// <summary>A matrix when T is double, a cell array when it is <see cref="Value"/>. Stored row after row, as files list it.</summary>
internal sealed class Block<T>(int rows, int columns, T[] items) : Block(rows, columns)
{
    public T[] Items => items;

    public ref T this[int row, int column] => ref items[row * Columns + column];
}
