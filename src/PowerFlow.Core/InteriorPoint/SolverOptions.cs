using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.InteriorPoint;

namespace PowerFlow.Core;

/// <summary>Settings of the interior-point solver. The defaults suit every grid that we have tried.</summary>
public sealed record SolverOptions
{
    /// <summary>The most iterations from one start. A search may take several starts. 500 by default.</summary>
    public int MaxIterations { get; init; } = 500;

    /// <summary>The longest wall-clock time of one solve with all its starts, checked every iteration. None by default.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// The scaled optimality error at which a solve ends; no unit, 1e-6 by default. However loose it is, a solved point keeps
    /// every equation and limit to 1e-6 per unit.
    /// </summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>How far to search for a lower minimum, or for a solution where the first start finds none.</summary>
    public SearchEffort Effort { get; init; }

    /// <summary>
    /// The most solves that one model may spend on discrete choices, such as the stretch of a cost curve that is not convex. Past it, the
    /// best dispatch so far is reported with its gap. 500 by default.
    /// </summary>
    public int MaxBranchingSolves { get; init; } = 500;

    /// <summary>How each Newton system is solved.</summary>
    public LinearSolver LinearSolver { get; init; }

    /// <summary>Takes one line per iteration at Debug level and one per solve at Information level.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Told of every iteration, on the solving thread.</summary>
    public IProgress<SolverProgress>? Progress { get; init; }

    /// <summary>Null but in the benchmark of the heuristics.</summary>
    internal Ablation? Ablation { get; init; }

    internal bool Uses(Heuristic heuristic) => Ablation?.Allows(heuristic) ?? true;
}

/// <summary>How many starts the solver is given. The AC equations are not convex, so another start can end at another answer.</summary>
public enum SearchEffort
{
    /// <summary>Other starts are tried where a solve shows signs that its minimum, or its verdict of infeasible, is only local.</summary>
    Normal,

    /// <summary>The first minimum or verdict stands. A start that fails is still followed by another.</summary>
    Quick,

    /// <summary>Every start is tried in every solve, warm ones too. It takes about ten times as long as a cold solve.</summary>
    Thorough,
}

/// <summary>The factorisation behind the interior-point solver.</summary>
public enum LinearSolver
{
    /// <summary>The symmetric factorisation on a fixed pattern, with the pivoting LU for systems that it cannot solve accurately.</summary>
    Auto,

    /// <summary>The pivoting sparse LU alone: slower, and a useful second opinion.</summary>
    Lu,
}
