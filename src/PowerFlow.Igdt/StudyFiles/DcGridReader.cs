using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads a DC grid with its buses and lines.</summary>
internal static class DcGridReader
{
    public static DcGrid? Read(JsonObject json, HubList hubs)
    {
        var grid = new DcGrid
        {
            Name = json.Required("name")?.Text() ?? "",
            Poles = json["poles"]?.Integer() ?? 1,
            Buses = [.. json.Required("buses")?.Objects(Bus) ?? []],
            Lines = [.. json["lines"]?.Objects(Line) ?? []],
            Converters = [.. json.Required("converters")?.Objects(converter => ConverterReader.Read(converter, hubs)) ?? []],
        };
        return json.IsSound ? grid : null;
    }

    private static DcBus Bus(JsonObject json)
    {
        var bus = new DcBus { Id = json.Required("id")?.Integer() ?? 0, BaseKv = json.RequiredNumber("baseKv") };
        return bus with
        {
            VMinPu = json["vMinPu"]?.Number() ?? bus.VMinPu,
            VMaxPu = json["vMaxPu"]?.Number() ?? bus.VMaxPu,
            LoadMw = json["loadMw"]?.Number() ?? 0,
        };
    }

    private static DcLine Line(JsonObject json) => new()
    {
        FromBus = json.Required("from")?.Integer() ?? 0,
        ToBus = json.Required("to")?.Integer() ?? 0,
        ResistanceOhm = json.RequiredNumber("resistanceOhm"),
        RatingMw = json["ratingMw"]?.Number() ?? double.PositiveInfinity,
    };
}
