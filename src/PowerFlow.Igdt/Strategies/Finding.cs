using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>What a search found, apart from the target that it was given.</summary>
internal sealed record Finding(SolveStatus Status, RadiusLimit? LimitedBy, double Radius, OpfResult Dispatch)
{
    /// <summary>The corner at which it was found. Null without a base case.</summary>
    public Corner? Corner { get; init; }

    /// <summary>The dispatch with its slopes. Null where there is no radius, or the forecast itself is the answer.</summary>
    public RadiusPoint? Point { get; init; }

    /// <summary>Where the grid limits the radius, the push that found the edge. Its slopes show what holds the edge in place.</summary>
    public RadiusPoint? Edge { get; init; }

    /// <summary>Whether the dispatch was found by a push on the radius, which shows in its prices and gave cost little say.</summary>
    public bool IsPushed { get; init; }

    /// <summary>Whether prices pointed to further corners, which the search did not get to or could not solve.</summary>
    public bool HasUntriedCorners { get; init; }

    /// <summary>Null unless a bound was asked for.</summary>
    public RadiusProof? Proof { get; init; }

    public static Finding NoBase(OpfResult baseCase) => new(baseCase.Status, null, double.NaN, baseCase);

    /// <summary>
    /// The base case is a feasible point of every later problem, so even a verdict of infeasible is the solver's failure.
    /// </summary>
    public static Finding Failure(OpfResult dispatch) => new(SolveStatus.NotConverged, null, double.NaN, dispatch);
}
