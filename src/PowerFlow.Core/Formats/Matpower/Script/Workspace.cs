using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>The variables of a running case file, and its allowance of work, which keeps time and memory linear in its size.</summary>
internal sealed class Workspace(string fileName, int textLength)
{
    private const long LeastAllowance = 20_000_000;
    private const long AllowancePerCharacter = 4;
    private const long GreatestAllowance = 200_000_000;

    private readonly long allowance = Math.Min(LeastAllowance + AllowancePerCharacter * textLength, GreatestAllowance);
    private long spent;

    public Struct Variables { get; } = new();

    /// <summary>The <c>%column_names%</c> of each field or variable that had them.</summary>
    public Dictionary<string, string[]> ColumnNames { get; } = [];

    /// <summary>The line on which each field or variable was last assigned as a whole.</summary>
    public Dictionary<string, int> AssignedOn { get; } = [];

    public int Line { get; set; }

    public string PlaceOf(int line) => Places.Line(fileName, line);

    public InputException Error(string message) => new(PlaceOf(Line), message);

    public static Block<double> Scalar(double value) => new(1, 1, [value]);

    public static Block<double> Logical(bool value) => new(1, 1, [value ? 1 : 0]) { IsLogical = true };

    /// <summary>Charges for so many numbers computed or copied.</summary>
    public void Spend(double work)
    {
        if (!(spent + work <= allowance))
            throw Error(Invariant($"this computes too much: a file of this size may compute {allowance} numbers"));
        spent += (long)work;
    }

    public Block<T> Allocate<T>(double rows, double columns)
    {
        Spend(Math.Max(rows * columns, Math.Max(rows, columns)));
        return new Block<T>((int)rows, (int)columns, new T[(int)(rows * columns)]);
    }

    public Block<double> Numbers(Value value) => value as Block<double> ?? throw Error("a number or a numeric table is needed here");

    public double Number(Value value) =>
        value is Block<double> { Items: [double number] } ? number : throw Error("a single number is needed here");

    public bool IsTrue(Value value)
    {
        double[] items = Numbers(value).Items;
        Spend(items.Length);
        return items.Any(double.IsNaN) ? throw Error("NaN is neither true nor false") : items.Length > 0 && items.All(item => item != 0);
    }

    /// <summary>Returns the value, or a copy of it if something else holds it already.</summary>
    public Value Own(Value value) => Own(value, 0);

    private Value Own(Value value, int depth)
    {
        var owned = !value.IsStored ? value : value switch
        {
            Block<double> numbers => Copy(numbers),
            Block<Value> list => Copy(list),
            Struct original => Copy(original, depth),
            _ => value,
        };
        owned.IsStored = true;
        return owned;
    }

    private Block<T> Copy<T>(Block<T> block)
    {
        Spend(block.Count);
        return new Block<T>(block.Rows, block.Columns, [.. block.Items]) { RowLines = block.RowLines, IsLogical = block.IsLogical };
    }

    private Struct Copy(Struct original, int depth)
    {
        if (depth > Scanner.NestingLimit)
            throw Error(Invariant($"structs are nested more than {Scanner.NestingLimit} deep"));
        const int WorkPerField = 32;
        Spend(WorkPerField * (original.Fields.Count + 1.0));
        var copy = new Struct();
        foreach (var (name, field) in original.Fields)
            copy.Fields[name] = Own(field, depth + 1);
        return copy;
    }
}
