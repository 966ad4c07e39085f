using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>A network with all that a study file adds to it.</summary>
/// <param name="Network">Null when the case could not be loaded.</param>
/// <param name="Farms">The farms that could be read.</param>
/// <param name="Uncertainty">The weights of the inputs.</param>
/// <param name="IsWhole">Whether no problem kept equipment out of the network.</param>
internal sealed record StudyGrid(Network? Network, IReadOnlyList<FarmEntry> Farms, Uncertainty Uncertainty, bool IsWhole);

/// <summary>Reads the fields that describe the grid, which are those that a variant may replace.</summary>
internal static class GridReader
{
    /// <param name="field">Finds a field by name, in the study or in one of its variants.</param>
    /// <param name="files">Loads the case.</param>
    /// <param name="reading">The pass that collects the problems.</param>
    public static StudyGrid Read(Func<string, JsonField?> field, StudyFolder files, JsonReading reading)
    {
        int earlierProblems = reading.ProblemCount;
        Network? network = field("case") is { } path ? files.Case(path) : null;
        if (field("loadScale") is { } scale && scale.NonNegative() is { } factor)
            Change(scale, grid => grid.ScaleLoad(factor));
        if (field("generatorCosts") is { } costs)
            network = CostReader.Apply(costs, network);

        foreach (JsonField entry in field("pools")?.Elements() ?? [])
        {
            if (entry.Object(Pool) is { } pool)
                Change(entry, grid => grid.AddPool(pool));
        }

        var hubs = new HubList(field("hubs"));
        foreach (JsonField entry in field("dcGrids")?.Elements() ?? [])
        {
            if (entry.Object(json => DcGridReader.Read(json, hubs)) is { } dcGrid)
                Change(entry, grid => grid.AddDcGrid(dcGrid));
        }

        List<FarmEntry> farms = field("windFarms")?.Objects(json => FarmReader.Read(json, hubs)) ?? [];
        foreach (FarmEntry entry in farms)
            Change(entry.Place, grid => grid.AddDevice(entry.Farm));

        Uncertainty uncertainty = farms.Where(entry => entry.Weight is not null).Aggregate(
            field("uncertainty")?.Object(Weights) ?? new(), (weights, entry) => weights.WithFarm(entry.Farm.Name, entry.Weight!.Value));
        return new StudyGrid(network, farms, uncertainty, network is not null && reading.ProblemCount == earlierProblems);

        void Change(JsonField place, Func<Network, Network> change) =>
            network = network is { } grid ? place.Try(() => change(grid)) ?? grid : null;
    }

    private static Pool? Pool(JsonObject json)
    {
        var pool = new Pool
        {
            Bus = json.Required("bus")?.Integer() ?? 0,
            PricePerMwh = json.RequiredNumber("pricePerMwh"),
            PMinMw = json["pMinMw"]?.Number() ?? 0,
            PMaxMw = json.RequiredNumber("pMaxMw"),
            QMinMvar = json["qMinMvar"]?.Number() ?? 0,
            QMaxMvar = json["qMaxMvar"]?.Number() ?? 0,
        };
        if (json.IsSound && pool.PMinMw > pool.PMaxMw)
            json.Self.Report("pMinMw is above pMaxMw");
        if (json.IsSound && pool.QMinMvar > pool.QMaxMvar)
            json.Self.Report("qMinMvar is above qMaxMvar");
        return json.IsSound ? pool : null;
    }

    private static Uncertainty Weights(JsonObject json) => new()
    {
        Wind = json["wind"]?.NonNegative() ?? 1,
        Load = json["load"]?.NonNegative() ?? 0,
        Price = json["price"]?.NonNegative() ?? 0,
    };
}
