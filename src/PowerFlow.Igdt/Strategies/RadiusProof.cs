using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>What the convex relaxation proves of a finding.</summary>
/// <param name="Bound">The best that the radius can be, or NaN.</param>
/// <param name="ConfirmsVerdict">Whether a verdict of infeasible or unreachable is proven.</param>
internal sealed record RadiusProof(double Bound, bool ConfirmsVerdict = false)
{
    /// <summary>The relaxation looks this share beyond the radius that was found, so that its own answer is not on the edge.</summary>
    private const double Margin = 0.05;

    /// <summary>
    /// A product of the radius is relaxed more tightly in a narrower range. Solves go on while they close this share of the gap.
    /// </summary>
    private const double Progress = 0.2;

    private const int MostSolves = 6;

    /// <summary>How far, as a share of the range, the tolerance on limits may carry a radius past its bound.</summary>
    private const double Overlap = 1e-4;

    public static RadiusProof Of(BaseCase baseCase, double target, Finding finding, CancellationToken token)
    {
        OpfResult atForecast = baseCase.Result;
        if (!atForecast.IsSolved)
            return new(double.NaN, atForecast.Status == SolveStatus.Infeasible && BaseBound().ProvesInfeasible);

        // A radius that was found meets its target only this nearly.
        target += baseCase.Accuracy * baseCase.Sizes.Cost;
        return (baseCase.Strategy, finding.Status) switch
        {
            (Strategy.RiskAverse, SolveStatus.Unreachable) => new(double.NaN, BaseBound().Value > target),
            (Strategy.RiskAverse, _) when finding.Radius >= baseCase.Range => new(finding.Radius),
            (Strategy.RiskSeeking, SolveStatus.Solved) when finding.Radius == 0 => new(0),
            _ => Narrow(baseCase, target, finding, token),
        };

        ObjectiveBound BaseBound() => atForecast.Bound ?? atForecast.FindBound(null, token);
    }

    // A risk-averse radius must hold at every corner, so any one of them bounds it.
    private static RadiusProof Narrow(BaseCase baseCase, double target, Finding finding, CancellationToken token)
    {
        bool isSolved = finding.Status == SolveStatus.Solved;
        bool hasProducts = baseCase.Uncertainty is { Price: > 0 } or { Load: > 0 };
        OpfResult dispatch = finding.Dispatch.IsSolved ? finding.Dispatch : baseCase.Result;
        double sign = baseCase.Strategy.Sign(), bound = sign > 0 ? baseCase.Range : 0;
        double other = !isSolved ? baseCase.Range - bound
            : Math.Clamp(finding.Radius - sign * (Margin * finding.Radius + Overlap * baseCase.Range), 0, baseCase.Range);
        for (int solves = 0; solves < MostSolves; solves++)
        {
            var relaxation = new RadiusRelaxation(
                baseCase, finding.Corner ?? Corner.Usual(baseCase), target, Math.Min(bound, other), Math.Max(bound, other));
            ObjectiveBound found = dispatch.FindBound(relaxation, token);
            if (found.ProvesInfeasible)
                return new(double.NaN, finding.Status == SolveStatus.Unreachable);
            double open = Math.Abs(bound - other), gain = Math.Clamp(sign * bound + found.Value, 0, open);
            bound -= sign * gain;
            if (!hasProducts || gain <= Progress * open)
                break;
        }

        double gap = isSolved ? sign * (bound - finding.Radius) : 0;
        return new(gap >= 0 ? bound : gap > -Overlap * baseCase.Range ? finding.Radius : double.NaN);
    }
}
