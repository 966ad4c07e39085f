using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>Outages as they are typed, such as <c>North=branch:4+branch:5</c>, and MATPOWER's tables of them.</summary>
internal static partial class OutageText
{
    public const string Forms = "branch:ROW, branch:FROM-TO, generator:ROW, farm:NAME, converter:ROW, dcline:ROW or the like";

    private const string Kind =
        @"(?:branch|line|cable|transformer|generator|gen|unit|farm|device|converter|dc\s?line|transfer|pool|load|shunt|bus)\s*:";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The elements of one outage; null if the text has another form.</summary>
    public static ListedElement[]? Parse(string text, string place)
    {
        var match = Typed().Match(text.Trim());
        string? name = match.Groups["name"].Success ? match.Groups["name"].Value : null;
        return !match.Success ? null :
        [
            .. match.Groups["kind"].Captures.Zip(
                match.Groups["which"].Captures,
                (kind, which) => new ListedElement(place, ListedElement.KindOf(kind.Value), which.Value) { Outage = name }),
        ];
    }

    /// <summary>An outage that is typed, or that gives just the names or ids of its elements.</summary>
    public static ListedElement[] ParseAny(string text, string place) => Parse(text, place)
        ?? (text.Split('=', 2, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [var name, var labels]
            ? [new(place, null, labels) { Outage = name }]
            : [new(place, null, text.Trim())]);

    /// <summary>An outage on each line.</summary>
    public static IEnumerable<ListedElement[]> ReadLines(string text, string fileName) =>
        from line in Lines(text, fileName)
        let bare = line.Text.TrimEnd(',', ';', ' ', '\t')
        let cell = bare is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"", StringComparison.Ordinal) : bare
        where cell.Length > 0 && !cell.StartsWith("# ", StringComparison.Ordinal)
        select ParseAny(cell, line.Place);

    /// <summary>The rows of a <c>chgtab</c>, which may only switch branches and generators off.</summary>
    public static IEnumerable<ListedElement[]> ReadChangeTable(string text, string fileName, ProblemList problems)
    {
        bool isInside = false;
        foreach (var (place, line) in Lines(text, fileName))
        {
            string code = line.Split('%')[0];
            int start = code.IndexOf('[', StringComparison.Ordinal);
            if (!isInside && (start < 0 || !code[..start].Contains('=', StringComparison.Ordinal)))
                continue;
            isInside = !code.Contains(']', StringComparison.Ordinal);
            foreach (string row in code[(start + 1)..].Split(']')[0].Split(';').Where(row => !string.IsNullOrWhiteSpace(row)))
            {
                string[] cells = row.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
                string? kind = cells switch
                {
                    [_, _, "CT_TBRCH" or "3", _, "BR_STATUS" or "11", "CT_REP" or "1", "0"] => "branch",
                    [_, _, "CT_TGEN" or "2", _, "GEN_STATUS" or "8", "CT_REP" or "1", "0"] => "generator",
                    _ => null,
                };
                if (kind is null)
                    problems.Add(place, $"{Places.Quote(row.Trim())} is no row of a change table that switches a branch or generator off");
                else
                    yield return [new(place, kind, cells[3]) { Outage = cells[0] }];
            }
        }
    }

    public static IEnumerable<(string Place, string Text)> Lines(string text, string fileName) =>
        text.ReplaceLineEndings("\n").Split('\n').Select((line, k) => (Places.Line(fileName, k + 1), line.Trim()));

    // A "+" parts two elements only before a kind, so that names may hold one.
    [GeneratedRegex(@"^(?:(?<name>[^=:]+?)\s*=\s*)?(?>(?<kind>" + Kind + @")\s*(?<which>\S.*?)(?:\s*\+\s*(?=" + Kind + @")|$))+$", AnyCase)]
    private static partial Regex Typed();
}
