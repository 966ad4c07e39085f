using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>MATLAB's subscripts: one counts down the columns, two give rows and columns, and null stands for ':'.</summary>
internal static class Indexing
{
    public static Block<T> Select<T>(Workspace workspace, Block<T> source, Block<double>?[] subscripts)
    {
        var selected = subscripts is [var only] ? SelectElements(workspace, source, only) : SelectRectangle(workspace, source, subscripts);
        selected.IsLogical = source.IsLogical;
        return selected;
    }

    /// <summary>Assigns in place, or to a larger copy padded with <paramref name="blank"/> when a subscript lies outside.</summary>
    public static Block<T> Assign<T>(Workspace workspace, Block<T> target, Block<double>?[] subscripts, Block<T> value, T blank)
    {
        var changed = subscripts is [var only]
            ? AssignElements(workspace, target, only, value, blank)
            : AssignRectangle(workspace, target, subscripts, value, blank);
        changed.IsLogical = target.IsLogical && value.IsLogical;
        return changed;
    }

    public static Block<T> Delete<T>(Workspace workspace, Block<T> target, Block<double>?[] subscripts)
    {
        (bool byRows, var doomed) = subscripts switch
        {
            [var rows, null] => (true, rows),
            [null, var columns] => (false, columns),
            [var elements] when target.Rows == 1 || target.Columns == 1 => (target.Rows != 1, elements),
            _ => throw workspace.Error("only whole rows or whole columns can be deleted"),
        };
        int extent = byRows ? target.Rows : target.Columns;
        var keep = workspace.Allocate<double>(1, extent);
        keep.IsLogical = true;
        Array.Fill(keep.Items, 1);
        foreach (int position in Positions(workspace, doomed, extent, mayGrow: false))
            keep.Items[position] = 0;
        return Select(workspace, target, byRows ? [keep, null] : [null, keep]);
    }

    private static Block<T> SelectElements<T>(Workspace workspace, Block<T> source, Block<double>? subscript)
    {
        int[] positions = Positions(workspace, subscript, source.Count, mayGrow: false);
        var (rows, columns) = subscript switch
        {
            null => (positions.Length, 1),
            { IsLogical: false, Rows: not 1, Columns: not 1 } => (subscript.Rows, subscript.Columns),
            _ when source.Count > 1 && source.Columns == 1 => (positions.Length, 1),
            _ when subscript.Rows == 1 || (source.Count > 1 && source.Rows == 1) => (1, positions.Length),
            _ => (positions.Length, 1),
        };
        var selected = workspace.Allocate<T>(rows, columns);
        for (int k = 0; k < positions.Length; k++)
            selected.Items[selected.Offset(k)] = source.Items[source.Offset(positions[k])];
        return selected;
    }

    private static Block<T> SelectRectangle<T>(Workspace workspace, Block<T> source, Block<double>?[] subscripts)
    {
        int[] rows = Positions(workspace, subscripts[0], source.Rows, mayGrow: false);
        int[] columns = Positions(workspace, subscripts[1], source.Columns, mayGrow: false);
        var selected = workspace.Allocate<T>(rows.Length, columns.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
                selected[i, j] = source[rows[i], columns[j]];
        }
        return selected;
    }

    private static Block<T> AssignElements<T>(Workspace workspace, Block<T> target, Block<double>? subscript, Block<T> value, T blank)
    {
        int[] positions = Positions(workspace, subscript, target.Count, mayGrow: target.Rows <= 1 || target.Columns == 1);
        if (value.Count != 1 && value.Count != positions.Length)
            throw workspace.Error(Invariant($"{value.Count} values cannot be assigned to {positions.Length} places"));
        if (Reach(positions) is int reach && reach > target.Count)
            target = target.Rows <= 1 ? Grow(workspace, target, 1, reach, blank) : Grow(workspace, target, reach, 1, blank);
        for (int k = 0; k < positions.Length; k++)
            target.Items[target.Offset(positions[k])] = value.Items[value.Count == 1 ? 0 : value.Offset(k)];
        return target;
    }

    private static Block<T> AssignRectangle<T>(Workspace workspace, Block<T> target, Block<double>?[] subscripts, Block<T> value, T blank)
    {
        // On a table that is still [], ':' takes its extent from the value.
        bool fresh = target is { Rows: 0, Columns: 0 };
        int[] rows =
            Positions(workspace, subscripts[0], !fresh ? target.Rows : subscripts[1]?.Count == 1 ? value.Count : value.Rows, mayGrow: true);
        int[] columns =
            Positions(workspace, subscripts[1], !fresh ? target.Columns : rows.Length == 1 ? value.Count : value.Columns, mayGrow: true);
        workspace.Spend((double)rows.Length * columns.Length);
        bool bothVectors = (rows.Length == 1 || columns.Length == 1) && (value.Rows == 1 || value.Columns == 1);
        if (value.Count != 1
            && !(value.Count == rows.Length * columns.Length && (value.Rows == rows.Length || bothVectors || value.Count == 0)))
            throw workspace.Error(Invariant($"a {value.Size} value cannot be assigned to {rows.Length}-by-{columns.Length} places"));

        if (Reach(rows) > target.Rows || Reach(columns) > target.Columns)
            target = Grow(workspace, target, Math.Max(Reach(rows), target.Rows), Math.Max(Reach(columns), target.Columns), blank);
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
                target[rows[i], columns[j]] = value.Items[value.Count == 1 ? 0 : i * columns.Length + j];
        }
        return target;
    }

    private static int Reach(int[] positions) => positions.Length == 0 ? 0 : positions.Max() + 1;

    private static Block<T> Grow<T>(Workspace workspace, Block<T> block, int rows, int columns, T blank)
    {
        var grown = workspace.Allocate<T>(rows, columns);
        Array.Fill(grown.Items, blank);
        for (int row = 0; row < block.Rows && block.Count > 0; row++)
            Array.Copy(block.Items, row * block.Columns, grown.Items, row * columns, block.Columns);
        return grown;
    }

    /// <summary>The 0-based positions that a subscript picks out of so many.</summary>
    private static int[] Positions(Workspace workspace, Block<double>? subscript, int extent, bool mayGrow)
    {
        workspace.Spend(subscript?.Count ?? extent);
        if (subscript is null)
            return [.. Enumerable.Range(0, extent)];

        var positions = new List<int>();
        for (int k = 0; k < subscript.Count; k++)
        {
            double number = subscript.Items[subscript.Offset(k)];
            if (subscript.IsLogical && number == 0)
                continue;
            number = subscript.IsLogical ? k + 1 : number;
            if (!double.IsInteger(number) || number < 1 || number > (mayGrow ? int.MaxValue : extent))
                throw workspace.Error(Invariant($"the subscript {number} is not a whole number from 1 to {extent}"));
            positions.Add((int)number - 1);
        }
        return [.. positions];
    }
}
