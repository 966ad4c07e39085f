using System.Collections.Immutable;

namespace PowerFlow.Core;

/// <summary>Collects results as named tables. Each becomes a JSON array and a CSV file of that name.</summary>
public sealed class ResultTables
{
    private readonly List<ResultTable> tables = [];

    /// <summary>Starts a row, creating its table if need be. Rows that several devices add to one table follow each other.</summary>
    /// <param name="table">A name in camel case, of ASCII letters and digits only, such as "batteries".</param>
    public ResultRow AddRow(string table) => Table(table).AddRow();

    internal ResultTable Table(string name, int expectedRows = 0)
    {
        foreach (var table in tables)
        {
            if (table.Name == name)
                return table;
        }

        // The name becomes that of a file.
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (!name.All(char.IsAsciiLetterOrDigit))
            throw new ArgumentException($"The table name '{name}' may hold ASCII letters and digits only.", nameof(name));
        tables.Add(new ResultTable(name, expectedRows));
        return tables[^1];
    }

    /// <summary>The tables in the order of their first use, closed to further change.</summary>
    public ImmutableArray<ResultTable> Finish()
    {
        tables.ForEach(table => table.Freeze());
        return [.. tables];
    }
}
