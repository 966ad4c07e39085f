using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>The end of one solve; <paramref name="Message"/> says why it stopped.</summary>
internal sealed record NlpResult(SolveStatus Status, Solution Solution, int Iterations, string Message)
{
    /// <summary>Whether the solution comes from the warm start that was given, and not from a cold one in its place.</summary>
    public bool IsWarm { get; init; }

    /// <summary>Whether the way to the minimum was so nonconvex that there may well be others, now or after a change.</summary>
    public bool IsInDoubt { get; init; }
}
