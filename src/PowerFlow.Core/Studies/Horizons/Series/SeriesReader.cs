using System.Collections.Immutable;
using System.Runtime.InteropServices;
using PowerFlow.Common;
using PowerFlow.Core.Formats.Tables;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Horizons;

/// <summary>Makes a series of a CSV file. A wrong cell is kept as a fault of its row, since the study may not reach that row.</summary>
internal static class SeriesReader
{
    private const string TimeColumns = "Give a column of times such as 2030-07-15 18:00, or the columns Year, Month, Day and Period";

    public static TimeSeries Read(string text, string source, SeriesHeadings headings)
    {
        var table = TimeTable.Parse(
            text, source, heading => headings.Find(heading).Length > 0, $"Each names the time, or a {headings.Expected}");
        var (sheet, elements) = (table.Sheet, Elements(table, headings));
        var timeline = table.ReadTimes("A series needs one row for each step, in order")
            ?? throw new InputException(sheet.HeadingPlace, $"no column gives the time. {TimeColumns}");
        if (timeline.DateProblem is { } problem)
            throw new InputException([problem]);

        var faults = ImmutableDictionary.CreateBuilder<DateTimeOffset, InputProblem>();
        ImmutableArray<SeriesColumn> columns = [.. table.KnownColumns.Zip(elements, Column)];
        return new(headings.Sets, timeline.Starts.Add(timeline.Starts[^1] + timeline.Step), timeline.HasOffsets)
        {
            Name = source,
            Columns = columns,
            Faults = faults.ToImmutable(),
        };

        SeriesColumn Column(int column, ElementId element)
        {
            var kind = headings.Sets == SeriesQuantity.InService ? ValueKind.Switch : ValueKind.Amount;
            double[] values = table.ReadValues(column, Refuse, kind);
            for (int row = 0; row < values.Length; row++)
            {
                if (!double.IsNaN(values[row]) && headings.Sets.Fault(values[row]) is { } wanted)
                {
                    Refuse(row, $"{sheet.Describe(row, column)} must be {wanted}");
                    values[row] = double.NaN;
                }
            }

            return new(element, ImmutableCollectionsMarshal.AsImmutableArray(values));
        }

        void Refuse(int row, string message) => faults.TryAdd(timeline.Starts[row], new(sheet.Place(row), message));
    }

    private static ElementId[] Elements(TimeTable table, SeriesHeadings headings)
    {
        var (sheet, problems, seen) = (table.Sheet, new ProblemList(), new Dictionary<ElementId, string>());
        foreach (string heading in table.UnknownColumns.Select(k => sheet.Headings[k]).Where(heading => !Heading.Of(heading).IsText))
            problems.Add(sheet.HeadingPlace, $"the heading {Places.Quote(heading)} names no {headings.Expected}");

        List<ElementId> elements = [];
        foreach (string heading in table.KnownColumns.Select(k => sheet.Headings[k]))
        {
            var found = headings.Find(heading);
            elements.Add(found[0]);
            if (found.Length > 1)
            {
                problems.Add(sheet.HeadingPlace, $"the heading {Places.Quote(heading)} could be any of {headings.Describe(found)}. "
                    + $"Write it as '{found[0]}', or give the series its kind");
            }
            else if (!seen.TryAdd(found[0], heading))
            {
                string earlier = Places.Quote(seen[found[0]]);
                problems.Add(sheet.HeadingPlace, $"{earlier} and {Places.Quote(heading)} both name {headings.Describe(found)}");
            }
        }

        if (problems.Count == 0 && elements.Count == 0)
            problems.Add(sheet.HeadingPlace, $"no heading names a {headings.Expected}");
        problems.ThrowIfAny();
        return [.. elements];
    }
}
