using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports.Charts;
using PowerFlow.Reports.Presentation;
using PowerFlow.Reports.Studies;
using PowerFlow.Reports.Tables;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports;

/// <summary>The report of an info-gap study, with whatever was studied around it.</summary>
/// <param name="Result">What is reported.</param>
public sealed record InfoGapReport(InfoGapResult Result) : DispatchReport
{
    /// <summary>The radius at other tolerances.</summary>
    public InfoGapCurve? Curve { get; init; }

    /// <summary>The other strategy's answer to the same tolerance.</summary>
    public InfoGapResult? Other { get; init; }

    /// <summary>The other strategy's curve.</summary>
    public InfoGapCurve? OtherCurve { get; init; }

    /// <summary>Designs held to the same target.</summary>
    public DesignComparison? Comparison { get; init; }

    /// <summary>The test of the promise by draws from the uncertainty set.</summary>
    public GuaranteeCheck? Guarantee { get; init; }

    /// <summary>The chance of keeping the target under given forecast errors.</summary>
    public TargetProbability? Probability { get; init; }

    /// <inheritdoc/>
    public override string Kind => "Info-gap study";

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings =>
        [.. Result.Dispatch.Warnings.Union(Result.Base.Warnings), .. UnsolvedPoints(), .. DoubtfulDispatches()];

    internal override bool IsSolved => Result.IsSolved;

    private protected override OpfResult Dispatch => Result.Dispatch;

    private InfoGapResult[] Results => Other is null ? [Result] : [Result, Other];

    private InfoGapCurve[] Curves => [.. new[] { Curve, OtherCurve }.OfType<InfoGapCurve>()];

    /// <inheritdoc/>
    public override ReportSummary Summarize() => new(
        [
            // An answer's own message opens with the outages that it does not survive.
            .. Faults().Where(fault => IsSolved && !Result.Message.Contains(fault, StringComparison.Ordinal)),
            .. Results.Select(answer => answer.Message), .. Findings(), .. Remarks(), .. Faults().Where(_ => !IsSolved),
        ],
        [.. KeyFigures(), Facts.Effort(Result.Iterations, Result.SolveTime)],
        [
            RadiusTables.Cases(Cases()),
            .. Curves.Select(RadiusTables.Curve),
            .. RadiusTables.Of(Comparison),
            .. RadiusTables.Of(Result.Explanation, Result.Dispatch),
            RadiusTables.Draws("Forecast errors that could not be solved", Probability?.Failures ?? []),
            .. Tests(),
            .. StudyTables.Of(Result.Dispatch).Select(OfDispatch),
        ])
    {
        Problems =
        [
            .. Problems(),
            RadiusTables.Draws("Draws that break the promise", Guarantee is null ? [] : [.. Guarantee.Breaches, .. Guarantee.Failures]),
        ],
        Appendix = [.. GridTables.Of(Result.Dispatch.PeakPeriod.State).Select(OfDispatch)],
    };

    internal override IEnumerable<string> Faults()
    {
        var insecure = Results.Where(answer => answer is { IsSolved: true, IsSecure: false })
            .Select(answer => (answer.Dispatch.IsSecure ? answer.Base : answer.Dispatch).Message);
        string[] broken = Guarantee is { Holds: false } ? [Sentences.Of(Guarantee, Result.Base)] : [];
        return base.Faults().Union(insecure).Concat(broken);
    }

    private protected override IEnumerable<(string, string)> Settings() =>
        [.. base.Settings(), .. Setups.Of(Result), .. Setups.Of(Guarantee, Probability)];

    private protected override IEnumerable<(string, ResultTable)> Data() =>
    [
        .. Sheets(RadiusData.Of(Results, Guarantee, Probability)), .. Sheets(Curve?.Tables), .. Sheets(OtherCurve?.Tables, "other"),
        .. Sheets(Comparison?.Tables), .. base.Data(), .. Sheets(Other?.Dispatch.Tables, "other"),
        .. Sheets(Result.Dispatch == Result.Base ? [] : Result.Base.Tables, "base"),
    ];

    private protected override IEnumerable<Picture> Pictures() =>
    [
        RadiusCharts.Radius(Curves, Results),
        .. RadiusCharts.Of(Comparison),
        .. RadiusCharts.Of(Guarantee, Result.Base.CostUnit()),
        .. RadiusCharts.Of(Probability, Result.Base.CostUnit()),
        .. DispatchPictures($": {Result.Strategy.Adjective()}"),
        .. Curves.Select(RadiusCharts.Shares),
        .. Curves.Select(RadiusCharts.ReactivePower),
        .. DispatchCharts.Of([.. Cases().Select(item => (item.Name, item.Dispatch))]),
    ];

    private ReportTable OfDispatch(ReportTable table) => Result.Dispatch.IsSolved ? table.Within(Result.Strategy.Name()) : table;

    /// <summary>The dispatches that were found. The one that was asked for comes first.</summary>
    private IEnumerable<(string Name, double Radius, OpfResult Dispatch)> Cases() =>
        Results.Select(answer => (Name: answer.Strategy.Name(), answer.Radius, answer.Dispatch))
            .Append((Name: "Base", Radius: 0, Dispatch: Result.Base))
            .Where(item => item.Dispatch.IsSolved);

    private IEnumerable<(string, string)> KeyFigures()
    {
        if (Result.LimitedBy is { } limit)
            yield return ("Radius", $"{Number(Result.Radius, 5)}, limited by {limit.Name()}");
        if (double.IsFinite(Result.RadiusBound))
            yield return ("Proven bound", Number(Result.RadiusBound, 5));
        if (Result.Corner is { } corner)
            yield return ("Deciding corner", corner);
        if (!Result.Base.IsSolved)
            yield break;
        yield return ("Base cost", Facts.Cost(Result.Base, Result.BaseCost));
        yield return ("Target cost", Facts.Cost(Result.Base, Result.TargetCost));
        if (Result.Dispatch.IsSolved)
            yield return ("Cost at the radius", Facts.Cost(Result.Base, Result.Cost));
        if (Result.Dispatch.RoundingCost is double rounding)
            yield return ("Cost of rounding", Facts.Cost(Result.Base, rounding));
    }

    private IEnumerable<string> Findings()
    {
        if (Result.Explanation is { CostPerRadius: not null, RadiusPerTolerance: var slope })
            yield return $"One more percent of tolerance adds {Significant(slope / 100)} to the {Result.Strategy.Adjective()} radius.";
        if (Comparison?.Best is { } best)
            yield return $"Held to the same target, the best design is {best.Name}, with a radius of {Number(best.Result.Radius, 5)}.";
        foreach (DesignResult design in (Comparison?.Designs ?? []).Where(design => design.Result is { IsSolved: true, IsSecure: false }))
            yield return $"Design {design.Name} is not secure: its radius leaves outages out, and counts only against designs that do too.";
        if (Guarantee is { Holds: true })
            yield return Sentences.Of(Guarantee, Result.Base);
        if (Probability is not null)
            yield return Sentences.Of(Probability);
    }

    private IEnumerable<string> UnsolvedPoints() =>
        from curve in Curves
        let count = curve.Points.Count(point => point.LimitedBy is null)
        where count > 0
        select $"{Count(count, "point")} of the {curve.Strategy.Adjective()} curve could not be solved";

    private IEnumerable<string> DoubtfulDispatches()
    {
        (string Place, IEnumerable<InfoGapResult> Answers)[] parts =
        [
            .. Results.Select(answer => ($"{answer.Strategy.Adjective()} answer", new[] { answer })),
            .. Curves.Select(curve => ($"{curve.Strategy.Adjective()} curve", curve.Points)),
            .. (Comparison?.Designs ?? []).Select(design => ($"design {design.Name}", (design.Curve?.Points ?? []).Add(design.Result))),
        ];
        return parts.SelectMany(part => part.Answers.Where(answer => answer.Warning is not null)
            .Select(answer => $"{part.Place}, at radius {Number(answer.Radius, 5)}: {answer.Warning}")).Distinct();
    }
}
