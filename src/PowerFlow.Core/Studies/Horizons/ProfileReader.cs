using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Finds a profile's separator and heading row, and turns the rows below it into periods.</summary>
internal sealed partial class ProfileReader
{
    private const int MaxPeriods = 1_000_000;
    private const int RowsAboveHeadings = 50;
    private const string Columns = "hours, load, wind and price, and label, time or note for text";

    // A line end as the separator reads a single column, in which a comma can only be a decimal mark.
    private const string Separators = "\n,;\t|";

    private readonly ProblemList problems = new();
    private readonly string source;
    private readonly ProfileColumn[] columns;
    private readonly List<CsvRow> rows;
    private readonly SpreadsheetNumbers numbers;

    private ProfileReader(string text, string source, char separator, CsvRow headings)
    {
        this.source = source;
        columns = [.. headings.Cells.Select(ProfileColumn.Of)];
        rows = [.. CsvRows.Read(text, separator).Where(row => row.Line > headings.Line).Take(MaxPeriods + 1)];
        if (rows.Count is 0 or > MaxPeriods)
            throw new InputException(source, Invariant($"a profile needs between 1 and {MaxPeriods} rows below its headings"));
        CheckHeadings(headings);
        numbers = new(rows.SelectMany(row => row.Cells.Take(columns.Length).Where((_, k) => columns[k].IsNumber)), separator);
    }

    public static ImmutableArray<Period> Read(string text, string source)
    {
        var (separator, headings, known) = Separators
            .SelectMany(mark => CsvRows.Read(text, mark).Take(RowsAboveHeadings).Select(row => (mark, row, known: Score(row, mark))))
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.known);
        if (known == 0)
            throw new InputException(source, headings is null ? "the profile is empty" : $"no row of headings. The columns are {Columns}");

        var reader = new ProfileReader(text, source, separator, headings);
        Period[] periods = [.. reader.rows.Select(reader.ReadPeriod)];
        reader.problems.ThrowIfAny();
        reader.CheckDurations(periods);
        reader.problems.ThrowIfAny();
        return [.. periods];
    }

    private static int Score(CsvRow row, char separator)
    {
        if (separator == '\n' && row.Cells[0].AsSpan().ContainsAny(Separators))
            return 0;
        var found = row.Cells.Select(ProfileColumn.Of).Where(column => column.Field != ProfileField.Unknown).ToList();
        return found.Exists(column => column.IsNumber) ? found.Count : 0;
    }

    private void CheckHeadings(CsvRow headings)
    {
        var seen = new HashSet<ProfileField>();
        foreach (var (k, column) in columns.Index())
        {
            // Remarks may stand under any heading. Numbers under an unknown one are more likely a misspelt factor.
            bool isUnknown = column is { Field: ProfileField.Unknown, Heading.Length: > 0 };
            if (isUnknown && rows.Exists(row => SpreadsheetNumbers.IsNumeric(Cell(row, k))))
                problems.Add(Place(headings), $"unknown column {Places.Quote(column.Heading)}. The columns are {Columns}");
            else if (column.IsNumber && !seen.Add(column.Field))
                problems.Add(Place(headings), $"the column '{column.Heading}' repeats an earlier one");
            else if (column.IsNumber && column.Divisor is null)
                problems.Add(Place(headings), $"'{column.Heading}' has an unknown unit. Give hours, and factors such as 0.9 or 90%");
        }

        problems.ThrowIfAny();
    }

    private Period ReadPeriod(CsvRow row)
    {
        if (row.HasOpenQuote)
            problems.Add(Place(row), "a quotation mark is never closed");
        if (row.Cells.Where((cell, k) => cell.Length > 0 && (k >= columns.Length || columns[k].Heading.Length == 0)).Any())
            problems.Add(Place(row), "a cell has no heading. With decimal commas, separate the cells by semicolons or quote them");

        string label = string.Join(' ', row.Cells.Take(columns.Length)
            .Where((cell, k) => cell.Length > 0 && columns[k].Field is ProfileField.Label or ProfileField.Time));
        if (Summary().IsMatch(label))
            problems.Add(Place(row), $"'{label}' looks like a summary of the other rows, not a period. Remove the row or rename it");

        var period = new Period
        {
            Hours = Number(row, ProfileField.Hours),
            LoadFactor = Number(row, ProfileField.Load),
            WindFactor = Number(row, ProfileField.Wind),
            PriceFactor = Number(row, ProfileField.Price),
            Label = label.Length > 0 ? label : null,
        };
        foreach (var problem in period.Problems(Place(row)))
            problems.Add(problem.Place, problem.Message);
        return period;
    }

    private double Number(CsvRow row, ProfileField field)
    {
        int k = IndexOf(field);
        if (k < 0)
            return 1;
        string cell = Cell(row, k);
        bool percentage = SpreadsheetNumbers.IsPercentage(cell);
        string? fault = numbers.Read(cell, out double value) ?? (percentage && field == ProfileField.Hours ? "is not a duration" : null);
        if (fault is null)
            return (double)(percentage ? value / 100 : value / columns[k].Divisor!);
        string heading = Places.Quote(columns[k].Heading);
        problems.Add(Place(row), cell.Length == 0 ? $"the cell under {heading} is empty" : $"{Places.Quote(cell)} under {heading} {fault}");
        return 1;
    }

    // The hour of the day and the length of a period are easily taken for each other, and either mistake would go unnoticed.
    private void CheckDurations(Period[] periods)
    {
        int hours = IndexOf(ProfileField.Hours), time = IndexOf(ProfileField.Time);
        if (hours >= 0)
        {
            bool counts = periods.Length > 3 && periods.Index().All(period => period.Item.Hours == period.Index + 1);
            if (counts && !columns[hours].Heading.Contains("duration", StringComparison.OrdinalIgnoreCase))
                problems.Add(source, "the column 'hours' counts 1, 2, 3, ... Name it 'hour' for the time, or 'duration' for lengths");
            return;
        }

        for (int k = 1; time >= 0 && k < rows.Count; k++)
        {
            string earlier = Cell(rows[k - 1], time), later = Cell(rows[k], time);
            if (HourOfDay(later) - HourOfDay(earlier) is { } step && Math.Abs(Math.IEEERemainder(step - 1, 12)) > 1e-6)
            {
                problems.Add(Place(rows[k]), $"'{later}' is not one hour after '{earlier}'. Give the lengths in a column 'hours'");
                return;
            }
        }
    }

    private static double? HourOfDay(string cell) => Clock().Match(cell) is { Success: true } clock
        ? int.Parse(clock.Groups[1].Value, CultureInfo.InvariantCulture)
            + int.Parse(clock.Groups[2].Value, CultureInfo.InvariantCulture) / 60.0
        : double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double hour) ? hour : null;

    private int IndexOf(ProfileField field) => Array.FindIndex(columns, column => column.Field == field);

    private static string Cell(CsvRow row, int k) => k < row.Cells.Count ? row.Cells[k] : "";

    private string Place(CsvRow row) => Places.Line(source, row.Line);

    [GeneratedRegex("([0-9]{1,2}):([0-9]{2})")]
    private static partial Regex Clock();

    [GeneratedRegex("^(grand total|totals?|sum|average|mean):?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();
}
