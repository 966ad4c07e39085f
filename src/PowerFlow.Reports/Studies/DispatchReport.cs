using PowerFlow.Core;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Diagrams;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;
using PowerFlow.Reports.Tables;

namespace PowerFlow.Reports;

/// <summary>A report about a dispatch, which may have been put to further tests.</summary>
public abstract record DispatchReport : Report
{
    private protected DispatchReport()
    {
    }

    /// <summary>Who moves by how much after some outages, from <see cref="OpfResult.AfterOutage"/>.</summary>
    public IReadOnlyList<OutageResponse> Responses { get; init; } = [];

    /// <summary>The contingency analyses of the dispatch, one for each period.</summary>
    public IReadOnlyList<ContingencyAnalysisResult> Contingencies { get; init; } = [];

    private protected abstract OpfResult Dispatch { get; }

    private protected override string CostUnit => Dispatch.CostUnit();

    internal override IEnumerable<string> Faults() =>
        [.. Sentences.Faults(Dispatch), .. Sentences.Of(Responses), .. ContingencySentences.Faults(Contingencies)];

    private protected IEnumerable<string> Remarks() => [.. Sentences.Qualifiers(Dispatch), .. ContingencySentences.Remarks(Contingencies)];

    private protected IEnumerable<ReportTable> Problems() =>
        [.. StudyTables.Problems(Dispatch), .. ContingencyTables.Problems(Contingencies)];

    private protected IEnumerable<ReportTable> Tests() => [StudyTables.Actions(Responses), .. ContingencyTables.Remarks(Contingencies)];

    private protected override IEnumerable<(string, string)> Settings() =>
        [.. Setups.Of(Dispatch.Study), .. Contingencies.Take(1).Select(period => Setups.Of("Also tripped", period.Study))];

    private protected override IEnumerable<(string, ResultTable)> Data() =>
    [
        .. Sheets(DispatchData.Causes(Dispatch.Diagnosis)), .. Sheets(DispatchData.Supplies(Dispatch)),
        .. Sheets(Dispatch.Tables), .. Sheets(OutageResponse.Tabulate(Responses)),
        .. Sheets(ContingencyAnalysisResult.Tabulate(Contingencies)),
    ];

    /// <param name="name">Tells the dispatch from others in the report; or empty.</param>
    private protected IEnumerable<Picture> DispatchPictures(string name)
    {
        if (!Dispatch.IsSolved)
            return [];
        PeriodResult peak = Dispatch.PeakPeriod;
        string when = Dispatch.Periods.Length > 1 ? $" in {peak.Name()}" : "";
        return
        [
            .. OutageCharts.Of(Contingencies), .. HorizonCharts.Of(Dispatch, name),
            .. GridDiagrams.Of(peak.State, when + name, [], Concerns(peak)),
        ];
    }

    private IEnumerable<(ElementId, Concern)> Concerns(PeriodResult peak) =>
    [
        .. Lost(outage => !outage.IsSecured, Concern.Unsecured),
        .. peak.State.ShedLoads.OrderByDescending(load => load.PMw).Select(load => (load.ElementId, Concern.Shed)),
        .. Lost(outage => outage.BindingPeriods.Contains(peak.Number), Concern.Binding),
    ];

    private IEnumerable<(ElementId, Concern)> Lost(Func<OutageResult, bool> counts, Concern why) =>
        Dispatch.Outages.Where(counts).SelectMany(outage => outage.Outage.Elements, (_, element) => (element, why));
}
