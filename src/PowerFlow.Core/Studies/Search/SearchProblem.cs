using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Search;

/// <summary>A model, and what is known that can guide the search for its lowest minimum.</summary>
internal sealed record SearchProblem(Model Model)
{
    /// <summary>The solution of a similar model, matched by index; null to start cold.</summary>
    public Solution? WarmStart { get; init; }

    /// <summary>What the search that found <see cref="WarmStart"/> knew of its basin.</summary>
    public Basin Basin { get; init; }

    /// <summary>
    /// Whether that start is nearly the answer, from a search that has just chosen its basin, and large parts of the model only have to
    /// be feasible. The goal is then a <see cref="InteriorPoint.Goal.FlatMinimum"/>, and a cold check would only repeat that search.
    /// </summary>
    public bool IsPolish { get; init; }

    /// <summary>The active powers at a solution, by which it is measured how far warm starts have gone.</summary>
    public Func<Solution, double[]> Dispatch { get; init; } = _ => [];

    /// <summary>Whether a warm minimum is always compared with a cold one, unless the effort is the least.</summary>
    public bool ChecksFromCold { get; init; }

    /// <summary>Whether a minimum itself shows signs of others, although the way to it did not.</summary>
    public Func<Solution, bool> IsInDoubt { get; init; } = _ => false;

    /// <summary>Solves a convex relaxation, or gives null. It is called only when a multistart is due, and at most once.</summary>
    public Func<Relaxation?> Relax { get; init; } = () => null;
}

/// <summary>What a convex relaxation says of a model.</summary>
/// <param name="LowerBound">No feasible point has a lower objective. Positive infinity proves that there is none.</param>
/// <param name="Guess">Its solution in the model's variables, as the first of the other starts; or null.</param>
internal sealed record Relaxation(double LowerBound, double[]? Guess = null)
{
    /// <summary>A minimum within this share of the bound ends the search.</summary>
    public const double SmallGap = 1e-4;

    /// <summary>One further from it than this share keeps the search going although two starts agree.</summary>
    public const double LargeGap = 0.05;

    public bool ProvesInfeasible => double.IsPositiveInfinity(LowerBound);

    public double GapOf(double objective) => (objective - LowerBound) / Math.Abs(objective);
}

/// <summary>The end of a search. An infeasible one holds the point of least violation.</summary>
internal sealed record SearchResult(SolveStatus Status, Solution Solution, int Iterations, string Message, Basin Basin = default);
