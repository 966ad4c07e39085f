using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Reports.Tables;

/// <summary>The tables of wind farms, their links and DC grids.</summary>
internal static class HvdcTables
{
    public static IEnumerable<ReportTable> Of(GridState state) =>
        [Farms(state), Links(state), .. state.DcGrids().SelectMany(Grid)];

    private static ReportTable<WindFarmResult> Farms(GridState state) => ReportTable.Of("Wind farms", state.WindFarms())
        .Preferring("the largest outputs", farm => farm.PMw)
        .Text("Farm", farm => farm.Name)
        .Text("Link", farm => farm.Link is null ? null : farm.Link.IsLcc ? "LCC" : "VSC")
        .Number("P", "MW", 2, farm => farm.PMw)
        .Number("Q", "Mvar", 2, farm => farm.QMvar)
        .Number("Curtailed", "MW", 2, farm => farm.CurtailedMw)
        .Number("Delivered", "MW", 2, farm => farm.DeliveredMw)
        .Number("V", "p.u.", 4, farm => farm.VmPu)
        .Number("Value", "$/MWh", 2, farm => farm.MarginalValuePerMwh);

    private static ReportTable<(string Farm, string Name, ConverterResult Station)> Links(GridState state)
    {
        var ends =
            from farm in state.WindFarms()
            where farm.Link is not null
            from end in new[] { (Name: "rectifier", Station: farm.Link!.Rectifier), (Name: "inverter", Station: farm.Link.Inverter) }
            select (Farm: farm.Name, end.Name, end.Station);
        return ReportTable.Of("Links", ends).Text("Farm", end => end.Farm).Text("End", end => end.Name).StationColumns(end => end.Station);
    }

    private static IEnumerable<ReportTable> Grid(DcGridResult grid) =>
    [
        ReportTable.Of($"Converters of {grid.Name}", grid.Converters)
            .Id("Row", station => station.Row)
            .Number("P in", "MW", 2, station => station.PMw)
            .Number("Q in", "Mvar", 2, station => station.QMvar)
            .StationColumns(station => station),
        ReportTable.Of($"Buses of {grid.Name}", grid.Buses)
            .Id("DC bus", bus => bus.Id)
            .Number("V", "p.u.", 4, bus => bus.VPu)
            .Number("V", "kV", 1, bus => bus.VKv)
            .Number("Price", "$/MWh", 2, bus => bus.PricePerMwh),
        ReportTable.Of($"Lines of {grid.Name}", grid.Lines)
            .Id("Row", line => line.Row)
            .Id("From", line => line.FromBus)
            .Id("To", line => line.ToBus)
            .Number("P from", "MW", 2, line => line.PFromMw)
            .Number("Current", "kA", 4, line => line.CurrentKa)
            .Number("Loss", "MW", 3, line => line.LossMw),
        ReportTable.Of($"Generators of {grid.Name}", grid.Generators)
            .Id("Row", unit => unit.Row)
            .Id("DC bus", unit => unit.DcBus)
            .Number("P", "MW", 2, unit => unit.PMw),
    ];

    private static ReportTable<T> StationColumns<T>(this ReportTable<T> table, Func<T, ConverterResult> station) => table
        .Number("Pd", "MW", 1, item => station(item).DcPowerMw)
        .Number("Qd", "Mvar", 1, item => station(item).TerminalQMvar)
        .Number("Vd", "kV", 1, item => station(item).DcKv)
        .Number("Id", "kA", 3, item => station(item).DcCurrentKa)
        .Number("Tap", "", 3, item => station(item).Tap)
        .Text("Position", item =>
            station(item) is { TapPositionBefore: int from, TapPositionAfter: int to } ? $"{Wording.Id(from)} to {Wording.Id(to)}" : null)
        .Number("Angle", "deg", 1, item => station(item).AngleDeg)
        .Number("Qsh", "Mvar", 1, item => station(item).Tap is null ? null : station(item).CompensatorMvar)
        .Number("M", "", 3, item => station(item).Modulation);
}
