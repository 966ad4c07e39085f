using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>A row of one of our tables of equipment, read from left to right. NaN and empty text stand for what is absent.</summary>
internal sealed class DetailRow(MatpowerTable table, string[] columns, int row)
{
    private int column = -1;

    public double Number() => table.Flag(row, ++column, columns[column]);

    public double? NumberOrNull() => double.IsNaN(table[row, column + 1]) ? Skip<double>() : Number();

    public int Integer() => table.Integer(row, ++column, columns[column]);

    public int? IntegerOrNull() => double.IsNaN(table[row, column + 1]) ? Skip<int>() : Integer();

    public bool Flag() => Number() != 0;

    public string? Text() => table.TextAt(row, ++column) is { Length: > 0 } text ? text : null;

    public T Word<T>()
        where T : struct, Enum => WordOf<T>(Text());

    public T? WordOrNull<T>()
        where T : struct, Enum => Text() is { } text ? WordOf<T>(text) : null;

    /// <summary>A cell that gives the 1-based row of an owner in another table.</summary>
    public int RowOf(string owners, int count)
    {
        int owner = Integer();
        if (owner < 1 || owner > count)
            Fail(Invariant($"{table.Name} refers to row {owner} of {owners}, which has {count}"));
        return owner;
    }

    public int BusOf(Network network)
    {
        int bus = Integer();
        if (!network.HasBus(bus))
            Fail(Invariant($"{table.Name} refers to bus {bus}, and there is no such bus"));
        return bus;
    }

    public void Fail(string message) => table.Fail(row, message);

    private T? Skip<T>()
        where T : struct
    {
        column++;
        return null;
    }

    private T WordOf<T>(string? text)
        where T : struct, Enum
    {
        if (!Enum.TryParse(text, ignoreCase: true, out T value) || !Enum.IsDefined(value))
            Fail($"{columns[column]} in {table.Name} must be one of {string.Join(", ", Enum.GetNames<T>())}");
        return value;
    }
}
