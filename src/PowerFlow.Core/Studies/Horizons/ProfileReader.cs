using System.Collections.Immutable;
using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core.Formats.Tables;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Turns the rows of a time table into periods.</summary>
internal sealed partial class ProfileReader
{
    private const string Columns = "The columns are hours, load, wind and price, and time, label or note";

    private readonly ProblemList problems = new();
    private readonly TimeTable table;
    private readonly Sheet sheet;
    private readonly ProfileColumn[] columns;
    private readonly Action<string>? warn;

    private ProfileReader(TimeTable table, Action<string>? warn) =>
        (this.table, sheet, columns, this.warn) = (table, table.Sheet, [.. table.Sheet.Headings.Select(ProfileColumn.Of)], warn);

    public static ImmutableArray<Period> Read(string text, string source, Action<string>? warn) =>
        new ProfileReader(TimeTable.Parse(text, source, heading => ProfileColumn.Of(heading).IsNumber, Columns), warn).ReadPeriods();

    private ImmutableArray<Period> ReadPeriods()
    {
        CheckHeadings();
        int[] named = [.. Enumerable.Range(0, columns.Length).Where(k => columns[k].Field == ProfileField.Label)
            .Union(table.TimeColumns).Order()];
        string?[] labels = [.. table.Rows.Select(row => LabelOf(row, named))];
        double[]? hours = Values(ProfileField.Hours), load = Values(ProfileField.Load);
        double[]? wind = Values(ProfileField.Wind), price = Values(ProfileField.Price);
        problems.ThrowIfAny();

        // Given lengths may be weights, as of typical days, so the times are then only names.
        Timeline? times = hours is null ? table.ReadTimes("Correct the time, or give the rows' lengths in a column 'hours'") : null;
        ImmutableArray<Period> periods = [.. table.Rows.Select(row => new Period
        {
            Hours = hours?[row] ?? times?.Hours(row) ?? 1,
            LoadFactor = load?[row] ?? 1,
            WindFactor = wind?[row] ?? 1,
            PriceFactor = price?[row] ?? 1,
            Label = labels[row],
        })];
        foreach (var problem in table.Rows.SelectMany(row => periods[row].Problems(sheet.Place(row))))
            problems.Add(problem.Place, problem.Message);

        // The hour of the day and the length of a period are easily taken for each other, and the mistake would go unnoticed.
        if (hours is { Length: > 3 } && table.Rows.All(row => hours[row] == row + 1) && !columns.Any(c => c.Heading.Name == "duration"))
            problems.Add(sheet.Source, "the column 'hours' counts 1, 2, 3, ... Name it 'hour' for the time, or 'duration' for lengths");
        problems.ThrowIfAny();

        if (InputFile.Undecoded(labels) is { } message)
            warn?.Invoke($"{sheet.Source}: {message}");
        if (hours is null && times is null && (Timestamps.IsDate(labels[0]) || Timestamps.IsClock(labels[0])))
            warn?.Invoke($"{sheet.HeadingPlace}: labels are only names, so each row lasts one hour. If they are times, head them 'time'");
        return periods;
    }

    private void CheckHeadings()
    {
        foreach (int k in table.UnknownColumns.Where(k => columns[k].Field == ProfileField.Unknown))
        {
            // Remarks may stand under any heading. Numbers under an unknown one are more likely a misspelt factor.
            if (table.Rows.Any(row => Figure().IsMatch(sheet[row, k])))
                problems.Add(sheet.HeadingPlace, $"unknown column {Quoted(k)}. {Columns}");
            else
                warn?.Invoke($"{sheet.HeadingPlace}: the column {Quoted(k)} has no effect. {Columns}");
        }

        var seen = new HashSet<ProfileField>();
        foreach (int k in table.KnownColumns)
        {
            if (!seen.Add(columns[k].Field))
                problems.Add(sheet.HeadingPlace, $"the column {Quoted(k)} repeats an earlier one");
            else if (columns[k].Divisor is null)
                problems.Add(sheet.HeadingPlace, $"{Quoted(k)} has an unknown unit. Give hours, and factors such as 0.9 or 90%");
        }

        if (seen.Count == 0 && problems.Count == 0)
            problems.Add(sheet.HeadingPlace, $"no column gives a length or a factor. {Columns}");
        problems.ThrowIfAny();
    }

    private string? LabelOf(int row, int[] named)
    {
        string label = string.Join(' ', named.Select(k => sheet[row, k].ToString()).Where(cell => cell.Length > 0));
        if (Summary().IsMatch(label))
            problems.Add(sheet.Place(row), $"'{label}' looks like a summary of the other rows, not a period. Remove the row or rename it");
        return label.Length > 0 ? label : null;
    }

    private double[]? Values(ProfileField field) => Array.FindIndex(columns, column => column.Field == field) is >= 0 and var k
        ? table.ReadValues(k, Refuse, field == ProfileField.Hours ? ValueKind.Amount : ValueKind.Factor, columns[k].Divisor!.Value)
        : null;

    private void Refuse(int row, string message) => problems.Add(sheet.Place(row), message);

    private string Quoted(int column) => Places.Quote(sheet.Headings[column]);

    /// <summary>Digits and no word, whether or not they can be read.</summary>
    [GeneratedRegex(@"^(?=.*[0-9])\P{L}*(\p{L}\P{L}*){0,2}$")]
    private static partial Regex Figure();

    [GeneratedRegex("^(grand total|totals?|sum|average|mean):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
