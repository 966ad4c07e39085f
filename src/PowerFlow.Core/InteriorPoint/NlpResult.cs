using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>The end of one solve; <paramref name="Message"/> says why it stopped.</summary>
internal sealed record NlpResult(SolveStatus Status, Solution Solution, int Iterations, string Message);
