using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads the outages that a study must survive.</summary>
internal static class SecurityReader
{
    public static Func<OptimalPowerFlow, OptimalPowerFlow> Read(JsonObject json, StudyGrid grid)
    {
        double? redispatch = json["redispatchFraction"]?.NonNegative();
        List<Outage> outages = json["outages"]?.Objects(outage => Named(outage, grid), JsonField.MostRows) ?? [];
        OutageKinds screened = json["everySingleOutage"] is { } every ? Kinds(every) : OutageKinds.None;
        return opf => opf.WithRedispatchLimit(redispatch ?? opf.RedispatchFraction).WithOutages(outages).WithEverySingleOutage(screened);
    }

    private static Outage? Named(JsonObject json, StudyGrid grid) => json.OneOf("branch", "generator", "windFarm", "dcGrid") switch
    {
        ("branch", var field) => field.Integer(1, grid.Network?.Branches.Length ?? int.MaxValue) is { } row ? Outage.OfBranch(row) : null,
        ("generator", var field) =>
            field.Integer(1, grid.Network?.Generators.Length ?? int.MaxValue) is { } row ? Outage.OfGenerator(row) : null,
        ("windFarm", var field) => Device(field, [.. grid.Farms.Select(entry => entry.Farm.Name)], "wind farm"),
        ("dcGrid", var field) when grid.IsWhole => Device(field, [.. grid.Network!.DcGrids().Select(dcGrid => dcGrid.Name)], "DC grid"),
        _ => null,
    };

    private static Outage? Device(JsonField field, string[] names, string what) =>
        field.NameAmong(names, what) is { } name ? Outage.OfDevice(name) : null;

    private static OutageKinds Kinds(JsonField field) => field.Item.Kind == JsonValueKind.Array
        ? field.Elements().Aggregate(OutageKinds.None, (kinds, entry) => kinds | entry.Choice("branches", "generators", "devices") switch
        {
            "branches" => OutageKinds.Branches,
            "generators" => OutageKinds.Generators,
            _ => OutageKinds.Devices,
        })
        : field.Boolean() == true ? OutageKinds.All : OutageKinds.None;
}
