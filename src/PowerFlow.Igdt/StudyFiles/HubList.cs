using PowerFlow.Common;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>The offshore hubs that a study declares, which its farms and converters then name.</summary>
internal sealed class HubList
{
    private readonly Dictionary<string, OffshoreHub> hubs = new(StringComparer.Ordinal);

    public HubList(JsonField? list) => list?.Objects(Declare);

    /// <summary>Reads where a farm or converter meets the AC side: at a bus or at a hub.</summary>
    public (int? Bus, OffshoreHub? Hub) ReadConnection(JsonObject json) => json.OneOf("bus", "hub") switch
    {
        ("bus", var bus) => (bus.Integer(), null),
        ("hub", var hub) => (null, hub.NameAmong(hubs.Keys, "hub") is { } name ? hubs[name] : null),
        _ => (null, null),
    };

    private OffshoreHub? Declare(JsonObject json)
    {
        var hub = new OffshoreHub { Name = json.Required("name")?.Text() ?? "" };
        hub = hub with { VMinPu = json["vMinPu"]?.Number() ?? hub.VMinPu, VMaxPu = json["vMaxPu"]?.Number() ?? hub.VMaxPu };
        if (hub.Name.Length > 0 && !hubs.TryAdd(hub.Name, hub))
            json.Self.Report($"another hub is named {Places.Quote(hub.Name)}");
        return hub;
    }
}
