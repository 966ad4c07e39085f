namespace PowerFlow.Cli.Presentation;

/// <summary>A table of results, which the terminal and the report each cut to the length that suits them.</summary>
internal abstract class Table(string title)
{
    public string Title { get; private set; } = title;

    public abstract int RowCount { get; }

    public static Table<T> Of<T>(string title, IEnumerable<T> items) => new(title, [.. items]);

    /// <summary>Says in the title which of several dispatches the table belongs to.</summary>
    public Table Within(string dispatch)
    {
        Title = $"{Title}, {dispatch.ToLowerInvariant()} dispatch";
        return this;
    }

    public abstract Excerpt Take(int mostRows);
}

/// <summary>The formatted cells of a table, with a note if rows are left out.</summary>
internal sealed record Excerpt(IReadOnlyList<Heading> Headings, IReadOnlyList<string[]> Rows, string? Note);

internal sealed record Heading(string Name, string Unit, bool IsNumber);

/// <summary>One row for each item. A column that is empty in every row is left out.</summary>
internal sealed class Table<T>(string title, IReadOnlyList<T> items) : Table(title)
{
    private readonly List<(Heading Heading, Func<T, string?> Cell)> columns = [];
    private (string Description, Func<T, double> Key)? rank;
    private bool isWhole;

    public override int RowCount => items.Count;

    public Table<T> Text(string name, Func<T, string?> text) => Add(new Heading(name, "", IsNumber: false), text);

    public Table<T> Id(string name, Func<T, int?> id) => Figure(name, "", item => id(item) is { } number ? Wording.Id(number) : null);

    public Table<T> Number(string name, string unit, int decimals, Func<T, double?> value) =>
        Figure(name, unit, item => value(item) is { } number ? Wording.Number(number, decimals) : null);

    public Table<T> Figure(string name, string unit, Func<T, string?> text) => Add(new Heading(name, unit, IsNumber: true), text);

    /// <summary>Says which rows to keep, those with the largest key, when not all fit.</summary>
    public Table<T> Preferring(string description, Func<T, double> key)
    {
        rank = (description, key);
        return this;
    }

    /// <summary>Keeps every row, for a table whose length the user chose.</summary>
    public Table<T> Whole()
    {
        isWhole = true;
        return this;
    }

    public override Excerpt Take(int mostRows)
    {
        IReadOnlyList<T> shown = items;
        string? note = null;
        if (items.Count > mostRows && !isWhole)
        {
            shown = [.. (this.rank is { } rank ? items.OrderByDescending(rank.Key) : items.AsEnumerable()).Take(mostRows)];
            string share = $"{mostRows} of {Wording.Number(items.Count, 0)}";
            note = this.rank is null ? $"the first {share}" : $"{share}: {this.rank.Value.Description}";
        }
        var columns = this.columns.Where(column => shown.Any(item => !string.IsNullOrEmpty(column.Cell(item)))).ToList();
        return new Excerpt(
            [.. columns.Select(column => column.Heading)],
            [.. shown.Select(item => columns.Select(column => Wording.Printable(column.Cell(item) ?? "")).ToArray())],
            note);
    }

    private Table<T> Add(Heading heading, Func<T, string?> cell)
    {
        columns.Add((heading, cell));
        return this;
    }
}
