using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace PowerFlow.Core;

/// <summary>Settings of the interior-point solver. The defaults suit every grid that we have tried.</summary>
public sealed record SolverOptions
{
    /// <summary>The most iterations of a warm or a cold solve, with its restorations and other starts. 500 by default.</summary>
    public int MaxIterations { get; init; } = 500;

    /// <summary>The longest wall-clock time of one solve, checked every iteration. None by default.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// The scaled optimality error at which a solve ends; no unit, 1e-6 by default. However loose it is, a solved point keeps
    /// every equation and limit to 1e-6 per unit.
    /// </summary>
    public double Tolerance { get; init; } = 1e-6;

    /// <summary>How each Newton system is solved.</summary>
    public LinearSolver LinearSolver { get; init; }

    /// <summary>Takes one line per iteration at Debug level and one per solve at Information level.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Told of every iteration, on the solving thread.</summary>
    public IProgress<SolverProgress>? Progress { get; init; }
}

/// <summary>The factorisation behind the interior-point solver.</summary>
public enum LinearSolver
{
    /// <summary>The symmetric factorisation on a fixed pattern, with the pivoting LU for systems that it cannot solve accurately.</summary>
    Auto,

    /// <summary>The pivoting sparse LU alone: slower, and a useful second opinion.</summary>
    Lu,
}
