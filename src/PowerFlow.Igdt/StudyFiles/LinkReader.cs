using PowerFlow.Hvdc;
using PowerFlow.Igdt.Comparison;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads a farm's point-to-point link. What the file leaves out keeps the library's default.</summary>
internal static class LinkReader
{
    /// <param name="json">The link.</param>
    /// <param name="replaced">The link that this one replaces in a variant, whose data it inherits.</param>
    public static HvdcLink? Read(JsonObject json, HvdcLink? replaced) => json.Kind("lcc", "vsc") switch
    {
        "lcc" => Common(json, Lcc(json, LinkTechnology.AsLcc(replaced))),
        "vsc" => Common(json, Vsc(json, LinkTechnology.AsVsc(replaced))),
        _ => null,
    };

    public static ConverterLosses Losses(JsonObject json) => new()
    {
        ConstantMw = json["constantMw"]?.Number() ?? 0,
        LinearKv = json["linearKv"]?.Number() ?? 0,
        QuadraticOhm = json["quadraticOhm"]?.Number() ?? 0,
    };

    private static HvdcLink Common(JsonObject json, HvdcLink link) => link with
    {
        RatingMw = json["ratingMw"]?.Number() ?? link.RatingMw,
        ResistanceOhm = json["resistanceOhm"]?.Number() ?? link.ResistanceOhm,
        DcMinKv = json["dcMinKv"]?.Number() ?? link.DcMinKv,
        DcMaxKv = json["dcMaxKv"]?.Number() ?? link.DcMaxKv,
        AcKv = json["acKv"]?.Number() ?? link.AcKv,
        QMinMvar = json["qMinMvar"]?.Number() ?? link.QMinMvar,
        QMaxMvar = json["qMaxMvar"]?.Number() ?? link.QMaxMvar,
    };

    private static LccLink Lcc(JsonObject json, LccLink link) => link with
    {
        Bridges = json["bridges"]?.Integer() ?? link.Bridges,
        CommutationResistanceOhm = json["commutationResistanceOhm"]?.Number() ?? link.CommutationResistanceOhm,
        TapMin = json["tapMin"]?.Number() ?? link.TapMin,
        TapMax = json["tapMax"]?.Number() ?? link.TapMax,
        AngleMinDeg = json["angleMinDeg"]?.Number() ?? link.AngleMinDeg,
        AngleMaxDeg = json["angleMaxDeg"]?.Number() ?? link.AngleMaxDeg,
        FilterMvar = json["filterMvar"]?.Number() ?? link.FilterMvar,
        CompensatorMinMvar = json["compensatorMinMvar"]?.Number() ?? link.CompensatorMinMvar,
        CompensatorMaxMvar = json["compensatorMaxMvar"]?.Number() ?? link.CompensatorMaxMvar,
    };

    private static VscLink Vsc(JsonObject json, VscLink link) => link with
    {
        CouplingResistancePu = json["couplingResistancePu"]?.Number() ?? link.CouplingResistancePu,
        CouplingReactancePu = json["couplingReactancePu"]?.Number() ?? link.CouplingReactancePu,
        ModulationMax = json["modulationMax"]?.Number() ?? link.ModulationMax,
        Losses = json["losses"]?.Object(Losses) ?? link.Losses,
    };
}
