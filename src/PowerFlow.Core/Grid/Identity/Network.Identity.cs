using System.Collections.Immutable;
using System.Globalization;
using System.Text;
using PowerFlow.Common;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

public sealed partial class Network
{
    // For each kind, made when first asked for: a file of series looks up hundreds of headings.
    private ImmutableDictionary<ElementKind, ILookup<string, ElementId>> labels =
        ImmutableDictionary<ElementKind, ILookup<string, ElementId>>.Empty;

    /// <summary>Every element of a kind, in service or not, in the network's order.</summary>
    public IEnumerable<ElementId> Elements(ElementKind kind) => kind switch
    {
        ElementKind.Bus => Buses.Select(bus => ElementId.Bus(bus.Id)),
        ElementKind.Generator => Enumerable.Range(1, Generators.Length).Select(ElementId.Generator),
        ElementKind.Branch => Enumerable.Range(1, Branches.Length).Select(ElementId.Branch),
        ElementKind.Pool => Enumerable.Range(1, Pools.Length).Select(ElementId.Pool),
        ElementKind.Transfer => Enumerable.Range(1, Transfers.Length).Select(ElementId.Transfer),
        ElementKind.Load => Buses.SelectMany(bus => bus.Loads.Select((_, k) => ElementId.Load(bus.Id, k + 1))),
        ElementKind.Shunt => Buses.SelectMany(bus => bus.Shunts.Select((_, k) => ElementId.Shunt(bus.Id, k + 1))),
        ElementKind.Area => AreaNumbers().Distinct().Order().Select(ElementId.Area),
        ElementKind.Device => Devices.Select(device => ElementId.Device(device.Name)),
        _ => [],
    };

    /// <summary>Whether the element is there. Of a device's part, only the device is looked for.</summary>
    public bool Contains(ElementId id) => Lookup(id) is not null;

    /// <summary>The record of an element, such as a <see cref="Core.Load"/> or a <see cref="Core.Shunt"/>.</summary>
    /// <exception cref="InputException">There is no such element, or it is of another type.</exception>
    public T Element<T>(ElementId id)
        where T : class => Lookup(id) as T ?? throw Missing(id);

    /// <summary>The one element of a kind that has this id in its file, this name or this number. See <see cref="FindAll"/>.</summary>
    /// <exception cref="InputException">There is none, or there are several.</exception>
    public ElementId Find(ElementKind kind, string text) => FindAll(kind, text) switch
    {
        [var only] => only,
        [] => throw new InputException(Name, $"no {ElementId.Noun(kind)} has the name, id or number {Places.Quote(text)}"),
        var all => throw new InputException(Name, $"{Places.Quote(text)} could be any of {Prose.Some([.. all.Select(Describe)])}"),
    };

    /// <summary>The elements of a kind that have this id in their file or this name; failing that, this number or row.</summary>
    /// <remarks>Blanks around the text do not count, nor RDF's '#_' before an id, nor letter case unless it tells elements apart.</remarks>
    public ImmutableArray<ElementId> FindAll(ElementKind kind, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = Plain(text);
        ImmutableArray<ElementId> named = [.. ImmutableInterlocked.GetOrAdd(ref labels, kind, IndexLabels)[text].Distinct()];
        ImmutableArray<ElementId> exact = [.. named.Where(id => LabelsOf(id).Contains(text))];
        if (!named.IsEmpty)
            return exact.IsEmpty ? named : exact;
        if (text is ['#' or '_', _, ..])
            return [.. FindAll(kind, text.TrimStart('#', '_'))
                .Where(id => LabelsOf(id).Any(label => text.EndsWith(label, StringComparison.OrdinalIgnoreCase)))];
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        var numbered = new ElementId { Kind = kind, Number = number };
        return isNumber && Contains(numbered) ? [numbered] : [];
    }

    /// <summary>The name of an element, or null if it has none.</summary>
    /// <exception cref="InputException">There is no such element.</exception>
    public string? NameOf(ElementId id) => ElementNames.Labels(Element<object>(id)).Name;

    /// <summary>An element as messages and results call it, such as "branch 5 (31-77)".</summary>
    public string Describe(ElementId id) =>
        id.Kind is ElementKind.Generator or ElementKind.Branch or ElementKind.Pool or ElementKind.Transfer && Lookup(id) is { } element
            ? ElementNames.Of(element, id.Number - 1)
            : id.ToString();

    private InputException Missing(ElementId id) => new(Name, $"there is no {(id.Kind == ElementKind.Device ? "device " : "")}{id}");

    private object? Lookup(ElementId id) => id.Kind switch
    {
        ElementKind.Bus => HasBus(id.Number) ? Bus(id.Number) : null,
        ElementKind.Generator => Generators.ElementAtOrDefault(id.Number - 1),
        ElementKind.Branch => Branches.ElementAtOrDefault(id.Number - 1),
        ElementKind.Pool => Pools.ElementAtOrDefault(id.Number - 1),
        ElementKind.Transfer => Transfers.ElementAtOrDefault(id.Number - 1),
        ElementKind.Load => HasBus(id.Number) ? Bus(id.Number).Loads.ElementAtOrDefault(id.Index - 1) : null,
        ElementKind.Shunt => HasBus(id.Number) ? Bus(id.Number).Shunts.ElementAtOrDefault(id.Index - 1) : null,
        ElementKind.Area => Areas.FirstOrDefault(area => area.Id == id.Number)
            ?? (AreaNumbers().Contains(id.Number) ? new Area { Id = id.Number } : null),
        ElementKind.Device => Devices.FirstOrDefault(device => device.Name == id.Name),
        _ => null,
    };

    private IEnumerable<int> AreaNumbers() => Areas.Select(area => area.Id)
        .Concat(Buses.Select(bus => bus.Area))
        .Concat(Buses.Where(bus => bus.HasIndividualLoads).SelectMany(bus => bus.Loads.Select(load => load.Area ?? bus.Area)));

    private ILookup<string, ElementId> IndexLabels(ElementKind kind) => Elements(kind)
        .SelectMany(id => LabelsOf(id).Select(label => KeyValuePair.Create(label, id)))
        .ToLookup(entry => entry.Key, entry => entry.Value, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<string> LabelsOf(ElementId id)
    {
        object element = Element<object>(id);
        var (name, sourceId) = ElementNames.Labels(element);
        string?[] all = [name, sourceId, .. (element as Bus)?.SourceIds ?? []];
        return all.OfType<string>().Select(Plain);
    }

    // Some systems write an accent as a character of its own. A stray half of a surrogate pair, which cannot be normalised, is replaced.
    private static string Plain(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text.Trim())).Normalize();
}
