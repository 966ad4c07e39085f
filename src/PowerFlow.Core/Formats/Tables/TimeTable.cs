using PowerFlow.Common;

namespace PowerFlow.Core.Formats.Tables;

/// <summary>What cells may hold beside plain numbers: factors may be percentages, and switches true or false.</summary>
internal enum ValueKind { Amount, Factor, Switch }

/// <summary>A CSV file with a row for each time and a column for each quantity, as it is published or as a spreadsheet saves it.</summary>
internal sealed class TimeTable
{
    private readonly DecimalMark mark;

    private TimeTable(Sheet sheet, Func<string, bool> isKnown)
    {
        Sheet = sheet;
        var columns = Enumerable.Range(0, sheet.Headings.Count).ToLookup(k =>
            sheet.Headings[k].Length > 0 && isKnown(sheet.Headings[k]) ? Role.Known
            : Heading.Of(sheet.Headings[k]).IsText ? Role.Unknown
            : Heading.Of(sheet.Headings[k]).IsAboutTime || Timestamps.IsDate(sheet[0, k]) || Timestamps.IsClock(sheet[0, k]) ? Role.Time
            : sheet.Headings[k].Length > 0 ? Role.Unknown : Role.Unheaded);
        (KnownColumns, TimeColumns, UnknownColumns) = ([.. columns[Role.Known]], [.. columns[Role.Time]], [.. columns[Role.Unknown]]);
        foreach (int column in columns[Role.Unheaded])
        {
            // Data frames save their row numbers under an empty heading.
            if (Rows.FirstOrDefault(row => !sheet[row, column].IsEmpty, -1) is >= 0 and var filled && !(column == 0 && CountsRows()))
                throw Sheet.Unheaded(sheet.Place(filled));
        }
        mark = new(sheet, KnownColumns);

        bool CountsRows() => int.TryParse(sheet[0, 0], out int first) && first is 0 or 1
            && Rows.All(row => int.TryParse(sheet[row, 0], out int number) && number == first + row);
    }

    private enum Role { Known, Time, Unknown, Unheaded }

    /// <summary>The headings, the cells as text, and their places.</summary>
    public Sheet Sheet { get; }

    public IEnumerable<int> Rows => Enumerable.Range(0, Sheet.RowCount);

    /// <summary>The columns whose headings the caller knows.</summary>
    public IReadOnlyList<int> KnownColumns { get; }

    /// <summary>The other columns that are headed like times, or hold them.</summary>
    public IReadOnlyList<int> TimeColumns { get; }

    /// <summary>The rest, for the caller to refuse or ignore.</summary>
    public IReadOnlyList<int> UnknownColumns { get; }

    /// <param name="text">The file's content.</param>
    /// <param name="source">Its name, for messages.</param>
    /// <param name="isKnown">Whether a heading is one that the caller can use. This tells the headings from a title.</param>
    /// <param name="expected">A sentence on what the headings may be, for a file that has none.</param>
    /// <exception cref="InputException">There are no headings or no rows, or a row does not fit the headings.</exception>
    public static TimeTable Parse(string text, string source, Func<string, bool> isKnown, string expected)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(source, "the file is empty");
        return new(Sheet.Read(text, source, Score) ?? throw new InputException(source, $"no row of headings. {expected}"), isKnown);

        int Score(string[] cells)
        {
            // Elements may be known by number, so a row of values could pass for headings but for the time at its start.
            int times = cells.Count(cell => Heading.Of(cell).IsAboutTime);
            if (times == 0 && Array.Find(cells, cell => cell.Length > 0) is [>= '0' and <= '9', ..] && cells[0].Length > 0)
                return 0;
            int known = cells.Count(cell => cell.Length > 0 && isKnown(cell));
            return (known > 0 ? 2 : 1) * (known + times);
        }
    }

    /// <summary>When each row begins, or null if no column says so.</summary>
    /// <param name="remedy">A sentence that ends the message on times that cannot be used.</param>
    /// <exception cref="InputException">A time is unreadable or ambiguous, or there is a gap, a repeat or a step back.</exception>
    public Timeline? ReadTimes(string remedy) => new TimeColumns(Sheet, TimeColumns, remedy).Read();

    /// <summary>The values of a known column. A cell that has none is reported, and gives NaN.</summary>
    /// <param name="column">One of <see cref="KnownColumns"/>.</param>
    /// <param name="refuse">Takes a row, and what is wrong with its cell.</param>
    /// <param name="kind">What the cells may hold.</param>
    /// <param name="divisor">Converts from the column's unit. A cell with its own percent sign is divided by 100 instead.</param>
    public double[] ReadValues(int column, Action<int, string> refuse, ValueKind kind = ValueKind.Amount, double divisor = 1)
    {
        double[] values = new double[Sheet.RowCount];
        for (int row = 0; row < values.Length; row++)
        {
            var cell = Sheet[row, column];
            string? fault = mark.Read(cell, out double value);
            if (kind == ValueKind.Switch)
            {
                value = fault is null ? value : bool.TryParse(cell, out bool on) ? (on ? 1 : 0) : double.NaN;
                fault = value is 0 or 1 ? null : "is not 1 or 0";
            }
            if (cell is [.., '%'] && kind != ValueKind.Factor)
                fault = "cannot be a percentage";

            values[row] = fault is not null ? double.NaN : value / (cell is [.., '%'] ? 100 : divisor);
            if (fault is not null)
            {
                refuse(row, cell.IsEmpty
                    ? $"the cell under {Places.Quote(Sheet.Headings[column])} is empty"
                    : $"{Sheet.Describe(row, column)} {fault}");
            }
        }
        return values;
    }
}
