using System.Globalization;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Returns a function's outputs, or null if it does not take these arguments.</summary>
internal delegate Value[]? Function(Workspace workspace, Value[] arguments);

/// <summary>Every function that a case file may call. All are pure.</summary>
internal static class Functions
{
    /// <summary>Returns the function's outputs. The arguments are evaluated only once the function is known to exist.</summary>
    public static Value[] Call(Workspace workspace, string name, IEnumerable<Value> arguments)
    {
        var function = Find(name) ?? throw workspace.Error($"'{name}' is neither a variable nor a function that a case file may call");
        var outputs = function(workspace, [.. arguments]) ?? throw workspace.Error($"'{name}' cannot be evaluated with these arguments");
        workspace.Spend(Evaluator.WorkPerStep * outputs.Length);
        return outputs;
    }

    public static Function? Find(string name) => name switch
    {
        "Inf" or "inf" => Filled(double.PositiveInfinity),
        "NaN" or "nan" => Filled(double.NaN),
        "pi" => Filled(Math.PI),
        "eps" => (_, arguments) => arguments is [] ? [Workspace.Scalar(Math.ScaleB(1, -52))] : null,
        "zeros" => Filled(0),
        "ones" => Filled(1),
        "true" => Filled(1, logical: true),
        "false" => Filled(0, logical: true),
        "struct" => NewStruct,
        "sparse" => Sparse,
        "isinf" => OfNumbers((workspace, x) => Operators.Test(workspace, x, double.IsInfinity)),
        "isnan" => OfNumbers((workspace, x) => Operators.Test(workspace, x, double.IsNaN)),
        "find" => OfNumbers(Find),
        "sum" => OfNumbers((workspace, x) => Reduce(workspace, x, 0, (a, b) => a + b)),
        "any" => OfNumbers((workspace, x) => Operators.Test(workspace, Reduce(workspace, x, 0, (a, b) => b != 0 ? 1 : a), a => a != 0)),
        "all" => OfNumbers((workspace, x) => Operators.Test(workspace, Reduce(workspace, x, 1, (a, b) => b != 0 ? a : 0), a => a != 0)),
        "min" => Extreme(double.MinNumber),
        "max" => Extreme(double.MaxNumber),
        "size" => Size,
        "numel" => OfSize((rows, columns) => Workspace.Scalar(rows * columns)),
        "length" => OfSize((rows, columns) => Workspace.Scalar(rows * columns == 0 ? 0 : Math.Max(rows, columns))),
        "isempty" => OfSize((rows, columns) => Workspace.Logical(rows * columns == 0)),
        "isfield" => (_, arguments) => arguments is [Struct owner, Text { Content.Length: <= Scanner.NameLimit } field]
            ? [Workspace.Logical(owner.Fields.ContainsKey(field.Content))]
            : null,
        "repmat" => Repeat,
        "char" => Character,
        "num2str" => NumberToText,
        "num2cell" => OfNumbers((workspace, x) => ListOf(workspace, x, Workspace.Scalar)),
        "cellfun" => ApplyToEach,
        _ when Elementary(name) is { } function => OfNumbers((workspace, x) => Operators.Map(workspace, x, function)),
        _ when ColumnConstants.Of(name) is { } constants =>
            (_, arguments) => arguments is [] ? [.. constants.Select(constant => Workspace.Scalar(constant.Number))] : null,
        _ => null,
    };

    public static double[] SizeOf(Value value) => value switch
    {
        Block block => [block.Rows, block.Columns],
        Text text => [Math.Min(1, text.Content.Length), text.Content.Length],
        _ => [1, 1],
    };

    // A result that would be complex is NaN, which the network's checks report if it reaches a table.
    private static Func<double, double>? Elementary(string name) => name switch
    {
        "sqrt" => Math.Sqrt,
        "abs" => Math.Abs,
        "exp" => Math.Exp,
        "log" => Math.Log,
        "log10" => Math.Log10,
        "sin" => Math.Sin,
        "cos" => Math.Cos,
        "tan" => Math.Tan,
        "asin" => Math.Asin,
        "acos" => Math.Acos,
        "atan" => Math.Atan,
        "floor" => Math.Floor,
        "ceil" => Math.Ceiling,
        "fix" => Math.Truncate,
        "round" => x => Math.Round(x, MidpointRounding.AwayFromZero),
        "sign" => x => x > 0 ? 1 : x < 0 ? -1 : x,
        _ => null,
    };

    private static Function OfNumbers(Func<Workspace, Block<double>, Value> function) =>
        (workspace, arguments) => arguments is [Block<double> x] ? [function(workspace, x)] : null;

    private static Function OfSize(Func<double, double, Value> function) =>
        (_, arguments) => arguments is [var value] && SizeOf(value) is [double rows, double columns] ? [function(rows, columns)] : null;

    private static Function Filled(double value, bool logical = false) => (workspace, arguments) =>
    {
        if (Dimensions(arguments) is not var (rows, columns))
            return null;
        var block = workspace.Allocate<double>(rows, columns);
        block.IsLogical = logical;
        Array.Fill(block.Items, value);
        return [block];
    };

    private static Function Extreme(Func<double, double, double> pick) => (workspace, arguments) => arguments switch
    {
        [Block<double> { Count: 0 }] => [new Block<double>(0, 0, [])],
        [Block<double> x] => [Reduce(workspace, x, double.NaN, pick)],
        [Block<double> a, Block<double> b] => [Operators.Combine(workspace, a, b, pick)],
        _ => null,
    };

    private static (double Rows, double Columns)? Dimensions(Value[] arguments)
    {
        (double Rows, double Columns) size = arguments switch
        {
            [] => (1, 1),
            [Block<double> { Items: [double side] }] => (side, side),
            [Block<double> { Items: [double rows, double columns] }] => (rows, columns),
            [Block<double> { Items: [double rows] }, Block<double> { Items: [double columns] }] => (rows, columns),
            _ => (double.NaN, double.NaN),
        };
        return double.IsInteger(size.Rows) && double.IsInteger(size.Columns) ? (Math.Max(0, size.Rows), Math.Max(0, size.Columns)) : null;
    }

    /// <summary>Folds a vector to one number, and any other matrix to one number for each column.</summary>
    private static Block<double> Reduce(Workspace workspace, Block<double> x, double seed, Func<double, double, double> fold)
    {
        workspace.Spend(x.Count);
        var result = workspace.Allocate<double>(1, x.Rows == 1 || x is { Rows: 0, Columns: 0 } ? 1 : x.Columns);
        Array.Fill(result.Items, seed);
        for (int k = 0; k < x.Count; k++)
            result.Items[k % result.Count] = fold(result.Items[k % result.Count], x.Items[k]);
        return result;
    }

    private static Block<double> Find(Workspace workspace, Block<double> x)
    {
        workspace.Spend(x.Count);
        double[] found = [.. Enumerable.Range(0, x.Count).Where(k => x.Items[x.Offset(k)] != 0).Select(k => k + 1.0)];
        return x.Rows == 1 ? new(1, found.Length, found) : new(found.Length, 1, found);
    }

    private static Value[]? Size(Workspace workspace, Value[] arguments) => arguments switch
    {
        [var value] => [new Block<double>(1, 2, SizeOf(value))],
        [var value, Block<double> { Items: [1 or 2] } dimension] => [Workspace.Scalar(SizeOf(value)[(int)dimension.Items[0] - 1])],
        _ => null,
    };

    private static Value[]? Repeat(Workspace workspace, Value[] arguments) =>
        arguments.Length < 2 || Dimensions(arguments[1..]) is not var (down, across) ? null : arguments[0] switch
        {
            Block<double> numbers => [Repeat(workspace, numbers, down, across)],
            Block<Value> list => [Repeat(workspace, list, down, across)],
            _ => null,
        };

    private static Block<T> Repeat<T>(Workspace workspace, Block<T> tile, double down, double across)
    {
        var result = workspace.Allocate<T>(tile.Rows * down, tile.Columns * across);
        result.IsLogical = tile.IsLogical;
        for (int k = 0; k < result.Count; k++)
            result.Items[k] = tile[k / result.Columns % tile.Rows, k % result.Columns % tile.Columns];
        return result;
    }

    private static Value[]? Character(Workspace workspace, Value[] arguments) =>
        arguments is [Block<double> { Items: [>= 0 and <= char.MaxValue and var code] }] ? [new Text(((char)code).ToString())] : null;

    // MATLAB shows four digits after the leading ones, and whole numbers in full.
    private static Value[]? NumberToText(Workspace workspace, Value[] arguments)
    {
        if (arguments is not [Block<double> { Items: [double x] }])
            return null;
        int digits = double.IsInteger(x) || !double.IsFinite(x) ? 16 : (int)Math.Clamp(Math.Floor(Math.Log10(Math.Abs(x))) + 5, 5, 16);
        return [new Text(x.ToString(FormattableString.Invariant($"g{digits}"), CultureInfo.InvariantCulture))];
    }

    private static Value[]? ApplyToEach(Workspace workspace, Value[] arguments) =>
        arguments is [Handle handle, Block<Value> list, Text { Content: "UniformOutput" }, Block<double> { Items: [0] }]
            ? [ListOf(workspace, list, item => Call(workspace, handle.Function, [item])[0])]
            : null;

    private static Value[]? NewStruct(Workspace workspace, Value[] arguments)
    {
        var result = new Struct();
        foreach (var pair in arguments.Chunk(2))
        {
            // A list as a value would make an array of structs.
            if (pair is not [Text { Content.Length: <= Scanner.NameLimit } name, not Block<Value> and var value])
                return null;
            result.Fields[name.Content] = workspace.Own(value);
        }
        return [result];
    }

    // MATPOWER's savecase writes extra constraints as sparse(rows, columns, values, m, n).
    private static Value[]? Sparse(Workspace workspace, Value[] arguments)
    {
        if (arguments is [Block<double> dense])
            return [dense];
        if (arguments is not [Block<double> rows, Block<double> columns, Block<double> values, _, _])
            return arguments.Length == 2 ? Filled(0)(workspace, arguments) : null;
        if (Filled(0)(workspace, arguments[3..]) is not [Block<double> matrix] || rows.Count != values.Count
            || columns.Count != values.Count)
            return null;
        workspace.Spend(values.Count);
        for (int k = 0; k < values.Count; k++)
        {
            var (row, column) = (rows.Items[k], columns.Items[k]);
            if (!(row >= 1 && row <= matrix.Rows && column >= 1 && column <= matrix.Columns))
                return null;
            matrix[(int)row - 1, (int)column - 1] += values.Items[k];
        }
        return [matrix];
    }

    private static Block<Value> ListOf<T>(Workspace workspace, Block<T> source, Func<T, Value> convert)
    {
        workspace.Spend(2 * Evaluator.WorkPerStep * source.Count);
        return new Block<Value>(source.Rows, source.Columns, [.. source.Items.Select(item => workspace.Own(convert(item)))]);
    }
}
