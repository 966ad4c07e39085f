using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>Reads the labels that a case gives row by row: MATPOWER's lists, and the columns of PowerModels' extra tables.</summary>
internal static class NameLists
{
    private const string Name = "name";

    public static void Read(CaseFields fields, NetworkBuilder builder, ReadLog log)
    {
        Label(builder.Buses, "bus_data", (bus, name) => bus with { Name = name });
        Label(builder.Buses, "bus_name", (bus, name) => bus with { Name = name });
        Label(builder.Generators, "gen_data", (generator, name) => generator with { Name = name });
        Label(builder.Generators, "gen_name", (generator, name) => generator with { Name = name });
        foreach (string field in (string[])["gen_data", "gen_name"])
        {
            Label(builder.Generators, field, (generator, type) => generator with { UnitType = type }, "type");
            Label(builder.Generators, field, (generator, fuel) => generator with { Fuel = fuel }, "fuel");
        }
        Label(builder.Generators, "gentype", (generator, type) => generator with { UnitType = type });
        Label(builder.Generators, "genfuel", (generator, fuel) => generator with { Fuel = fuel });
        Label(builder.Branches, "branch_data", (branch, name) => branch with { Name = name });
        Label(builder.Branches, "branch_name", (branch, name) => branch with { Name = name });
        Label(builder.Transfers, "dcline_name", (transfer, name) => transfer with { Name = name });
        Label(builder.Generators, Details.GeneratorIds, (generator, id) => generator with { SourceId = id });
        Label(builder.Branches, Details.BranchIds, (branch, id) => branch with { SourceId = id });

        void Label<T>(IList<T> elements, string field, Func<T, string, T> label, string heading = Name)
        {
            if (!fields.IsTable(field) || Labels(fields.Table(field)!, heading, elements.Count) is not { Length: > 0 } labels)
                return;
            if (labels.Length != elements.Count)
            {
                log.Warn(fields.PlaceOf(field), Invariant($"{field} has {labels.Length} entries for {elements.Count} rows and is ignored"));
                return;
            }
            for (int k = 0; k < labels.Length; k++)
            {
                if (labels[k] is { Length: > 0 } text)
                    elements[k] = label(elements[k], text);
            }
        }
    }

    private static string?[] Labels(MatpowerTable table, string heading, int expected)
    {
        int column = table.ColumnOf(heading);
        if (column < 0 && (heading != Name || table.Name.EndsWith("_data", StringComparison.Ordinal)))
            return [];
        return column < 0 && table.RowCount == 1 && expected > 1
            ? [.. Enumerable.Range(0, table.ColumnCount).Select(k => table.TextAt(0, k))]
            : [.. Enumerable.Range(0, table.RowCount).Select(row => table.TextAt(row, Math.Max(column, 0)))];
    }
}
