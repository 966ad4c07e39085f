using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Cli.Commands;

/// <summary><c>--outage</c>: one element, several joined by "+" and perhaps under a name, or every single one of a kind.</summary>
internal sealed partial class OutageOption(Command command, string purpose, string name = "--outage")
{
    private const string Kinds = "branch|generator|farm|device|converter|dcline|transfer|pool|load|shunt|bus";
    private const string Forms = "branch:ROW, generator:ROW, farm:NAME, converter:ROW, dcline:ROW (and others; join several with +), "
        + "branches, generators, devices, parts, transfers or all";

    private static readonly Dictionary<string, OutageKinds> Groups = new(StringComparer.OrdinalIgnoreCase)
    {
        ["branches"] = OutageKinds.Branches,
        ["generators"] = OutageKinds.Generators,
        ["devices"] = OutageKinds.Devices,
        ["parts"] = OutageKinds.DeviceParts,
        ["transfers"] = OutageKinds.Transfers,
        ["all"] = OutageKinds.All,
    };

    private readonly Option<string[]> option = command.AddList(name, "WHAT", $"{purpose} {Forms}. Repeatable.");

    public bool IsGiven(Invocation call) => call.Has(option);

    /// <summary>The kinds of which every single element is asked for, and what finds the named outages in a network.</summary>
    public (OutageKinds Kinds, Func<Network, Outage[]> Named) Read(Invocation call)
    {
        string[] texts = [.. (call.Get(option) ?? []).Select(text => text.Trim())];
        Func<Network, Outage>[] named = [.. texts.Where(text => !Groups.ContainsKey(text)).Select(text => Parse(option.Name, text))];
        var kinds = texts.Aggregate(OutageKinds.None, (all, text) => all | Groups.GetValueOrDefault(text));
        return (kinds, network => [.. named.Select(find => find(network))]);
    }

    /// <summary>Checks the form of one outage at once. Its elements are looked up in each network.</summary>
    public static Func<Network, Outage> Parse(string optionName, string text)
    {
        var match = OutageText().Match(text.Trim());
        if (!match.Success)
            throw new InputException(optionName, $"'{text}' is not {Forms}");
        var elements = match.Groups["kind"].Captures.Zip(match.Groups["which"].Captures, (kind, which) => (kind.Value, which.Value)).ToList();
        return network => Outage.Of(elements.Select(element => Find(network, element.Item1.ToLowerInvariant(), element.Item2))) with
        {
            Name = match.Groups["name"].Success ? match.Groups["name"].Value : null,
        };
    }

    // A row or a device that is not there is left to the study, which lists all such outages at once.
    private static ElementId Find(Network network, string kind, string which) => (kind, Row(which)) switch
    {
        ("farm" or "device", _) => network.FindAll(ElementKind.Device, which) is [var only] ? only : ElementId.Device(which),
        ("converter" or "dcline", _) => FindInDcGrid(network, kind, which),
        ("load" or "shunt", _) when which.Split(':', 2) is var words && Row(words[0]) is int bus && Row(words.ElementAtOrDefault(1) ?? "1") is int k =>
            kind == "load" ? ElementId.Load(bus, k) : ElementId.Shunt(bus, k),
        (_, int row) => new() { Kind = Enum.Parse<ElementKind>(kind, ignoreCase: true), Number = row },
        _ => network.Find(Enum.Parse<ElementKind>(kind, ignoreCase: true), which),
    };

    private static ElementId FindInDcGrid(Network network, string kind, string which)
    {
        ElementId[] found =
        [
            .. from grid in network.DcGrids()
               let own = which.StartsWith($"{grid.Name}:", StringComparison.OrdinalIgnoreCase) ? which[(grid.Name.Length + 1)..] : which
               from row in Enumerable.Range(1, kind == "converter" ? grid.Converters.Length : grid.Lines.Length)
               where Row(own) == row || (kind == "converter" && own.Equals(grid.Converters[row - 1].Name, StringComparison.OrdinalIgnoreCase))
               select kind == "converter" ? grid.ConverterId(row) : grid.LineId(row),
        ];
        return found is [var only] ? only : throw new InputException(
            $"outage of {kind}:{which}",
            found.Length == 0 ? "no DC grid of the network has it" : $"it could be {string.Join(" or ", found)}; write {kind}:GRID:ROW");
    }

    private static int? Row(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int row) ? row : null;

    // A "+" parts two elements only before a kind, so that names may hold one.
    [GeneratedRegex(
        @"^(?:(?<name>[^=:]+?)\s*=\s*)?(?:(?<kind>" + Kinds + @"):\s*(?<which>\S.*?)(?:\s*\+\s*(?=(?:" + Kinds + @"):)|$))+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OutageText();
}
