using System.Collections.Immutable;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>The figures of an info-gap study that its results do not lay out as tables themselves, for the workbook.</summary>
internal static class RadiusData
{
    public static ImmutableArray<ResultTable> Of(InfoGapResult[] answers, GuaranteeCheck? guarantee, TargetProbability? probability)
    {
        var tables = new ResultTables();
        foreach (InfoGapResult answer in answers)
            Fill(tables.AddRow("radius"), answer);
        foreach (FarmValue farm in answers[0].Explanation?.Farms ?? [])
            tables.AddRow("valueOfForecasts").Add("name", farm.Name).Add("valuePerMw", farm.ValuePerMw)
                .Add("radiusPerMw", farm.RadiusPerMw);
        foreach (LimitEffect effect in answers[0].Explanation?.Limits ?? [])
        {
            tables.AddRow("limitsOnTheRadius").Add("element", effect.Limit.Element).Add("quantity", effect.Limit.Quantity)
                .Add("limit", effect.Limit.Limit).Add("unit", effect.Limit.Unit).Add("period", effect.Period).Add("outage", effect.Outage)
                .Add("radiusPerUnit", effect.RadiusPerUnit);
        }
        AddDraws("drawsFromTheSet", guarantee?.Draws ?? []);
        AddDraws("drawsOfForecastErrors", probability?.Draws ?? []);
        return tables.Finish();

        void AddDraws(string table, ImmutableArray<Draw> draws)
        {
            foreach (Draw draw in draws)
            {
                tables.AddRow(table).Add("draw", draw.Number).Add("inputs", draw.Description).Add("status", draw.Status.Name())
                    .Add("objective", draw.Cost).Add("cause", draw.Cause);
            }
        }
    }

    private static void Fill(ResultRow row, InfoGapResult answer) => row
        .Add("strategy", answer.Strategy.Adjective()).Add("status", answer.Status.Name()).Add("tolerance", answer.Tolerance)
        .Add("radius", answer.Radius).Add("limitedBy", answer.LimitedBy?.Name()).Add("baseObjective", answer.BaseCost)
        .Add("targetObjective", answer.TargetCost).Add("objective", answer.Dispatch.IsSolved ? answer.Cost : null)
        .Add("radiusBound", double.IsNaN(answer.RadiusBound) ? null : answer.RadiusBound).Add("secure", answer.IsSecure)
        .Add("corner", answer.Corner);
}
