using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>The pictures of an info-gap study. A point that was not solved leaves a gap in its line.</summary>
internal static class RadiusCharts
{
    private const string ToleranceAxis = "Tolerance (% of base cost)", RadiusAxis = "Radius (% of forecast)";
    private const int MostFarms = 4;

    public static Chart Radius(IReadOnlyList<InfoGapCurve> curves, IReadOnlyList<InfoGapResult> answers) =>
        new("Radius against tolerance", ToleranceAxis, RadiusAxis,
        [
            .. curves.Select(Bound),
            .. curves.Select((curve, colour) => new Trace(
                Legend(curve.Strategy), colour, colour == 0
                    ? TraceStyle.Line
                    : TraceStyle.Dashed, Along(curve, point => 100 * point.Radius))),
            .. answers.Take(curves.Count).Select((answer, colour) => new Trace(Legend(answer.Strategy), colour, TraceStyle.Marker,
                answer.IsSolved ? [(100 * answer.Tolerance, 100 * answer.Radius)] : [])),
        ])
        {
            Note = string.Join(' ', Notes(curves)) is { Length: > 0 } note ? note : null,
        };

    public static Chart Shares(InfoGapCurve curve)
    {
        Supply[] kinds = Supply.Of(curve);
        return new($"Shares of supply: {curve.Strategy.Adjective()}", ToleranceAxis, "Share (%)", kinds.Length < 2 ? [] :
        [
            .. kinds.Select(kind =>
                new Trace(kind.Name, kind.Colour, TraceStyle.Line,
                    Along(curve, point => DispatchCharts.Share(point.Dispatch, kind, kinds)))),
        ]);
    }

    public static Chart ReactivePower(InfoGapCurve curve)
    {
        var farms = curve.Base.Study.IsLinear ? [] : curve.Base.PeakPeriod.State.WindFarms();
        var traces =
            from farm in farms.Index().OrderByDescending(farm => farm.Item.Farm.CapacityMw).Take(MostFarms).Index()
            from source in FarmCharts.ReactiveSources
            where source.Mvar(farm.Item.Item) is not null
            select new Trace($"{farm.Item.Item.Name}: {source.Name}", farm.Index, source.Style,
                Along(curve, point => source.Mvar(point.Dispatch.PeakPeriod.State.WindFarms()[farm.Item.Index])!.Value));
        return new Chart($"Reactive power: {curve.Strategy.Adjective()}", ToleranceAxis, "Injection (Mvar)", [.. traces])
        {
            Note = (farms.Length > MostFarms ? $"The {MostFarms} largest of {farms.Length} farms. " : "")
                + "Reactive power costs nothing here, so other splits between the sources may be just as cheap.",
        };
    }

    public static IEnumerable<Chart> Of(DesignComparison? comparison)
    {
        if (comparison is null)
            yield break;
        string title = comparison.Designs is [var first, var second] ? $"{first.Name} against {second.Name}" : "Designs compared";
        yield return new Chart(title, $"Target cost ({comparison.Designs[0].Result.Base.CostUnit()})", RadiusAxis,
        [
            .. comparison.Designs.Select((design, colour) => new Trace(
                design.Name,
                colour + 2,
                colour % 2 == 0 ? TraceStyle.Line : TraceStyle.Dashed,
                [.. (design.Curve?.Points ?? []).Select(point => (point.TargetCost, point.IsSolved ? 100 * point.Radius : double.NaN))])),
        ])
        {
            Note = "Every design is held to the same targets. "
                + (comparison.Strategy == Strategy.RiskAverse ? "The higher line is the more robust." : "The lower line needs less luck."),
        };
    }

    public static IEnumerable<Chart> Of(GuaranteeCheck? check, string costUnit) =>
        check is null ? [] : [Costs("Cost within the uncertainty set", check.Draws, check.PromisedCost, costUnit)];

    public static IEnumerable<Chart> Of(TargetProbability? estimate, string costUnit) =>
        estimate is null ? [] : [Costs("Cost under the forecast errors", estimate.Draws, estimate.TargetCost, costUnit)];

    private static IEnumerable<string> Notes(IReadOnlyList<InfoGapCurve> curves)
    {
        if (curves.Any(curve => curve is { Strategy: Strategy.RiskSeeking, Points: [.., { Status: SolveStatus.Unreachable }] }))
            yield return "The risk-seeking line ends at the largest saving that can be had.";
        var gaps = curves.SelectMany(curve => curve.Points).Where(point => point.IsSolved)
            .Select(point => Math.Abs(point.RadiusBound - point.Radius)).Where(double.IsFinite).ToList();
        if (gaps.Count > 0)
            yield return $"The best radius lies within the band, which is at most {Wording.Number(100 * gaps.Max(), 3)} points wide.";
    }

    /// <summary>Between the radius that was found and the one that is proven out of reach. The true one lies in it.</summary>
    private static Trace Bound(InfoGapCurve curve, int colour)
    {
        InfoGapResult[] proven = [.. curve.Points.Where(point => point.IsSolved && double.IsFinite(point.RadiusBound))];
        return new Trace($"{curve.Strategy.Name()}: up to the proven bound", colour, TraceStyle.Band, Edge(point => point.RadiusBound))
        {
            Floor = Edge(point => point.Radius),
        };

        (double, double)[] Edge(Func<InfoGapResult, double> radius) =>
            [.. proven.Select(point => (100 * point.Tolerance, 100 * radius(point)))];
    }

    private static Chart Costs(string title, IEnumerable<Draw> draws, double target, string unit) =>
        new(title, "Solved draws, dearest first (%)", $"Cost ({unit})",
        [
            new Trace("Draws", 0, TraceStyle.Line, GridCharts.Sorted(draws.Select(draw => draw.Cost).Where(double.IsFinite))),
            new Trace("Target", Colours.Black, TraceStyle.Dashed, [(0, target), (100, target)]) { IsGuide = true },
        ]);

    private static string Legend(Strategy strategy) =>
        strategy == Strategy.RiskAverse ? "Risk-averse: how much worse it may get" : "Risk-seeking: how much better it must get";

    /// <summary>A target out of reach is drawn at the saving that can be had, so that the line ends there.</summary>
    private static (double, double)[] Along(InfoGapCurve curve, Func<InfoGapResult, double> value) =>
    [
        .. curve.Points.Select(point => point.Status switch
        {
            SolveStatus.Solved => (100 * point.Tolerance, value(point)),
            SolveStatus.Unreachable when point.Strategy == Strategy.RiskSeeking && point.BaseCost != 0 =>
                (100 * (point.BaseCost - point.Cost) / Math.Abs(point.BaseCost), value(point)),
            _ => (100 * point.Tolerance, double.NaN),
        }),
    ];
}
