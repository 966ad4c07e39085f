using PowerFlow.Common;
using PowerFlow.Core.Formats;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>An AC/DC table whose cells are read by column name, and whose warnings are gathered into one for each kind.</summary>
internal sealed class NamedTable
{
    private const int RowsShown = 10;

    private readonly MatpowerCase file;
    private readonly MatpowerTable table;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly OrderedDictionary<string, List<int>> remarks = [];

    private NamedTable(MatpowerCase file, MatpowerTable table, string[] usual, string[] optional)
    {
        (this.file, this.table) = (file, table);
        bool isNamed = table.ColumnNames.Length > 0;
        foreach (var (column, name) in (isNamed ? table.ColumnNames : [.. usual]).Take(table.ColumnCount).Index())
            columns[name] = column;
        string[] missing = [.. usual.Except(optional).Where(name => !columns.ContainsKey(name))];
        bool isComplete = isNamed ? missing.Length == 0 : table.ColumnCount == usual.Length;
        RowCount = isComplete ? table.RowCount : 0;
        if (!isComplete && table.RowCount > 0)
        {
            file.Fail(table.Place, isNamed
                ? $"{table.Name} lacks these columns: {string.Join(", ", missing)}"
                : Invariant(
                    $"{table.Name} has {table.ColumnCount} columns, not the usual {usual.Length}, so it needs a %column_names% line"));
        }
    }

    public int RowCount { get; }

    public IEnumerable<Row> Rows => Enumerable.Range(0, RowCount).Select(position => new Row(this, position));

    /// <summary>Opens the table with one of these names, or returns null if the file has none.</summary>
    public static NamedTable? Open(MatpowerCase file, string[] names, string usualColumns, string optionalColumns)
    {
        MatpowerTable[] found = [.. names.Select(file.Table).OfType<MatpowerTable>()];
        if (found.Length > 1)
            file.Fail(found[1].Place, $"{found[1].Name} is another name for {found[0].Name}; keep one of them");
        return found.Length == 0 ? null : new NamedTable(file, found[0], usualColumns.Split(' '), optionalColumns.Split(' '));
    }

    public void IssueWarnings()
    {
        foreach (var (remark, rows) in remarks)
        {
            string which = Prose.Some("row", "rows", rows.ConvertAll(row => row + 1), RowsShown);
            file.Warn(table.PlaceOf(rows[0]), $"{table.Name} {which}: {remark}");
        }
    }

    public readonly struct Row(NamedTable owner, int position)
    {
        public string Place => owner.table.PlaceOf(position);

        /// <summary>A cell, or the fallback if the table has no such column. Text and NaN are reported, and read as the fallback.</summary>
        public double this[string name, double fallback = 0]
        {
            get
            {
                double value = owner.columns.TryGetValue(name, out int column) ? owner.table[position, column] : fallback;
                if (double.IsNaN(value))
                    Fail($"{name} in {owner.table.Name} is NaN or text; it must be a number");
                return double.IsNaN(value) ? fallback : value;
            }
        }

        public int Whole(string name)
        {
            double value = this[name];
            if (Numbers.IsWhole(value))
                return (int)value;
            Fail(Invariant($"{name} in {owner.table.Name} is {value}; it must be a whole number"));
            return 0;
        }

        public void Fail(string message) => owner.file.Fail(Place, message);

        public void Warn(string remark)
        {
            if (!owner.remarks.TryGetValue(remark, out var rows))
                owner.remarks[remark] = rows = [];
            rows.Add(position);
        }
    }
}
