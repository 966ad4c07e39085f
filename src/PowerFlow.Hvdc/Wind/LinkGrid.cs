namespace PowerFlow.Hvdc.Wind;

/// <summary>Turns a farm's link into the two-terminal DC grid that it is, with a hub of its own at the rectifier.</summary>
internal static class LinkGrid
{
    public static DcGrid Of(WindFarm farm, HvdcLink link, double baseMva)
    {
        var scale = LinkScale.Of(link, farm.CapacityMw, baseMva);
        double resistanceOhm = link.ResistanceOhm ?? 0.02 * scale.RatedOhm;
        double lowest = scale.DcMinKv / scale.DcMaxKv;
        double inverterPu = link.InverterDcKv / scale.DcMaxKv ?? Math.Max(lowest, 1 - resistanceOhm / scale.RatedOhm);
        var bus = new DcBus { Id = 1, BaseKv = scale.DcMaxKv, VMinPu = lowest, VMaxPu = 1, VPu = inverterPu };
        var rectifier = link.Station(LccRole.Rectifier, scale) with
        {
            DcBus = 1,
            Hub = new OffshoreHub { Name = $"{farm.Name} offshore station", VMinPu = farm.VMinPu, VMaxPu = farm.VMaxPu },
            AcControl = AcControl.Voltage(link.OffshoreVmPu ?? (double.IsFinite(farm.VMaxPu) ? (farm.VMinPu + farm.VMaxPu) / 2 : 1)),
        };
        var inverter = link.Station(LccRole.Inverter, scale) with
        {
            DcBus = 2,
            AcBus = farm.Bus,
            DcControl = DcControl.Voltage(inverterPu),
            AcControl = link.OnshoreControl,
        };
        return new DcGrid
        {
            Name = farm.Name,
            Buses = [bus, bus with { Id = 2 }],
            Lines = [new DcLine { FromBus = 1, ToBus = 2, ResistanceOhm = resistanceOhm, RatingMw = scale.RatingMw }],
            Converters = [rectifier, inverter],
        };
    }
}
