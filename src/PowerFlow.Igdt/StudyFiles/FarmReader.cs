using MathNet.Numerics.Distributions;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>A wind farm as the file gives it, with what the file says of its uncertainty.</summary>
internal sealed record FarmEntry(JsonField Place, WindFarm Farm, double? Weight, IContinuousDistribution? Error);

/// <summary>Reads a wind farm. What the file leaves out keeps the library's default.</summary>
internal static class FarmReader
{
    public static FarmEntry? Read(JsonObject json, HubList hubs)
    {
        var (bus, hub) = hubs.ReadConnection(json);
        var farm = new WindFarm
        {
            Name = json.Required("name")?.Text() ?? "",
            Bus = bus,
            Hub = hub,
            CapacityMw = json.RequiredNumber("capacityMw"),
            ForecastMw = json.RequiredNumber("forecastMw"),
        };
        bool identified = json.IsSound;
        farm = farm with
        {
            QMinMvar = json["qMinMvar"]?.Number(),
            QMaxMvar = json["qMaxMvar"]?.Number(),
            VMinPu = json["vMinPu"]?.Number() ?? farm.VMinPu,
            VMaxPu = json["vMaxPu"]?.Number() ?? farm.VMaxPu,
            StepUpReactancePu = json["stepUpReactancePu"]?.Number(),
            Dfig = json["dfig"] is not { } dfig ? farm.Dfig : dfig.IsNull ? null : dfig.Object(Machine),
            Link = json["link"] is { IsNull: false } link ? link.Object(fields => LinkReader.Read(fields, replaced: null)) : null,
        };
        var entry = new FarmEntry(
            json.Self, farm, json["uncertaintyWeight"]?.NonNegative(), json["forecastError"]?.Object(SamplingReader.Distribution));
        return identified ? entry : null;
    }

    private static Dfig Machine(JsonObject json)
    {
        var typical = new Dfig();
        return new Dfig
        {
            RatedMva = json["ratedMva"]?.Number(),
            Slip = json["slip"]?.Number() ?? typical.Slip,
            StatorReactancePu = json["statorReactancePu"]?.Number() ?? typical.StatorReactancePu,
            MagnetizingReactancePu = json["magnetizingReactancePu"]?.Number() ?? typical.MagnetizingReactancePu,
            StatorCurrentMaxPu = json["statorCurrentMaxPu"]?.Number() ?? typical.StatorCurrentMaxPu,
            RotorCurrentMaxPu = json["rotorCurrentMaxPu"]?.Number() ?? typical.RotorCurrentMaxPu,
        };
    }
}
