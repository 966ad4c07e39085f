using PowerFlow.Common;

namespace PowerFlow.Reports;

/// <summary>A table for people to read, which each output cuts to the length that suits it.</summary>
public abstract class ReportTable
{
    private protected ReportTable(string title) => Title = title;

    /// <summary>What the table shows.</summary>
    public string Title { get; private set; }

    /// <summary>The number of rows before any is cut.</summary>
    public abstract int RowCount { get; }

    /// <summary>The cells as text: all rows if there are at most so many, or else the most telling ones.</summary>
    public abstract TableExcerpt Take(int mostRows);

    internal static ReportTable<T> Of<T>(string title, IEnumerable<T> items) => new(title, [.. items]);

    /// <summary>Says in the title which of several dispatches the table belongs to.</summary>
    internal ReportTable Within(string dispatch)
    {
        Title = $"{Title}, {dispatch.ToLowerInvariant()} dispatch";
        return this;
    }
}

/// <summary>The formatted cells of a table.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">The cells, free of control characters.</param>
/// <param name="Note">Which rows these are, if some are left out.</param>
public sealed record TableExcerpt(IReadOnlyList<ColumnHeading> Headings, IReadOnlyList<string[]> Rows, string? Note);

/// <summary>The head of a column.</summary>
/// <param name="Name">What it holds.</param>
/// <param name="Unit">Empty if it has none.</param>
/// <param name="IsNumber">Whether its cells are figures, which line up on the right.</param>
public sealed record ColumnHeading(string Name, string Unit, bool IsNumber);

/// <summary>One row for each item. A column that is empty in every row is left out.</summary>
internal sealed class ReportTable<T>(string title, IReadOnlyList<T> items) : ReportTable(title)
{
    private readonly List<(ColumnHeading Heading, Func<T, string?> Cell)> columns = [];
    private (string Description, Func<T, double> Key)? rank;
    private bool isWhole;

    public override int RowCount => items.Count;

    public ReportTable<T> Text(string name, Func<T, string?> text) => Add(new ColumnHeading(name, "", IsNumber: false), text);

    public ReportTable<T> Id(string name, Func<T, int?> id) => Figure(name, "", item => id(item) is { } number ? Wording.Id(number) : null);

    public ReportTable<T> Number(string name, string unit, int decimals, Func<T, double?> value) =>
        Figure(name, unit, item => value(item) is { } number ? Wording.Number(number, decimals) : null);

    public ReportTable<T> Figure(string name, string unit, Func<T, string?> text) =>
        Add(new ColumnHeading(name, unit, IsNumber: true), text);

    /// <summary>Says which rows to keep, those with the largest key, when not all fit.</summary>
    public ReportTable<T> Preferring(string description, Func<T, double> key)
    {
        rank = (description, key);
        return this;
    }

    /// <summary>Keeps every row, for a table whose length the user chose.</summary>
    public ReportTable<T> Whole()
    {
        isWhole = true;
        return this;
    }

    public override TableExcerpt Take(int mostRows)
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
        return new TableExcerpt(
            [.. columns.Select(column => column.Heading)],
            [.. shown.Select(item => columns.Select(column => Wording.Printable(column.Cell(item) ?? "")).ToArray())],
            note);
    }

    private ReportTable<T> Add(ColumnHeading heading, Func<T, string?> cell)
    {
        columns.Add((heading, cell));
        return this;
    }
}
