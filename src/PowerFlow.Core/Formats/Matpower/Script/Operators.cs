namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>MATLAB's operators on real matrices.</summary>
internal static class Operators
{
    public static Block<double> Unary(Workspace workspace, char symbol, Block<double> operand) => symbol switch
    {
        '-' => Map(workspace, operand, x => -x),
        '+' => Map(workspace, operand, x => x),
        _ => Test(workspace, operand, x => x == 0),
    };

    public static Block<double> Binary(Workspace workspace, string symbol, Block<double> left, Block<double> right) => symbol switch
    {
        "*" when left.Count != 1 && right.Count != 1 => Multiply(workspace, left, right),
        "/" when right.Count != 1 => throw workspace.Error("'/' by a table cannot be evaluated; './' divides entry by entry"),
        "^" when left.Count != 1 || right.Count != 1 =>
            throw workspace.Error("'^' of a table cannot be evaluated; '.^' works entry by entry"),
        "+" => Combine(workspace, left, right, (a, b) => a + b),
        "-" => Combine(workspace, left, right, (a, b) => a - b),
        "*" or ".*" => Combine(workspace, left, right, (a, b) => a * b),
        "/" or "./" => Combine(workspace, left, right, (a, b) => a / b),
        "^" or ".^" => Combine(workspace, left, right, Math.Pow),
        _ => Compare(workspace, symbol, left, right),
    };

    public static Block<double> Map(Workspace workspace, Block<double> operand, Func<double, double> function)
    {
        var result = workspace.Allocate<double>(operand.Rows, operand.Columns);
        for (int k = 0; k < result.Count; k++)
            result.Items[k] = function(operand.Items[k]);
        return result;
    }

    public static Block<double> Test(Workspace workspace, Block<double> operand, Func<double, bool> holds)
    {
        var result = Map(workspace, operand, x => holds(x) ? 1 : 0);
        result.IsLogical = true;
        return result;
    }

    /// <summary>Entry by entry. A single row or column is repeated to fit the other side.</summary>
    public static Block<double> Combine(Workspace workspace, Block<double> left, Block<double> right, Func<double, double, double> function)
    {
        var result = workspace.Allocate<double>(Fit(left.Rows, right.Rows), Fit(left.Columns, right.Columns));
        for (int i = 0; i < result.Rows; i++)
        {
            for (int j = 0; j < result.Columns; j++)
                result[i, j] = function(left[i % left.Rows, j % left.Columns], right[i % right.Rows, j % right.Columns]);
        }
        return result;

        int Fit(int a, int b) =>
            a == 1 ? b : b == 1 || a == b ? a : throw workspace.Error($"the sizes {left.Size} and {right.Size} do not agree");
    }

    public static Block<double> Range(Workspace workspace, double first, double step, double last)
    {
        if (!double.IsFinite(first + step + last))
            throw workspace.Error("a range needs finite numbers");

        // The allowance for rounding lets 0:0.1:0.3 reach its end.
        var range = workspace.Allocate<double>(1, step == 0 ? 0 : Math.Max(0, Math.Floor((last - first) / step + 1e-10) + 1));
        for (int k = 0; k < range.Count; k++)
            range.Items[k] = first + k * step;
        return range;
    }

    public static Block<T> Transpose<T>(Workspace workspace, Block<T> block)
    {
        var result = workspace.Allocate<T>(block.Columns, block.Rows);
        result.IsLogical = block.IsLogical;
        for (int k = 0; k < block.Count; k++)
            result.Items[k] = block.Items[block.Offset(k)];
        return result;
    }

    private static Block<double> Compare(Workspace workspace, string symbol, Block<double> left, Block<double> right)
    {
        Func<double, double, bool> holds = symbol switch
        {
            "==" => (a, b) => a == b,
            "~=" => (a, b) => a != b,
            "<" => (a, b) => a < b,
            "<=" => (a, b) => a <= b,
            ">" => (a, b) => a > b,
            ">=" => (a, b) => a >= b,
            "&" => (a, b) => a != 0 && b != 0,
            _ => (a, b) => a != 0 || b != 0,
        };
        var result = Combine(workspace, left, right, (a, b) => holds(a, b) ? 1 : 0);
        result.IsLogical = true;
        return result;
    }

    private static Block<double> Multiply(Workspace workspace, Block<double> left, Block<double> right)
    {
        if (left.Columns != right.Rows)
            throw workspace.Error($"a {left.Size} table cannot multiply a {right.Size} one; '.*' works entry by entry");
        workspace.Spend((double)left.Count * right.Columns);
        var product = workspace.Allocate<double>(left.Rows, right.Columns);
        for (int k = 0; k < left.Count; k++)
        {
            for (int j = 0; j < right.Columns; j++)
                product[k / left.Columns, j] += left.Items[k] * right[k % left.Columns, j];
        }
        return product;
    }
}
