using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Tables;

/// <summary>The tables of an info-gap study. Over a horizon, powers are means.</summary>
internal static class RadiusTables
{
    public static ReportTable Cases(IEnumerable<(string Name, double Radius, OpfResult Dispatch)> cases) =>
        ReportTable.Of("Dispatches", cases)
        .Text("Case", item => item.Name)
        .Number("Radius", "", 5, item => item.Radius)
        .Number("Cost", cases.Select(item => item.Dispatch.CostUnit()).FirstOrDefault(""), 2, item => item.Dispatch.Cost)
        .SupplyColumns(Supply.Of([.. cases.Select(item => item.Dispatch)]), (item, kind) => item.Dispatch.Mean(kind.Mw))
        .Number("Losses", "MW", 1, item => item.Dispatch.Mean(Figures.Losses));

    public static ReportTable Curve(InfoGapCurve curve) => ReportTable.Of($"{curve.Strategy.Name()} curve", UpToItsEnd(curve))
        .Whole()
        .Number("Tolerance", "%", 2, point => 100 * point.Tolerance)
        .AnswerColumns(point => point, curve.Base.CostUnit())
        .SupplyColumns(Supply.Of(curve), (point, kind) => point.Dispatch.IsSolved ? point.Dispatch.Mean(kind.Mw) : null);

    public static IEnumerable<ReportTable> Of(DesignComparison? comparison)
    {
        if (comparison is null)
            yield break;
        string unit = comparison.Designs[0].Result.Base.CostUnit();
        yield return ReportTable.Of($"Designs, all held to {Wording.Number(comparison.TargetCost, 2)} {unit}", comparison.Designs)
            .Text("Design", design => design.Name)
            .Number("Base cost", unit, 2, design => design.Result.BaseCost)
            .AnswerColumns(design => design.Result, unit);
    }

    public static IEnumerable<ReportTable> Of(RadiusExplanation? explanation, OpfResult dispatch) => explanation is null ? [] :
    [
        ReportTable.Of("What one more MW of forecast is worth", explanation.Farms)
            .Preferring("the most valuable", farm => farm.ValuePerMw)
            .Text("Farm", farm => farm.Name)
            .Number("Saving", dispatch.CostUnit(), 2, farm => farm.ValuePerMw)
            .Figure("Radius", "change", farm => Wording.Significant(farm.RadiusPerMw)),
        ReportTable.Of("Limits that hold the radius back, strongest first", explanation.Limits)
            .LimitColumns(effect => effect.Limit)
            .Id("Period", effect => dispatch.IsHorizon() ? effect.Period : null)
            .Text("After losing", effect => effect.Outage)
            .Figure("Radius", "per unit eased", effect => Wording.Significant(effect.RadiusPerUnit)),
    ];

    public static ReportTable Draws(string title, IEnumerable<Draw> draws) => ReportTable.Of(title, draws)
        .Id("Draw", draw => draw.Number)
        .Text("Inputs", draw => draw.Description)
        .Text("Status", draw => draw.Status.Name())
        .Number("Cost", "", 2, draw => draw.Cost)
        .Text("Cause", draw => draw.Cause);

    // Once something other than cost limits the radius, further points only repeat the same dispatch.
    private static IEnumerable<InfoGapResult> UpToItsEnd(InfoGapCurve curve) => curve.Points.Where((point, index) =>
        index == 0 || point.LimitedBy is null or RadiusLimit.Cost || point.LimitedBy != curve.Points[index - 1].LimitedBy);

    private static ReportTable<T> AnswerColumns<T>(this ReportTable<T> table, Func<T, InfoGapResult> answer, string costUnit) => table
        .Number("Radius", "", 5, item => answer(item).Radius)
        .Number("Bound", "", 5, item => answer(item).RadiusBound)
        .Number("Cost", costUnit, 2, item => answer(item).Dispatch.IsSolved ? answer(item).Cost : null)
        .Text("Limited by", item => answer(item).LimitedBy?.Name())
        .Text("Status", item => answer(item).IsSolved ? null : answer(item).Status.Name());
}
