using System.Text.Json;
using MathNet.Numerics.Distributions;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Comparison;
using PowerFlow.Igdt.Json;
using PowerFlow.Igdt.StudyFiles.Entries;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>A network with all that a study file adds to it, and what the file says of the uncertainty of its farms.</summary>
internal sealed record Equipment(
    Network Network, Uncertainty Uncertainty, IReadOnlyList<(string Farm, IContinuousDistribution Error)> Errors)
{
    /// <summary>The factor that the network's loads have had, and that those of series are still to get.</summary>
    public double LoadScale { get; init; } = 1;
}

/// <summary>Builds the network of a study or of one of its variants. What the library refuses is reported and left out.</summary>
/// <param name="files">Loads the case.</param>
/// <param name="reading">The pass that collects the problems.</param>
/// <param name="study">The study.</param>
/// <param name="variant">Replaces the study's fields, each as a whole; but its edits follow the study's, if it keeps the case.</param>
internal sealed class EquipmentReader(StudyFolder files, JsonReading reading, StudyEntry study, VariantEntry? variant = null)
{
    private readonly Dictionary<string, OffshoreHub> hubs = new(StringComparer.Ordinal);

    /// <param name="outer">The study whose case or grid serves if this one has neither.</param>
    /// <returns>Null if there is no case to build on, which has been reported.</returns>
    public Equipment? Read(StudyEntry? outer = null)
    {
        EquipmentEntry source = HasCase(variant) ? variant! : HasCase(study) ? study : outer ?? study;
        if (Case(source) is not { } network)
            return null;

        if (Giver(entry => entry.LoadScale) is { LoadScale: { } factor } scaled)
            network = reading[scaled]["loadScale"]!.Try(() => network.ScaleLoad(factor)) ?? network;
        foreach (EditEntry edit in (ReferenceEquals(source, variant) ? [] : study.Edits ?? []).Concat(variant?.Edits ?? []))
            network = edit.ApplyTo(network, reading[edit]) ?? network;
        if (Field(entry => entry.GeneratorCosts) is { } costs)
            network = CostEntry.Apply(costs, network, reading);
        if (Field(entry => entry.Transformers) is { } transformers)
            network = TransformerEntry.Apply(transformers, network, reading);
        foreach (SwitchedShuntEntry shunt in Field(entry => entry.SwitchedShunts) ?? [])
            network = shunt.ApplyTo(network, reading[shunt]) ?? network;
        foreach (Pool pool in Field(entry => entry.Pools) ?? [])
            network = reading[pool].Try(() => network.AddPool(Ordered(pool)), problem => problem.Message) ?? network;
        foreach (Storage store in Field(entry => entry.Storage) ?? [])
            network = Add(network, reading[store], _ => store);

        foreach (HubEntry hub in (Field(entry => entry.Hubs) ?? []).Where(hub => !hubs.TryAdd(hub.Name, hub.ToHub())))
            reading[hub].Report($"another hub is named {Places.Quote(hub.Name)}");
        foreach (DcGrid grid in Field(entry => entry.DcGrids) ?? [])
            network = Add(network, reading[grid], place => Connected(grid, place));
        List<FarmEntry> farms = Field(entry => entry.WindFarms) ?? [];
        foreach (FarmEntry entry in farms)
            network = Add(network, reading[entry], place => entry.Farm with { Hub = HubOf(place) });
        if (variant?.Link is not null)
            network = WithLinks(network, farms, variant.Link);

        Uncertainty weights = farms.Where(entry => entry.Uncertainty.UncertaintyWeight is not null).Aggregate(
            Field(entry => entry.Uncertainty) ?? new(), (all, entry) =>
                all.WithFarm(entry.Farm.Name, entry.Uncertainty.UncertaintyWeight!.Value));
        return new(network, weights, [.. farms.Where(entry => entry.Uncertainty.ForecastError is not null)
            .Select(entry => (entry.Farm.Name, entry.Uncertainty.ForecastError!))])
        {
            LoadScale = Giver(entry => entry.LoadScale).LoadScale ?? 1,
        };
    }

    private bool HasCase(EquipmentEntry? entry) => entry is not null && (reading[entry]["case"] ?? reading[entry]["grid"]) is not null;

    private Network? Case(EquipmentEntry source)
    {
        JsonPlace place = reading[source];
        if (!HasCase(source) && place.Value.ValueKind == JsonValueKind.Object)
            place.Report("the field 'case' is missing");
        if (source is { Case: not null, Grid: not null })
            place.Report("give either a case or a grid, not both");
        return source.Case is { } name ? files.Case(name, place["case"]!) : source.Grid is { } grid ? reading[grid].Try(grid.Build) : null;
    }

    private EquipmentEntry Giver(Func<EquipmentEntry, object?> field) => variant is not null && field(variant) is not null
        ? variant
        : study;

    private T? Field<T>(Func<EquipmentEntry, T?> field) where T : class => field(Giver(field));

    private Network Add(Network network, JsonPlace place, Func<JsonPlace, IDevice> connect)
    {
        int earlier = reading.ProblemCount;
        IDevice device = connect(place);
        return reading.ProblemCount > earlier ? network : place.Try(() => network.AddDevice(device)) ?? network;
    }

    private DcGrid Connected(DcGrid grid, JsonPlace place) => grid with
    {
        Converters = [.. grid.Converters.Zip(place["converters"]?.Elements ?? [], (station, at) => station with { Hub = HubOf(at) })],
    };

    /// <summary>A farm or converter meets the AC side at a bus or at a hub.</summary>
    private OffshoreHub? HubOf(JsonPlace place) =>
        place.OneOf("bus", "hub") is not null && place["hub"] is { Value.ValueKind: JsonValueKind.String } hub
        && hub.NameAmong(hubs.Keys, "hub") is { } name ? hubs[name] : null;

    private static Pool Ordered(Pool pool) =>
        pool.PMinMw > pool.PMaxMw ? throw new InputException("pool", "pMinMw is above pMaxMw")
        : pool.QMinMvar > pool.QMaxMvar ? throw new InputException("pool", "qMinMvar is above qMaxMvar")
        : pool;

    /// <summary>Gives every farm that has a link the variant's link, which inherits what it leaves out.</summary>
    private Network WithLinks(Network network, List<FarmEntry> farms, HvdcLink kind)
    {
        JsonPlace place = reading[kind];
        if (reading.ProblemCount == 0 && !farms.Any(entry => entry.Farm.Link is not null))
            place.Report("no wind farm has a link for this one to replace");
        foreach (WindFarm farm in network.WindFarms().Where(farm => farm.Link is not null))
        {
            HvdcLink inherited = kind is LccLink ? LinkTechnology.AsLcc(farm.Link) : LinkTechnology.AsVsc(farm.Link);
            network = place.Try(() => network.WithDevice(farm.Via(Section.Override(inherited with { }, place, hasKind: true)))) ?? network;
        }
        return network;
    }
}
