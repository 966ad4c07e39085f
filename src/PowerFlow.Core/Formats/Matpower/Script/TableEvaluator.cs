using PowerFlow.Common;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Turns the entries of <c>[ ]</c> or <c>{ }</c> into one block, joining those that are blocks themselves.</summary>
internal static class TableEvaluator
{
    public static Value Evaluate(Workspace workspace, Evaluator evaluator, TableNode table)
    {
        var computed = Compute(workspace, evaluator, table);
        workspace.Spend(table.Numbers.Length);
        if (!table.Braces && computed.All(value => value is Block<double> { Count: 1 }))
        {
            double[] numbers = [.. table.Numbers];
            for (int k = 0; k < computed.Length; k++)
                numbers[table.Computed[k].Place] = workspace.Number(computed[k]);
            var block = Shape(workspace, table, numbers);
            block.IsLogical = computed.Length == numbers.Length && numbers.Length > 0 && computed.All(value => ((Block)value).IsLogical);
            return block;
        }

        var entries = new Value[table.Numbers.Length];
        for (int k = 0; k < computed.Length; k++)
            entries[table.Computed[k].Place] = computed[k];
        workspace.Spend(Evaluator.WorkPerStep * (entries.Length - computed.Length));
        for (int k = 0; k < entries.Length; k++)
            entries[k] ??= Workspace.Scalar(table.Numbers[k]);
        return table.Braces ? Shape(workspace, table, Array.ConvertAll(entries, workspace.Own)) : Join(workspace, table, entries);
    }

    private static Value[] Compute(Workspace workspace, Evaluator evaluator, TableNode table)
    {
        var problems = new ProblemList();
        foreach (var (_, line, node) in table.Computed)
        {
            if (node is NameNode name && evaluator.IsUnknown(name))
                problems.Add(workspace.PlaceOf(line), $"{Places.Quote(name.Name)} in this table is neither a number nor a known name");
        }
        problems.ThrowIfAny();

        int statementLine = workspace.Line;
        var values = new Value[table.Computed.Count];
        for (int k = 0; k < values.Length; k++)
        {
            workspace.Line = table.Computed[k].Line;
            values[k] = evaluator.Evaluate(table.Computed[k].Value);
        }
        workspace.Line = statementLine;
        return values;
    }

    private static Block<T> Shape<T>(Workspace workspace, TableNode table, T[] items)
    {
        int rows = table.RowEnds.Count, width = rows == 0 ? 0 : table.RowEnds[0];
        for (int row = 1; row < rows; row++)
        {
            if (RowOf(table, row).Count != width)
                ReportRaggedRows(workspace, table);
        }
        return new Block<T>(rows, width, items) { RowLines = table.RowLines };
    }

    // A missing entry shifts the columns after it, so a short row is never padded.
    private static void ReportRaggedRows(Workspace workspace, TableNode table)
    {
        int[] widths = [.. table.RowEnds.Select((_, row) => RowOf(table, row).Count)];
        int usual = widths.CountBy(width => width).MaxBy(group => group.Value).Key;
        var problems = new ProblemList();
        for (int row = 0; row < widths.Length; row++)
        {
            if (widths[row] == usual)
                continue;
            string hint = widths[row] > usual ? " (a comma separates entries; decimals take a point)" : "";
            string message = Invariant($"this row has {widths[row]} entries where others have {usual}{hint}");
            problems.Add(workspace.PlaceOf(table.RowLines[row]), message);
        }
        problems.ThrowIfAny();
    }

    private static (int Start, int Count) RowOf(TableNode table, int row)
    {
        int start = row == 0 ? 0 : table.RowEnds[row - 1];
        return (start, table.RowEnds[row] - start);
    }

    private static Value Join(Workspace workspace, TableNode table, Value[] entries)
    {
        var rows =
            table.RowEnds.Select((_, row) => RowOf(table, row)).Select(row => entries.AsSpan(row.Start, row.Count).ToArray()).ToList();
        if (entries.Any(entry => entry is Block<Value>))
            return Join(workspace, rows, entry => entry as Block<Value> ?? AsList(workspace, entry));
        if (entries.All(entry => entry is Text))
        {
            workspace.Spend(entries.Sum(entry => (double)((Text)entry).Content.Length));
            Value[] lines = [.. rows.Select(row => new Text(string.Concat(row.Select(entry => ((Text)entry).Content))))];
            return lines.Length == 1 ? lines[0] : new Block<Value>(lines.Length, 1, lines);
        }
        if (table.Computed.Find(entry => entries[entry.Place] is Text) is { Value: not null } text)
            throw new InputException(
                workspace.PlaceOf(text.Line), $"the text {Places.Quote(((Text)entries[text.Place]).Content)} is among numbers");

        var joined = Join(workspace, rows, workspace.Numbers);
        joined.IsLogical = entries.All(entry => ((Block)entry).IsLogical);
        return joined;
    }

    private static Block<Value> AsList(Workspace workspace, Value entry) =>
        entry is Block { Count: 0 } ? new(0, 0, []) : new(1, 1, [workspace.Own(entry)]);

    private static Block<T> Join<T>(Workspace workspace, List<Value[]> rows, Func<Value, Block<T>> asBlock) =>
        Join(workspace, rows.Select(row => Join(workspace, row.Select(asBlock), sideBySide: true)), sideBySide: false);

    private static Block<T> Join<T>(Workspace workspace, IEnumerable<Block<T>> blocks, bool sideBySide)
    {
        var parts = blocks.Where(block => block.Count > 0).ToList();
        if (parts.Count == 0)
            return new Block<T>(0, 0, []);
        if (parts.Find(part => sideBySide ? part.Rows != parts[0].Rows : part.Columns != parts[0].Columns) is { } misfit)
            throw workspace.Error($"a {parts[0].Size} and a {misfit.Size} table cannot be joined");

        var joined = sideBySide
            ? workspace.Allocate<T>(parts[0].Rows, parts.Sum(part => (double)part.Columns))
            : workspace.Allocate<T>(parts.Sum(part => (double)part.Rows), parts[0].Columns);
        int corner = 0;
        foreach (var part in parts)
        {
            for (int row = 0; row < part.Rows; row++)
                Array.Copy(part.Items, row * part.Columns, joined.Items, corner + row * joined.Columns, part.Columns);
            corner += sideBySide ? part.Columns : part.Count;
        }
        return joined;
    }
}
