using System.Globalization;
using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>Looks up the elements of outage lists in one network. One thread at a time.</summary>
internal sealed partial class ElementFinder(Network network)
{
    private static readonly ElementKind[] Trippable =
    [
        ElementKind.Branch, ElementKind.Generator, ElementKind.Transfer, ElementKind.Pool, ElementKind.Device, ElementKind.Load,
        ElementKind.Shunt, ElementKind.Bus,
    ];

    private ILookup<int, int> RowsAt => field ??= network.Branches.Index()
        .SelectMany(entry => new[] { entry.Item.FromBus, entry.Item.ToBus }.Distinct(), (entry, bus) => (Bus: bus, Row: entry.Index + 1))
        .ToLookup(end => end.Bus, end => end.Row);

    private ILookup<int, int> UnitsAt => field ??= network.Generators.Index().ToLookup(unit => unit.Item.Bus, unit => unit.Index + 1);

    private ILookup<string, ElementId> AsInResults => field ??= Trippable.SelectMany(kind => network.Elements(kind))
        .Concat(network.Devices.SelectMany(device => device.Parts, (device, part) => ElementId.Device(device.Name, part)))
        .SelectMany(id => new[] { id.ToString(), network.Describe(id) }.Distinct(), (id, words) => (Id: id, Words: words))
        .ToLookup(entry => entry.Words, entry => entry.Id, StringComparer.OrdinalIgnoreCase);

    /// <summary>One element as a rule; several for a transformer of three windings. A row that is not there is given as it is.</summary>
    /// <exception cref="InputException">There is none, or it could be one of several.</exception>
    public ElementId[] Find(ListedElement listed) => listed switch
    {
        { Buses.Length: > 0 } => AtBuses(listed),
        { Kind: null } => OfAnyKind(listed),

        // MATPOWER's dcline is a transfer.
        { Kind: "dcline" } when !network.Transfers.IsEmpty && !network.Devices.Any(device => device.Parts.Any()) =>
            Labelled(listed, ElementKind.Transfer, listed.Label!),
        { Kind: "converter" or "dcline" } => [One(listed, Parts(listed.Kind == "dcline" ? "line" : "converter", listed.Label!))],
        _ => Labelled(listed, Enum.Parse<ElementKind>(listed.Kind, ignoreCase: true), listed.Label!),
    };

    private static bool Same(string? a, string b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);

    private static string Words(ListedElement listed) => (listed.Kind ?? "element") + listed.Buses switch
    {
        [] => "",
        [int bus] => FormattableString.Invariant($" at bus {bus}"),
        _ => $" between buses {string.Join(" and ", listed.Buses)}",
    } + (listed.Label is null ? "" : $" {(listed.Buses.Length > 0 ? "with the id " : "")}{Places.Quote(listed.Label)}");

    private ElementId[] Labelled(ListedElement listed, ElementKind kind, string label)
    {
        bool isAtBus = kind is ElementKind.Load or ElementKind.Shunt;
        if (ListedElement.Number(label) is int number && kind != ElementKind.Device)
            return [new() { Kind = kind, Number = number, Index = isAtBus ? 1 : 0 }];
        if (network.FindAll(kind, label) is var named && (!named.IsEmpty || ByBuses().Match(label) is not { Success: true } match))
            return [kind == ElementKind.Device && named.IsEmpty ? ElementId.Device(label) : One(listed, [.. named])];
        int[] buses = [.. match.Groups["bus"].Captures.Select(bus => ListedElement.Number(bus.Value)!.Value)];
        return AtBuses(listed with { Buses = buses, Label = match.Groups["id"].Success ? match.Groups["id"].Value : null });
    }

    /// <summary>A name or id; else an element as results call it, a branch by its buses, or several of these joined by "+".</summary>
    private ElementId[] OfAnyKind(ListedElement listed)
    {
        string label = listed.Label!;
        if (ListedElement.Number(label) is not null)
            throw new InputException(listed.Place, $"{label} could be a row of any kind; write branch:{label}, or add a column 'kind'");
        ElementId[] found = [.. Trippable.SelectMany(kind => network.FindAll(kind, label)), .. Parts("converter", label)];
        if ((found.Length > 0 ? found : [.. AsInResults[label]]) is [_, ..] any)
            return [One(listed, any)];
        if (label.Split('+', StringSplitOptions.TrimEntries) is [_, _, ..] several)
            return [.. several.SelectMany(one => Find(OutageText.Parse(one, listed.Place)?[0] ?? listed with { Label = one }))];
        string ends = label.Split(' ', 2) is [var word, var rest] && ListedElement.KindOf(word) == "branch" ? rest.Trim() : label;
        return ByBuses().Match(ends).Groups["bus"].Captures.Count > 1
            ? Labelled(listed with { Kind = "branch" }, ElementKind.Branch, ends)
            : throw new InputException(listed.Place, $"{Places.Quote(label)} is no element's name or id, nor {OutageText.Forms}");
    }

    /// <summary>By row or name, which may follow the name of the device and a colon.</summary>
    private ElementId[] Parts(string word, string label) =>
    [
        .. from device in network.Devices
           let own = label.StartsWith($"{device.Name}:", StringComparison.OrdinalIgnoreCase) ? label[(device.Name.Length + 1)..] : label
           from part in device.Parts
           where part.StartsWith(word, StringComparison.Ordinal) && (part == $"{word} {own}" || Same(device.NameOfPart(part), own))
           select ElementId.Device(device.Name, part),
    ];

    private ElementId[] AtBuses(ListedElement listed)
    {
        int first = listed.Buses[0];
        if (listed is { Kind: "branch", Buses.Length: 3 })
        {
            var stars = RowsAt[first].Where(row => Far(row, first) is var star && network.Bus(star).IsStarPoint
                && RowsAt[star].Select(leg => Far(leg, star)).Order().SequenceEqual(listed.Buses.Order()));
            return [.. RowsAt[Far(WithId(listed, [.. stars.Select(ElementId.Branch)]).Number, first)].Select(ElementId.Branch)];
        }

        ElementId[] all = (listed.Kind, listed.Buses) switch
        {
            ("branch", [_, int far]) => [.. RowsAt[first].Where(row => Far(row, first) == far).Select(ElementId.Branch)],
            ("generator", [_]) => [.. UnitsAt[first].Select(ElementId.Generator)],
            ("load", [_]) when network.HasBus(first) => [.. network.Bus(first).Loads.Select((_, k) => ElementId.Load(first, k + 1))],
            ("shunt", [_]) when network.HasBus(first) => [.. network.Bus(first).Shunts.Select((_, k) => ElementId.Shunt(first, k + 1))],
            ("bus", [_]) => [ElementId.Bus(first)],
            (null, _) => throw new InputException(listed.Place, "it names a bus, but not the kind of element there"),
            _ => [],
        };
        return listed is { Kind: "load" or "shunt", Label: null } && all.Length > 0 ? all : [WithId(listed, all)];
    }

    private int Far(int row, int near) => network.Branch(row).FromBus == near ? network.Branch(row).ToBus : network.Branch(row).FromBus;

    /// <summary>A RAW file gives ids. In a case without them, an id counts the elements at the same buses from 1.</summary>
    private ElementId WithId(ListedElement listed, ElementId[] all)
    {
        if (listed.Label is not { } wanted || listed.Kind == "bus")
            return One(listed, all);
        var labels = Array.ConvertAll(all, element => ElementNames.Labels(network.Element<object>(element)));
        string?[] ids = Array.ConvertAll(labels, label => IdIn(label.SourceId) ?? IdIn(label.Name));
        bool hasIds = Array.Exists(ids, id => id is not null);

        // A spreadsheet may write the id 1 as 1.0, but 01 is another id.
        string whole = !wanted.All(char.IsAsciiDigit) && ListedElement.Number(wanted) is { } number
            ? number.ToString(CultureInfo.InvariantCulture)
            : wanted;
        return One(listed, [.. all.Where((_, k) =>
            Same(labels[k].Name, wanted) || (hasIds ? Same(ids[k], whole) : ListedElement.Number(wanted) == k + 1))]);

        static string? IdIn(string? label) => RawLabel().Match(label ?? "") is { Success: true } match ? match.Groups["id"].Value : null;
    }

    private ElementId One(ListedElement listed, ElementId[] found) => found is [var only] ? only : throw new InputException(
        listed.Place,
        found.Length == 0
            ? $"the network has no {Words(listed)}"
            : $"the {Words(listed)} could be any of {Prose.Some([.. found.Select(network.Describe)])}");

    [GeneratedRegex(@"^(?<bus>[0-9]{1,9})(\s*-\s*(?<bus>[0-9]{1,9})){0,2}(\s*:\s*(?<id>\S.*))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex ByBuses();

    [GeneratedRegex(@"^[0-9]+(-[0-9]+)*:(?<id>[^ :/]+)", RegexOptions.ExplicitCapture)]
    private static partial Regex RawLabel();
}
