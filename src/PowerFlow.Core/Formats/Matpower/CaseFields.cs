using PowerFlow.Core.Formats.Matpower.Script;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>What a case file returns once it has run, and which of those fields have been read.</summary>
internal sealed class CaseFields
{
    private readonly Workspace workspace;
    private readonly OrderedDictionary<string, Value> fields;
    private readonly HashSet<string> taken = [];
    private readonly ReadLog log;

    public CaseFields(ArraySegment<char> text, ReadLog log)
    {
        var function = StatementParser.Parse(text, log.FileName);
        (this.log, FunctionName, workspace) = (log, function.Name, new Workspace(log.FileName, text.Count));
        new Interpreter(workspace).Run(function.Body);
        fields = Returned(function.Outputs, workspace.Variables.Fields);
    }

    public string? FunctionName { get; }

    public IEnumerable<string> Names => fields.Keys;

    public IEnumerable<string> Unread =>
        fields.Where(entry => !taken.Contains(entry.Key) && entry.Value is not Block { Count: 0 }).Select(entry => entry.Key);

    public string PlaceOf(string name) => workspace.AssignedOn.TryGetValue(name, out int line) ? log.PlaceOf(line) : log.FileName;

    public bool IsTable(string name) => fields.GetValueOrDefault(name) is Block;

    public string[] ColumnNames(string name) => workspace.ColumnNames.GetValueOrDefault(name) ?? [];

    public Value? Take(string name)
    {
        taken.Add(name);
        return fields.GetValueOrDefault(name);
    }

    public MatpowerTable? Table(string name)
    {
        var value = Take(name);
        if (value is Block block)
            return new MatpowerTable(name, block, ColumnNames(name), PlaceOf(name), log);
        if (value is not null)
            log.Problems.Add(PlaceOf(name), $"{name} must be a table");
        return null;
    }

    /// <summary>A table whose columns count by position. Null if it is absent or, which is reported, too narrow.</summary>
    public MatpowerTable? Table(string name, int leastColumns)
    {
        var table = Table(name);
        if (table is null || table.RowCount == 0 || table.ColumnCount >= leastColumns)
            return table;
        log.Problems.Add(table.Place, Invariant($"{name} has {table.ColumnCount} columns; it needs at least {leastColumns}"));
        return null;
    }

    public double? Number(string name)
    {
        var value = Take(name);
        if (value is Block<double> { Items: [double number] })
            return number;
        if (value is not null)
            log.Problems.Add(PlaceOf(name), $"{name} must be a single number");
        return null;
    }

    private OrderedDictionary<string, Value> Returned(List<string?> outputs, OrderedDictionary<string, Value> variables)
    {
        if (outputs is [{ } output])
        {
            return (variables.GetValueOrDefault(output) as Struct)?.Fields
                ?? throw new InputException(
                    log.FileName, $"the function returns '{output}' but never assigns its fields, such as {output}.bus");
        }
        if (outputs.Count == 0)
        {
            // A script leaves either a struct or the plain variables of version 1.
            var cases = variables.Values.Prepend(variables.GetValueOrDefault("mpc")).OfType<Struct>();
            return cases.FirstOrDefault(candidate => candidate.Fields.ContainsKey("bus"))?.Fields ?? variables;
        }

        string?[] meanings = outputs.Contains("bus") || outputs.Contains("busdc")
            ? [.. outputs]
            : ["baseMVA", "bus", "gen", "branch", "areas", "gencost"];
        var returned = new OrderedDictionary<string, Value>();
        foreach (var (variable, meaning) in outputs.Zip(meanings))
        {
            if (variable is not null && meaning is not null && variables.TryGetValue(variable, out var value))
                returned[meaning] = value;
        }
        return returned;
    }
}
