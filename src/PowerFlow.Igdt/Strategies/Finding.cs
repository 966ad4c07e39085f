using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>What a search found, apart from the target that it was given.</summary>
internal sealed record Finding(
    SolveStatus Status, RadiusLimit? LimitedBy, double Radius, OpfResult Dispatch, RadiusExplanation? Explanation)
{
    /// <summary>Whether the dispatch was found by a push on the radius, which shows in its prices and gave cost little say.</summary>
    public bool IsPushed { get; init; }

    public static Finding NoBase(OpfResult baseCase) => new(baseCase.Status, null, double.NaN, baseCase, null);

    /// <summary>
    /// The base case is a feasible point of every later problem, so even a verdict of infeasible is the solver's failure.
    /// </summary>
    public static Finding Failure(OpfResult dispatch) => new(SolveStatus.NotConverged, null, double.NaN, dispatch, null);
}
