namespace PowerFlow.Core.Changes;

/// <summary>What each quantity means for each kind of equipment. Null says that it has no such quantity.</summary>
internal static class ChangeRules
{
    public static Generator? Set(Generator unit, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => unit with { InService = value != 0 },
        ChangedQuantity.AvailableMw => unit with
        {
            InService = true,
            AvailableMw = null,
            PMinMw = 0,
            PMaxMw = Math.Min(value, unit.PMaxMw),
            PMw = Math.Min(value, unit.PMw),
        },
        ChangedQuantity.PricePerMwh => unit with { Cost = CostCurve.Linear(value) },
        ChangedQuantity.PMw => unit with { PMw = value },
        ChangedQuantity.QMvar => unit with { QMvar = value },
        ChangedQuantity.PMinMw => unit with { PMinMw = value },
        ChangedQuantity.PMaxMw => unit with { PMaxMw = value },
        ChangedQuantity.QMinMvar => unit with { QMinMvar = value },
        ChangedQuantity.QMaxMvar => unit with { QMaxMvar = value },
        ChangedQuantity.VoltageSetpointPu => unit with { VoltageSetpointPu = value },
        _ => null,
    };

    public static Branch? Set(Branch branch, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => branch with { InService = value != 0 },
        ChangedQuantity.RatingMva => branch with { RatingMva = value },
        ChangedQuantity.ShortTermRatingMva => branch with { ShortTermRatingMva = value },
        ChangedQuantity.EmergencyRatingMva => branch with { EmergencyRatingMva = value },
        ChangedQuantity.TapRatio => branch with { TapRatio = value },
        ChangedQuantity.ShiftDeg => branch with { ShiftDeg = value },
        _ => null,
    };

    public static Pool? Set(Pool pool, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.PricePerMwh => pool with { PricePerMwh = value },
        ChangedQuantity.PMw => pool with { PMw = value },
        ChangedQuantity.QMvar => pool with { QMvar = value },
        ChangedQuantity.PMinMw => pool with { PMinMw = value },
        ChangedQuantity.PMaxMw => pool with { PMaxMw = value },
        ChangedQuantity.QMinMvar => pool with { QMinMvar = value },
        ChangedQuantity.QMaxMvar => pool with { QMaxMvar = value },
        _ => null,
    };

    public static Transfer? Set(Transfer transfer, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => transfer with { InService = value != 0 },
        ChangedQuantity.PMw => transfer with { PFromMw = value },
        ChangedQuantity.PMinMw => transfer with { PMinMw = value },
        ChangedQuantity.PMaxMw => transfer with { PMaxMw = value },
        _ => null,
    };

    public static Bus? Set(Bus bus, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => bus with { Type = value == 0 ? BusType.Isolated : bus.InService ? bus.Type : BusType.Pq },
        ChangedQuantity.LoadMw =>
            bus.NominalLoadMw != 0 ? bus.ScaleLoad(value / bus.NominalLoadMw) : bus with { LoadMw = bus.LoadMw + value },
        ChangedQuantity.LoadMvar => bus with { LoadMvar = value },
        ChangedQuantity.VMinPu => bus with { VMinPu = value },
        ChangedQuantity.VMaxPu => bus with { VMaxPu = value },
        _ => null,
    };

    public static Load? Set(Load load, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => load with { InService = value != 0 },
        ChangedQuantity.LoadMw => load.NominalMw != 0 ? load.Scale(value / load.NominalMw) : load with { PMw = load.PMw + value },
        ChangedQuantity.LoadMvar => load with { QMvar = value },
        _ => null,
    };

    public static Shunt? Set(Shunt shunt, ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => shunt with { InService = value != 0 },
        ChangedQuantity.QMvar => shunt.At(value),
        _ => null,
    };

    /// <summary>What is wrong with a value for any element, or null. The equipment's own rules judge the rest.</summary>
    public static string? Fault(ChangedQuantity sets, double value) => sets switch
    {
        ChangedQuantity.InService => value is 0 or 1 ? null : "1 or 0",
        ChangedQuantity.AvailableMw => value >= 0 ? null : "0 or more",
        ChangedQuantity.LoadMw or ChangedQuantity.PricePerMwh => double.IsFinite(value) ? null : "a finite number",
        _ => double.IsNaN(value) ? "a number" : null,
    };
}
