namespace PowerFlow.Core.Formats;

/// <summary>Collects what an <see cref="ICaseExtension"/> adds to a MATPOWER file that is being written.</summary>
public sealed class MatpowerOutput : CaseOutput
{
    internal MatpowerOutput(Network network, GridState? state) : base(network, state)
    {
    }

    internal List<(string Name, string[]? ColumnNames, double[][] Rows)> Fields { get; } = [];

    /// <summary>Adds a field that holds one number, such as "dcpol".</summary>
    public void AddNumber(string name, double value) => Fields.Add((Identifier(name), null, [[value]]));

    /// <summary>Adds a numeric table under a <c>%column_names%</c> line.</summary>
    /// <exception cref="ArgumentException">A name is not an identifier, or a row has not one number for each column.</exception>
    public void AddTable(string name, IReadOnlyList<string> columnNames, IEnumerable<IReadOnlyList<double>> rows)
    {
        ArgumentNullException.ThrowIfNull(columnNames);
        double[][] copy = [.. rows.Select(row => row.ToArray())];
        if (copy.Any(row => row.Length != columnNames.Count))
            throw new ArgumentException("Each row needs one number for each column name.", nameof(rows));
        Fields.Add((Identifier(name), [.. columnNames.Select(Identifier)], copy));
    }

    private static string Identifier(string name) =>
        name is [var first, ..] && char.IsAsciiLetter(first) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? name
            : throw new ArgumentException($"'{name}' is not a MATLAB identifier.", nameof(name));
}
