using PowerFlow.Cli.Presentation;
using PowerFlow.Core;

namespace PowerFlow.Cli.Tables;

/// <summary>The tables of a least-cost study: its periods, its outages and its wind farms and DC equipment.</summary>
internal static class StudyTables
{
    public static IEnumerable<Table> Of(OpfResult result) => [Periods(result), Outages(result), .. HvdcTables.Of(result.Peak().State)];

    public static Table Diagnosis(IEnumerable<Cause> causes) =>
        Table.Of("Why it failed, largest first", causes).Text("Cause", cause => cause.Message);

    /// <summary>The columns of what meets the load, for any table of dispatches.</summary>
    public static Table<T> SupplyColumns<T>(this Table<T> table, Func<T, Func<GridState, double>, double?> measure) => table
        .Number("Wind", "MW", 1, item => measure(item, Figures.WindMw))
        .Number("Thermal", "MW", 1, item => measure(item, state => state.GenerationMw))
        .Number("Pool", "MW", 1, item => measure(item, Figures.PoolMw));

    private static Table<PeriodResult> Periods(OpfResult result) => Table.Of("Periods", result.IsHorizon() ? result.Periods : [])
        .Whole()
        .Id("Period", period => period.Number)
        .Text("Label", period => period.Period.Label)
        .Number("Length", "h", 2, period => period.Period.Hours)
        .Number("Load", "MW", 1, period => period.State.LoadMw)
        .SupplyColumns((period, value) => value(period.State))
        .Number("Cost", "$/h", 2, period => period.State.CostPerHour);

    private static Table<OutageResult> Outages(OpfResult result) => Table.Of("Outages", result.Outages)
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
