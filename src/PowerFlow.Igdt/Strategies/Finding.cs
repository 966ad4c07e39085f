using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>What a search found, apart from the target that it was given.</summary>
internal sealed record Finding(SolveStatus Status, RadiusLimit? LimitedBy, double Radius, OpfResult Dispatch, RadiusExplanation? Explanation)
{
    public static Finding Failure(OpfResult dispatch) => new(dispatch.Status, null, double.NaN, dispatch, null);
}
