using System.Collections.Immutable;
using PowerFlow.Core;
using static PowerFlow.Common.JsonText;

namespace PowerFlow.Igdt.Reporting;

/// <summary>Lays curves, comparisons and explanations out as tables, for JSON and CSV alike.</summary>
internal static class RadiusTables
{
    public static ImmutableArray<ResultTable> Of(InfoGapCurve curve)
    {
        var tables = new ResultTables();
        foreach (InfoGapResult point in curve.Points)
            Fill(tables.AddRow("curve"), point);
        return tables.Finish();
    }

    public static ImmutableArray<ResultTable> Of(DesignComparison comparison)
    {
        var tables = new ResultTables();
        foreach (DesignResult design in comparison.Designs)
        {
            Fill(tables.AddRow("designs").Add("name", design.Name), design.Result);
            foreach (InfoGapResult point in design.Curve?.Points ?? [])
                Fill(tables.AddRow("curves").Add("name", design.Name), point);
        }
        return tables.Finish();
    }

    public static ImmutableArray<ResultTable> Of(RadiusExplanation explanation)
    {
        var tables = new ResultTables();
        foreach (FarmValue farm in explanation.Farms)
            tables.AddRow("windFarms").Add("name", farm.Name).Add("valuePerMw", farm.ValuePerMw).Add("radiusPerMw", farm.RadiusPerMw);
        foreach (LimitEffect effect in explanation.Limits)
        {
            BindingLimit limit = effect.Limit;
            tables.AddRow("limits").Add("element", limit.Element).Add("quantity", limit.Quantity).Add("side", Word(limit.Side))
                .Add("limit", limit.Limit).Add("unit", limit.Unit).Add("period", effect.Period).Add("outage", effect.Outage)
                .Add("radiusPerUnit", effect.RadiusPerUnit);
        }
        return tables.Finish();
    }

    private static void Fill(ResultRow row, InfoGapResult result)
    {
        row.Add("tolerance", result.Tolerance).Add("baseObjective", result.BaseCost).Add("targetObjective", result.TargetCost)
            .Add("status", Word(result.Status)).Add("radius", result.Radius).Add("limitedBy", Word(result.LimitedBy))
            .Add("objective", result.Dispatch.IsSolved ? result.Cost : double.NaN).Add("iterations", result.Iterations)
            .Add("warning", result.Warning).Add("corner", result.Corner).Add("secure", result.IsSecure);
        if (result.Finding.Proof is not null)
            row.Add("radiusBound", result.RadiusBound).Add("proven", result.IsProven);
    }
}
