using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>PSS/E's contingency descriptions: blocks from CONTINGENCY to END that take equipment out by bus numbers.</summary>
internal static partial class ConFile
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Verb = @"^(OPEN|TRIP|DISCONNECT|REMOVE)\s+";
    private const string Id = @"(?<id>'[^']*'|""[^""]*""|\S+)";
    private const string Bus = @"BUS\s+(?<bus>[0-9]{1,9})";

    public static IEnumerable<ListedElement[]> Read(string text, string fileName, ProblemList problems)
    {
        (string Name, string Place)? open = null;
        List<ListedElement> elements = [];
        bool isEmpty = true;
        foreach (var (place, whole) in OutageText.Lines(text, fileName))
        {
            string line = Code().Match(whole).Value.Trim();
            if (line.Length == 0)
                continue;
            if (Heading().Match(line) is { Success: true } heading)
            {
                if (open is not null)
                    problems.Add(open.Value.Place, "this contingency has no END");
                open = (Unquoted(heading.Groups["name"].Value), place);
                (elements, isEmpty) = ([], true);
                continue;
            }
            if (line.Equals("END", StringComparison.OrdinalIgnoreCase))
            {
                if (open is not null && isEmpty)
                    problems.Add(open.Value.Place, "this contingency takes nothing out");
                else if (open is not null)
                    yield return [.. elements];
                open = null;
            }
            else if (open is not null && Element(line, place) is { } element)
            {
                elements.Add(element with { Outage = open.Value.Name.Length > 0 ? open.Value.Name : null });
            }
            else
            {
                problems.Add(place, $"{Places.Quote(line)} is not read: a contingency may take out branches, machines, loads, shunts and "
                    + "buses, by bus numbers. Ask for every single branch or generator beside the list");
            }
            isEmpty = false;
        }
        if (open is not null)
            problems.Add(open.Value.Place, "this contingency has no END");
    }

    private static ListedElement? Element(string line, string place)
    {
        if (Array.Find([BranchAction().Match(line), BusAction().Match(line)], match => match.Success) is not { } action)
            return null;
        string kind = ListedElement.KindOf(action.Groups["kind"].Value) ?? "branch";
        string? id = action.Groups["id"].Success ? Unquoted(action.Groups["id"].Value) : kind == "branch" ? "1" : null;
        return new(place, kind, id, [.. action.Groups["bus"].Captures.Select(bus => ListedElement.Number(bus.Value)!.Value)]);
    }

    private static string Unquoted(string text) => text.Trim().Trim('\'', '"').Trim();

    // What comes before a comment.
    [GeneratedRegex(@"^(?!COM(\s|$))('[^']*'|""[^""]*""|[^/!])*", AnyCase)]
    private static partial Regex Code();

    [GeneratedRegex(@"^CONTINGENCY\b(?<name>.*)$", AnyCase)]
    private static partial Regex Heading();

    [GeneratedRegex(Verb + @"(BRANCH|LINE)\s+FROM\s+" + Bus + @"(\s+TO\s+" + Bus + @"){1,2}(\s+(CKT|CIRCUIT)\s+" + Id + ")?$", AnyCase)]
    private static partial Regex BranchAction();

    [GeneratedRegex(Verb + @"((?<kind>MACHINE|UNIT|LOAD|SHUNT)\s+(" + Id + @"\s+)?FROM\s+|(?=(?<kind>BUS)))" + Bus + "$", AnyCase)]
    private static partial Regex BusAction();
}
