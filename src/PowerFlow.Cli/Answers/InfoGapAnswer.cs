using System.Text.Json;
using PowerFlow.Cli.Charts;
using PowerFlow.Cli.Presentation;
using PowerFlow.Cli.Tables;
using PowerFlow.Core;
using PowerFlow.Igdt;
using static PowerFlow.Cli.Presentation.Wording;

namespace PowerFlow.Cli.Answers;

internal sealed class InfoGapAnswer(InfoGapResult result) : Answer
{
    public InfoGapCurve? Curve { get; init; }

    /// <summary>The other strategy's answer to the same tolerance.</summary>
    public InfoGapResult? Other { get; init; }

    public InfoGapCurve? OtherCurve { get; init; }

    public DesignComparison? Comparison { get; init; }

    public GuaranteeCheck? Guarantee { get; init; }

    public TargetProbability? Probability { get; init; }

    public override string Title => "Info-gap study";

    public override SolveStatus Status => result.Status;

    public override bool IsSolved => result.IsSolved;

    public override bool IsSecure => Results.All(answer => answer.IsSecure) && Contingencies.Passes;

    public override OpfResult Dispatch => result.Dispatch;

    public override GridState? Solution => result.Dispatch.IsSolved ? result.Dispatch.Peak().State : null;

    public override IReadOnlyList<string> Warnings =>
        [.. result.Dispatch.Warnings.Union(result.Base.Warnings), .. UnsolvedPoints(), .. DoubtfulDispatches()];

    private InfoGapResult[] Results => Other is null ? [result] : [result, Other];

    private InfoGapCurve[] Curves => [.. new[] { Curve, OtherCurve }.OfType<InfoGapCurve>()];

    public override void WriteJson(Utf8JsonWriter writer)
    {
        result.WriteJson(writer);
        Responses.WriteJson(writer);
        Contingencies.WriteJson(writer);
        Curve?.WriteJson(writer);
        Nest("otherStrategy", Other, other =>
        {
            other.WriteJson(writer);
            OtherCurve?.WriteJson(writer);
        });
        Nest("comparison", Comparison, comparison => comparison.WriteJson(writer));
        Nest("guarantee", Guarantee, guarantee => guarantee.WriteJson(writer));
        Nest("probability", Probability, probability => probability.WriteJson(writer));

        void Nest<T>(string name, T? part, Action<T> write)
        {
            if (part is null)
                return;
            writer.WriteStartObject(name);
            write(part);
            writer.WriteEndObject();
        }
    }

    public override void SaveCsv(string folder)
    {
        result.SaveCsv(folder);
        Responses.SaveCsv(folder);
        Contingencies.SaveCsv(folder);
        Curve?.SaveCsv(folder);
        Comparison?.SaveCsv(folder);
        Other?.SaveCsv(Path.Combine(folder, "otherStrategy"));
        OtherCurve?.SaveCsv(Path.Combine(folder, "otherStrategy"));
    }

    public override Summary Summarize() => new(
        [
            .. Results.Select(answer => answer.Message), .. Findings(), .. Sentences.Qualifiers(result.Dispatch),
            .. Responses.Sentences(), .. Contingencies.Sentences(),
        ],
        [.. KeyFigures(), Facts.Effort(result.Iterations, result.SolveTime)],
        [
            StudyTables.Diagnosis(result.Dispatch.Diagnosis),
            RadiusTables.Cases(Cases()),
            .. Curves.Select(RadiusTables.Curve),
            .. RadiusTables.Of(Comparison),
            .. RadiusTables.Of(result.Explanation, result.Dispatch),
            RadiusTables.Draws("Draws that break the promise", Guarantee is null ? [] : [.. Guarantee.Breaches, .. Guarantee.Failures]),
            RadiusTables.Draws("Forecast errors that could not be solved", Probability?.Failures ?? []),
            Responses.Table(),
            .. Contingencies.Tables(),
            .. StudyTables.Of(result.Dispatch).Select(OfDispatch),
        ])
    {
        Appendix = [.. GridTables.Of(result.Dispatch.Peak().State).Select(OfDispatch)],
    };

    public override IEnumerable<Chart> Charts() =>
    [
        RadiusCharts.Radius(Curves, Results),
        .. RadiusCharts.Of(Comparison),
        .. Curves.Select(RadiusCharts.Shares),
        .. Curves.Select(RadiusCharts.ReactivePower),
        .. RadiusCharts.Of(Guarantee, result.Base.CostUnit()),
        .. RadiusCharts.Of(Probability, result.Base.CostUnit()),
        .. DispatchCharts.Of([.. Cases().Select(item => (item.Name, item.Dispatch))]),
    ];

    private Table OfDispatch(Table table) => result.Dispatch.IsSolved ? table.Within(result.Strategy.Name()) : table;

    /// <summary>The dispatches that were found. The one that was asked for comes first.</summary>
    private IEnumerable<(string Name, double Radius, OpfResult Dispatch)> Cases() =>
        Results.Select(answer => (Name: answer.Strategy.Name(), answer.Radius, answer.Dispatch))
            .Append((Name: "Base", Radius: 0, Dispatch: result.Base))
            .Where(item => item.Dispatch.IsSolved);

    private IEnumerable<(string, string)> KeyFigures()
    {
        if (result.LimitedBy is { } limit)
            yield return ("Radius", $"{Number(result.Radius, 5)}, limited by {limit.Name()}");
        if (result.Corner is { } corner)
            yield return ("Deciding corner", corner);
        if (!result.Base.IsSolved)
            yield break;
        yield return ("Base cost", Facts.Cost(result.Base, result.BaseCost));
        yield return ("Target cost", Facts.Cost(result.Base, result.TargetCost));
        if (result.Dispatch.IsSolved)
            yield return ("Cost at the radius", Facts.Cost(result.Base, result.Cost));
    }

    private IEnumerable<string> Findings()
    {
        if (result.Explanation is { CostPerRadius: not null, RadiusPerTolerance: var slope })
            yield return $"One more percent of tolerance adds {Significant(slope / 100)} to the {result.Strategy.Adjective()} radius.";
        if (Comparison?.Best is { } best)
            yield return $"Held to the same target, the best design is {best.Name}, with a radius of {Number(best.Result.Radius, 5)}.";
        foreach (DesignResult design in (Comparison?.Designs ?? []).Where(design => design.Result is { IsSolved: true, IsSecure: false }))
            yield return $"Design {design.Name} is not secure: its radius leaves outages out, and counts only against designs that do too.";
        if (Guarantee is not null)
            yield return Sentences.Of(Guarantee, result.Base);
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
