using PowerFlow.Core;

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

    private protected bool SurvivesChecks => Contingencies.All(period => period.IsSecure) && Responses.All(response => response.Holds);
}
