using PowerFlow.Common;
using PowerFlow.Core.Formats.Tables;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>A CSV file with a row for each element that is lost. Columns that it does not know, such as remarks, are passed over.</summary>
internal sealed class OutageSheet(Sheet sheet, ProblemList problems)
{
    private readonly string?[] roles = [.. sheet.Headings.Select(Role)];

    /// <summary>Null if the text has no such headings.</summary>
    public static IEnumerable<ListedElement[]>? Read(string text, string fileName, ProblemList problems) =>
        Sheet.Read(text, fileName, headings => headings.Select(Role).OfType<string>().Distinct().Count()) is { } sheet
            ? new OutageSheet(sheet, problems).Rows()
            : null;

    /// <summary>What a column holds. A heading that is a kind holds elements of that kind.</summary>
    private static string? Role(string heading) => ListedElement.Plain(heading) switch
    {
        "outage" or "outages" or "outagename" or "contingency" or "contingencies" or "contingencyname" or "label" => "outage",
        "name" => "name",
        "kind" or "type" or "elementtype" => "kind",
        "element" or "elements" or "elementid" or "elementname" or "equipment" or "mrid" or "row" or "index" => "element",
        "id" => "id",
        "from" or "frombus" or "fbus" => "from",
        "to" or "tobus" or "tbus" => "to",
        "circuit" or "ckt" => "circuit",
        _ => ListedElement.KindOf(heading),
    };

    private IEnumerable<ListedElement[]> Rows()
    {
        if (roles.OfType<string>().CountBy(role => role).FirstOrDefault(role => role.Value > 1 && !IsKind(role.Key)).Key is { } twice)
            throw new InputException(sheet.HeadingPlace, $"two columns give the {twice}");

        if (sheet.Headings.Contains("quantity") && sheet.Headings.Contains("limit"))
            throw new InputException(sheet.HeadingPlace, "this is a table of violations, whose elements are not those that are lost");

        // Where nothing else names the elements, the names do.
        bool hasElements = roles.Any(role => role is "element" or "from" || IsKind(role));
        string? elements = hasElements ? "element" : Array.Find(["id", "name", "outage"], roles.Contains);
        string? names = Array.Find(["outage", "name"], role => role != elements && roles.Contains(role));
        for (int row = 0; row < sheet.RowCount; row++)
        {
            string? name = Cell(row, names);
            if (name is null && row > 0 && Cell(row - 1, names) is { } above)
                problems.Add(sheet.Place(row), $"it has no name, so it may or may not be part of {Places.Quote(above)}; name every row");
            ListedElement[] found = [.. Elements(row, elements).Select(element => element with { Outage = name ?? element.Outage })];
            if (found.Length == 0)
                problems.Add(sheet.Place(row), "it names no element");
            else
                yield return found;
        }
    }

    private static bool IsKind(string? role) => role is not null && ListedElement.KindOf(role) is not null;

    private ListedElement[] Elements(int row, string? elements)
    {
        string place = sheet.Place(row);
        string? word = Cell(row, "kind"), kind = word is null ? null : ListedElement.KindOf(word);
        if (word is not null && kind is null)
            problems.Add(place, $"{Places.Quote(word)} is no kind of element, such as branch, generator or converter");
        if (Cell(row, elements) is { } label)
            return OutageText.Parse(label, place) ?? [new(place, kind, label)];

        ListedElement[] ofKinds =
        [
            .. from column in Enumerable.Range(0, roles.Length)
               where IsKind(roles[column]) && !sheet[row, column].IsEmpty
               select new ListedElement(place, roles[column], sheet[row, column].ToString()),
        ];
        string? id = Cell(row, "circuit") ?? Cell(row, "id"), near = Cell(row, "from") ?? Cell(row, "bus");
        var own = ofKinds.Where(element => element.Kind != "bus").ToList();
        if (near is null)
            return own.Count == 0 && id is not null ? [new(place, kind, id)] : ofKinds;

        // A bus beside an element says where that is.
        string[] buses = Cell(row, "to") is { } far ? [near, far] : [near];
        if (own.Count > 0 && buses.Length == 1)
            return [.. own.Select(element => element with { Buses = [Bus(near)] })];
        kind ??= buses.Length == 2 ? "branch" : Cell(row, "from") is null && id is null ? "bus" : null;
        return [new(place, kind, id, Array.ConvertAll(buses, Bus))];

        int Bus(string text)
        {
            if (ListedElement.Number(text) is null)
                problems.Add(place, $"{Places.Quote(text)} is no bus number");
            return ListedElement.Number(text) ?? 0;
        }
    }

    private string? Cell(int row, string? role) =>
        role is not null && Array.IndexOf(roles, role) is >= 0 and var column && !sheet[row, column].IsEmpty
            ? sheet[row, column].ToString()
            : null;
}
