using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>What the page shows of a solve and its result does not lay out as a table itself, for the workbook.</summary>
internal static class DispatchData
{
    public static ImmutableArray<ResultTable> Causes(IEnumerable<Cause> diagnosis)
    {
        var tables = new ResultTables();
        foreach (Cause cause in diagnosis)
            tables.AddRow("whyItFailed").Add("cause", cause.Message);
        return tables.Finish();
    }

    /// <summary>A row for each period and each fuel or other kind of supply.</summary>
    public static ImmutableArray<ResultTable> Supplies(OpfResult result)
    {
        var tables = new ResultTables();
        Supply[] kinds = result.IsSolved && result.Periods.Length > 1 ? Supply.Of(result) : [];
        foreach (PeriodResult period in result.Periods)
        {
            foreach (Supply kind in kinds)
            {
                tables.AddRow("supply").Add("period", period.Number).Add("label", period.Period.Label).Add("kind", kind.Name)
                    .Add("pMw", kind.Mw(period.State)).Add("energyMwh", period.Period.Hours * kind.Mw(period.State));
            }
        }
        return tables.Finish();
    }
}
