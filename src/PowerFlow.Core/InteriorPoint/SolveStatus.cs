namespace PowerFlow.Core;

/// <summary>How a study ended.</summary>
public enum SolveStatus
{
    /// <summary>A solution was found, and every equation and limit was checked at it, unscaled. An optimum is a local one.</summary>
    Solved,

    /// <summary>
    /// The least violation that could be found is not zero. The equations are not convex, so this too is a local verdict.
    /// </summary>
    Infeasible,

    /// <summary>The target cost cannot be met; the result holds the best that can be had.</summary>
    Unreachable,

    /// <summary>The solver stopped at a limit or made no more progress. The numbers are its last point, not a solution.</summary>
    NotConverged,
}
