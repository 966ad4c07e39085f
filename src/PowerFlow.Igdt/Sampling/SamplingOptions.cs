using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>Settings for evidence by sampling. The same seed gives the same draws and results on any number of threads.</summary>
public sealed record SamplingOptions
{
    internal const int MostDraws = 1_000_000;

    /// <summary>How many sets of inputs are drawn and solved: 1 to a million, 200 by default.</summary>
    public int Draws { get; init; } = 200;

    /// <summary>The seed of the random numbers. 1 by default.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The confidence of a probability's interval, between 0 and 1. 0.95 by default.</summary>
    public double Confidence { get; init; } = 0.95;

    internal void Check()
    {
        List<InputProblem> problems = [];
        if (Draws is < 1 or > MostDraws)
            problems.Add(new("draws", Invariant($"must be 1 to {MostDraws}, but is {Draws}")));
        if (Confidence is not (> 0 and < 1))
            problems.Add(new("confidence", Invariant($"must lie between 0 and 1, but is {Confidence}")));
        InputException.ThrowIfAny(problems);
    }
}
