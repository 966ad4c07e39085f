using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>One element that an outage loses.</summary>
internal record LostElementEntry
{
    protected static readonly string[] Kinds = ["branch", "generator", "windFarm", "dcGrid", "transfer", "pool", "load", "shunt", "bus"];

    /// <summary>A branch's row, name or id.</summary>
    public Reference? Branch { get; init; }

    /// <summary>A generator's row, name or id.</summary>
    public Reference? Generator { get; init; }

    /// <summary>A wind farm's name.</summary>
    public string? WindFarm { get; init; }

    /// <summary>A DC grid's name. All of it is lost, unless a converter or a line is given.</summary>
    public string? DcGrid { get; init; }

    /// <summary>The row or name of one converter of the DC grid.</summary>
    public Reference? Converter { get; init; }

    /// <summary>The row of one line of the DC grid.</summary>
    public int? Line { get; init; }

    /// <summary>A transfer's row or name.</summary>
    public Reference? Transfer { get; init; }

    /// <summary>A pool's row or name.</summary>
    public Reference? Pool { get; init; }

    /// <summary>A load's name or id, or the number of its bus.</summary>
    public Reference? Load { get; init; }

    /// <summary>A shunt's name or id, or the number of its bus.</summary>
    public Reference? Shunt { get; init; }

    /// <summary>Which of the loads or shunts of that bus; the first by default.</summary>
    public int? Index { get; init; }

    /// <summary>A bus's number, name or id. All that is on it is lost too.</summary>
    public Reference? Bus { get; init; }

    public LostElementEntry Naming(ElementId id, Network network) => id.Kind switch
    {
        ElementKind.Branch => this with { Branch = new(id.Number) },
        ElementKind.Generator => this with { Generator = new(id.Number) },
        ElementKind.Transfer => this with { Transfer = new(id.Number) },
        ElementKind.Pool => this with { Pool = new(id.Number) },
        ElementKind.Load => this with { Load = new(id.Number), Index = id.Index },
        ElementKind.Shunt => this with { Shunt = new(id.Number), Index = id.Index },
        ElementKind.Bus => this with { Bus = new(id.Number) },
        _ when network.DcGrids().FirstOrDefault(grid => grid.Name == id.Name) is { } grid => this with
        {
            DcGrid = id.Name,
            Converter = RowOf(id, grid.Converters.Length, grid.ConverterId) is int row ? new(row) : null,
            Line = RowOf(id, grid.Lines.Length, grid.LineId),
        },
        _ => this with { WindFarm = id.Name },
    };

    /// <returns>Null after a problem has been reported.</returns>
    public ElementId? Find(Network network, JsonPlace place)
    {
        if (place.OneOf(Kinds) is not { } given)
            return null;
        if (DcGrid is null)
            (place["converter"] ?? place["line"])?.Report("belongs with the field dcGrid");
        if ((Load ?? Shunt) is not { Name: null } atBus)
        {
            place["index"]?.Report("belongs with the number of a bus in the field load or shunt");
            return WindFarm is not null ? FindFarm(network, given)
                : DcGrid is not null ? FindInDcGrid(network, given, place)
                : new ElementFinder(network).Find(given, Enum.Parse<ElementKind>(given.Name, ignoreCase: true));
        }

        var id = Load is null ? ElementId.Shunt(atBus.Number, Index ?? 1) : ElementId.Load(atBus.Number, Index ?? 1);
        if (!network.Contains(id))
            given.Report($"there is no {id}");
        return network.Contains(id) ? id : null;
    }

    private static int? RowOf(ElementId id, int count, Func<int, ElementId> idOf) =>
        Enumerable.Range(1, count).Cast<int?>().FirstOrDefault(row => idOf(row!.Value) == id);

    private static ElementId? FindFarm(Network network, JsonPlace given) =>
        given.NameAmong([.. network.WindFarms().Select(farm => farm.Name)], "wind farm") is { } name ? ElementId.Device(name) : null;

    private static ElementId? AtRow(JsonPlace place, int row, int count, Func<int, ElementId> idOf)
    {
        if (row >= 1 && row <= count)
            return idOf(row);
        place.Report(Invariant($"is {row}; rows count from 1, so it must be at most {count}"));
        return null;
    }

    private ElementId? FindInDcGrid(Network network, JsonPlace given, JsonPlace place)
    {
        if (given.NameAmong([.. network.DcGrids().Select(grid => grid.Name)], "DC grid") is not { } name)
            return null;
        var grid = network.DcGrids().First(other => other.Name == name);
        if (Converter is null && Line is null)
            return ElementId.Device(name);
        if (place.OneOf("converter", "line") is not { } part)
            return null;
        if (Converter is not { Name: not null })
            return Line is int line ? AtRow(part, line, grid.Lines.Length, grid.LineId)
                : AtRow(part, Converter!.Number, grid.Converters.Length, grid.ConverterId);
        List<string?> names = [.. grid.Converters.Select(converter => converter.Name)];
        return part.NameAmong([.. names.OfType<string>()], "converter") is { } found ? grid.ConverterId(names.IndexOf(found) + 1) : null;
    }
}
