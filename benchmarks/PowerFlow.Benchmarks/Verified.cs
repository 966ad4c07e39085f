using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>The time of a failed solve must never pass for a figure.</summary>
internal static class Verified
{
    public static OpfResult Solved(this OpfResult result) => result.IsSolved ? result : throw new InvalidOperationException(result.Message);

    public static T Solved<T>(this T result, Func<T, SolveStatus> status) =>
        status(result) is SolveStatus.Solved or SolveStatus.Unreachable ? result : throw new InvalidOperationException($"{result}");
}
