using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>The tables of a least-cost study: its periods, its outages and its wind farms and DC equipment.</summary>
internal static class StudyTables
{
    public static IEnumerable<ReportTable> Of(OpfResult result) => [Periods(result), Outages(result), .. HvdcTables.Of(result.PeakPeriod.State)];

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
    public static ReportTable<T> SupplyColumns<T>(this ReportTable<T> table, Func<T, Func<GridState, double>, double?> measure) => table
        .Number("Wind", "MW", 1, item => measure(item, Figures.WindMw))
        .Number("Thermal", "MW", 1, item => measure(item, state => state.GenerationMw))
        .Number("Pool", "MW", 1, item => measure(item, Figures.PoolMw));

    private static ReportTable<PeriodResult> Periods(OpfResult result) => ReportTable.Of("Periods", result.IsHorizon() ? result.Periods : [])
        .Whole()
        .Id("Period", period => period.Number)
        .Text("Label", period => period.Period.Label)
        .Number("Length", "h", 2, period => period.Period.Hours)
        .Number("Load", "MW", 1, period => period.State.LoadMw)
        .SupplyColumns((period, value) => value(period.State))
        .Number("Cost", "$/h", 2, period => period.State.CostPerHour);

    private static ReportTable<OutageResult> Outages(OpfResult result) => ReportTable.Of("Outages", result.Outages)
        .Preferring("unsecured and binding ones first", outage => !outage.IsSecured ? 2 : outage.Status == OutageStatus.Binding ? 1 : 0)
        .Text("Loss of", outage => outage.Name)
        .Text("Status", outage => outage.Status switch
        {
            OutageStatus.Binding => "binds",
            OutageStatus.SplitsGrid => "cannot be studied",
            var status => status.ToString().ToLowerInvariant(),
        })
        .Number("Lost load", "MW", 1, outage => outage.LostLoadMw == 0 ? null : outage.LostLoadMw)
        .Number("Lost generation", "MW", 1, outage => outage.LostGenerationMw == 0 ? null : outage.LostGenerationMw)
        .Text("Cause", outage => outage.Diagnosis.FirstOrDefault()?.Message);
}
