using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>The tables of a least-cost study: its periods, its outages and its wind farms and DC equipment.</summary>
internal static class StudyTables
{
    public static IEnumerable<ReportTable> Of(OpfResult result) =>
    [
        Periods(result), Outages("Outages", result, outage => outage.IsSecured), Stores(result), Reserves(result.PeakPeriod.State),
        .. HvdcTables.Of(result.PeakPeriod.State),
    ];

    public static IEnumerable<ReportTable> Problems(OpfResult result) =>
        [Diagnosis(result.Diagnosis), Outages("Outages that are not secured", result, outage => !outage.IsSecured), ShedLoads(result)];

    public static ReportTable Diagnosis(IEnumerable<Cause> causes) =>
        ReportTable.Of("Why it failed, largest first", causes).Text("Cause", cause => cause.Message);

    public static ReportTable Actions(IEnumerable<OutageResponse> all) => ReportTable
        .Of("Actions after outages", all.SelectMany(response => response.Actions.DefaultIfEmpty().Select(action => (response, action))))
        .Text("Loss of", row => row.response.Name)
        .Id("Period", row => row.response.Period)
        .Text("Element", row => row.action?.Element ?? (row.response.Holds ? "no action is needed" : "no action is enough"))
        .Text("Set-point", row => row.action?.Quantity)
        .Number("Before", "", 3, row => row.action?.Before)
        .Number("After", "", 3, row => row.action?.After)
        .Text("Unit", row => row.action?.Unit);

    /// <summary>The columns of what meets the load, for any table of dispatches.</summary>
    public static ReportTable<T> SupplyColumns<T>(this ReportTable<T> table, Supply[] kinds, Func<T, Supply, double?> measure) =>
        kinds.Aggregate(table, (wider, kind) => wider.Number(kind.Name, "MW", 1, item => measure(item, kind)));

    private static ReportTable<(PeriodResult period, ShedLoad load)> ShedLoads(OpfResult result) => ReportTable
        .Of("Shed load, largest first", result.Periods.Where(_ => result.IsSolved)
            .SelectMany(period => period.State.ShedLoads, (period, load) => (period, load)).OrderByDescending(row => row.load.PMw))
        .Id("Period", row => result.IsHorizon() ? row.period.Number : null)
        .Id("Bus", row => row.load.Bus)
        .Text("Name", row => row.load.Name ?? result.Network.Bus(row.load.Bus).Name)
        .Number("P", "MW", 2, row => row.load.PMw)
        .Number("Q", "Mvar", 2, row => row.load.QMvar);

    private static ReportTable<IGrouping<string, (double Hours, StorageResult store)>> Stores(OpfResult result) => ReportTable
        .Of("Storage",
            result.Periods.SelectMany(period => period.State.DevicesOf<StorageResult>(), (period, store) => (period.Period.Hours, store))
            .GroupBy(row => row.store.Name))
        .Text("Name", rows => rows.Key)
        .Id("Bus", rows => rows.First().store.Bus)
        .Number("Charged", "MWh", 1, rows => rows.Sum(row => row.Hours * row.store.ChargeMw))
        .Number("Discharged", "MWh", 1, rows => rows.Sum(row => row.Hours * row.store.DischargeMw))
        .Number("At the end", "MWh", 1, rows => rows.Last().store.EnergyMwh)
        .Number("Revenue", "$", 2, rows => rows.Sum(row => row.Hours * row.store.RevenuePerHour));

    private static ReportTable<ReserveResult> Reserves(GridState state) => ReportTable.Of("Reserves", state.Reserves)
        .Id("Area", reserve => reserve.Area)
        .Number("Required", "MW", 1, reserve => reserve.RequiredMw)
        .Number("Available", "MW", 1, reserve => reserve.AvailableMw)
        .Number("Price", "$/MWh", 2, reserve => reserve.PricePerMwh);

    private static ReportTable<PeriodResult> Periods(OpfResult result) =>
        ReportTable.Of("Periods", result.IsHorizon() ? result.Periods : [])
        .Whole()
        .Id("Period", period => period.Number)
        .Text("Label", period => period.Period.Label)
        .Number("Length", "h", 2, period => period.Period.Hours)
        .Number("Load", "MW", 1, period => period.State.LoadMw)
        .SupplyColumns(result.IsHorizon() ? Supply.Of(result) : [], (period, kind) => kind.Mw(period.State))
        .Number("Cost", "$/h", 2, period => period.State.CostPerHour);

    private static ReportTable<OutageResult> Outages(string title, OpfResult result, Func<OutageResult, bool> belongs) => ReportTable
        .Of(title, result.Outages.Where(belongs))
        .Preferring("binding ones first", outage => outage.Status == OutageStatus.Binding ? 1 : 0)
        .Text("Loss of", outage => result.Network.Called(outage.Outage, outage.Name))
        .Text("Status", outage => outage.Status switch
        {
            OutageStatus.Binding => "binds",
            OutageStatus.SplitsGrid => "cannot be studied",
            var status => status.ToString().ToLowerInvariant(),
        })
        .Text("In periods",
            outage => result.IsHorizon() ? Prose.Some(outage.IsSecured ? outage.BindingPeriods : outage.UnsecuredPeriods) : null)
        .Number("Lost load", "MW", 1, outage => outage.LostLoadMw == 0 ? null : outage.LostLoadMw)
        .Number("Lost generation", "MW", 1, outage => outage.LostGenerationMw == 0 ? null : outage.LostGenerationMw)
        .Text("Cause", outage => outage.Diagnosis.FirstOrDefault()?.Message);
}
