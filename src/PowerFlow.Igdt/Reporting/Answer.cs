using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Strategies;
using static System.FormattableString;

namespace PowerFlow.Igdt.Reporting;

/// <summary>Puts a result into one sentence, after one on outages that it leaves out, and before any warning.</summary>
internal static class Answer
{
    public const string Pushed =
        "no least-cost solve converged that near the limit, so a cheaper dispatch may exist and the prices may be far too high";

    public const string Untried =
        "prices point to further corners of the uncertainty set that were not solved, so the radius may be too large";

    public static string Of(InfoGapResult result) =>
        Insecurity(result) + Sentence(result) + (result.Warning is { } warning ? $" Warning: {warning}." : "");

    private static string Insecurity(InfoGapResult result) =>
        Array.Find([result.Dispatch, result.Base], dispatch => dispatch is { IsSolved: true, IsSecure: false }) is { } insecure
            ? $"{insecure.Message} "
            : "";

    private static string Sentence(InfoGapResult result)
    {
        if (result.LimitedBy is not { } limit)
        {
            return !result.Base.IsSolved ? $"The base case was not solved: {result.Base.Message}"
                : result.Dispatch.Status == SolveStatus.NotConverged ? $"No radius was found: {result.Dispatch.Message}"
                : "No radius was found: the solves of this study ended at local optima that disagree.";
        }

        bool averse = result.Strategy == Strategy.RiskAverse;
        if (ReferenceEquals(result.Dispatch, result.Base) && limit == RadiusLimit.Cost && averse != result.IsSolved)
        {
            return averse
                ? $"The target of {Money(result.TargetCost)} is below the base cost of {Money(result.BaseCost)}, so no radius meets it."
                : $"The base cost of {Money(result.BaseCost)} already meets the target of {Money(result.TargetCost)}.";
        }

        string moves = Moves(result, averse ? "may" : "must");
        string target = Change(result, result.TargetCost), reached = Change(result, result.Cost);
        return (averse, limit) switch
        {
            (true, RadiusLimit.Cost) => $"{moves} before cost rises {target}.",
            (true, RadiusLimit.Range) => $"{moves}, the whole range, and cost stays within the target: it is then {Money(result.Cost)}.",
            (true, _) => $"{moves} before the grid can no longer be run within its limits; cost is then {Money(result.Cost)}.",
            (false, RadiusLimit.Cost) => $"{moves} for cost to fall {target}.",
            (false, RadiusLimit.Range) => $"Cost cannot fall {target}: over the whole range it falls {reached} at best.",
            (false, _) => $"Cost cannot fall {target}: as far as the grid can be run within its limits, it falls {reached} at best.",
        };
    }

    private static string Moves(InfoGapResult result, string modal)
    {
        BaseCase baseCase = result.BaseCase;
        List<string> moves = [];
        foreach (var (inputs, direction) in result.Sides())
        {
            double[] weights = [.. inputs.Select(baseCase.WeightOf)];
            double least = weights.Min() * result.Radius, most = weights.Max() * result.Radius;
            string amount = least == most ? Invariant($"{100 * most:0.0} %") : Invariant($"{100 * least:0.0} to {100 * most:0.0} %");
            string noun = inputs.First().Kind == InputKind.Price ? "the pool price" : inputs.Key;
            var (verb, side) = direction switch { > 0 => ("rise", "above"), < 0 => ("fall", "below"), _ => ("stray", "from") };
            moves.Add(moves.Count == 0
                ? $"{Prose.Capitalized(noun)} {modal} {verb} {amount} {side} forecast"
                : $"{noun} {verb} {amount}");
        }
        return Prose.Series(moves);
    }

    private static string Change(InfoGapResult result, double cost) => Math.Abs(result.BaseCost) < result.BaseCase.Sizes.Cost
        ? $"to {Money(cost)}"
        : Invariant($"by {100 * Math.Abs((cost - result.BaseCost) / result.BaseCost):0.##} %");

    private static string Money(double cost) => Invariant($"{cost:N2}");
}
