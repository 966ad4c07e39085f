using PowerFlow.Hvdc;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads a converter station of a DC grid. What the file leaves out keeps the library's default.</summary>
internal static class ConverterReader
{
    public static Converter? Read(JsonObject json, HubList hubs) => json.Kind("lcc", "vsc") switch
    {
        "lcc" => Common(json, hubs, Lcc(json)),
        "vsc" => Common(json, hubs, Vsc(json)),
        _ => null,
    };

    private static Converter Common(JsonObject json, HubList hubs, Converter station)
    {
        var (bus, hub) = hubs.ReadConnection(json);
        return station with
        {
            Name = json["name"]?.Text(),
            DcBus = json.Required("dcBus")?.Integer() ?? 0,
            AcBus = bus,
            Hub = hub,
            AcKv = json.RequiredNumber("acKv"),
            RatingMva = json["ratingMva"]?.Number() ?? station.RatingMva,
            CurrentMaxKa = json["currentMaxKa"]?.Number() ?? station.CurrentMaxKa,
            PMinMw = json["pMinMw"]?.Number() ?? station.PMinMw,
            PMaxMw = json["pMaxMw"]?.Number() ?? station.PMaxMw,
            QMinMvar = json["qMinMvar"]?.Number() ?? station.QMinMvar,
            QMaxMvar = json["qMaxMvar"]?.Number() ?? station.QMaxMvar,
            VMinPu = json["vMinPu"]?.Number() ?? station.VMinPu,
            VMaxPu = json["vMaxPu"]?.Number() ?? station.VMaxPu,
            Transformer = json["transformer"]?.Object(Impedance),
            Reactor = json["reactor"]?.Object(Impedance),
            FilterMvar = json["filterMvar"]?.Number() ?? 0,
            CompensatorMinMvar = json["compensatorMinMvar"]?.Number() ?? 0,
            CompensatorMaxMvar = json["compensatorMaxMvar"]?.Number() ?? 0,
            Losses = json["losses"]?.Object(LinkReader.Losses) ?? station.Losses,
            DcControl = json["dcControl"]?.Object(ActiveControl),
            AcControl = json["acControl"]?.Object(ReactiveControl),
        };
    }

    private static VscStation Vsc(JsonObject json) =>
        new() { DcBus = 0, AcKv = 0, ModulationMax = json["modulationMax"]?.Number() ?? double.PositiveInfinity };

    private static LccStation Lcc(JsonObject json)
    {
        var role = json.Required("role")?.Choice("rectifier", "inverter") == "inverter" ? LccRole.Inverter : LccRole.Rectifier;
        var station = new LccStation { DcBus = 0, AcKv = 0, Role = role };
        return station with
        {
            Bridges = json["bridges"]?.Integer() ?? station.Bridges,
            CommutationResistanceOhm = json["commutationResistanceOhm"]?.Number() ?? station.CommutationResistanceOhm,
            TapMin = json["tapMin"]?.Number() ?? station.TapMin,
            TapMax = json["tapMax"]?.Number() ?? station.TapMax,
            AngleMinDeg = json["angleMinDeg"]?.Number() ?? station.AngleMinDeg,
            AngleMaxDeg = json["angleMaxDeg"]?.Number() ?? station.AngleMaxDeg,
        };
    }

    private static SeriesImpedance Impedance(JsonObject json) =>
        new(json["resistancePu"]?.Number() ?? 0, json.RequiredNumber("reactancePu"));

    private static DcControl? ActiveControl(JsonObject json) => json.Kind("power", "voltage", "current", "droop") switch
    {
        "power" => DcControl.Power(json.RequiredNumber("pMw")),
        "voltage" => DcControl.Voltage(json["vPu"]?.Number() ?? 1),
        "current" => DcControl.Current(json.RequiredNumber("currentKa")),
        "droop" => DcControl.Droop(json.RequiredNumber("pMw"), json["vPu"]?.Number() ?? 1, json.RequiredNumber("gainMwPerPu")),
        _ => null,
    };

    private static AcControl? ReactiveControl(JsonObject json) => json.Kind("reactivePower", "voltage", "droop") switch
    {
        "reactivePower" => AcControl.ReactivePower(json.RequiredNumber("qMvar")),
        "voltage" => AcControl.Voltage(json["vmPu"]?.Number() ?? 1),
        "droop" => AcControl.Droop(json.RequiredNumber("qMvar"), json["vmPu"]?.Number() ?? 1, json.RequiredNumber("gainMvarPerPu")),
        _ => null,
    };
}
