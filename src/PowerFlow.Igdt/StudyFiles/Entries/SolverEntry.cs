using System.ComponentModel.DataAnnotations;
using PowerFlow.Core;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>The settings of the solver.</summary>
internal sealed record SolverEntry
{
    private static readonly SolverOptions Usual = new();

    /// <summary>The most iterations from one start.</summary>
    [Range(1, int.MaxValue)]
    public int MaxIterations { get; init; } = Usual.MaxIterations;

    /// <summary>The most solves that one model may spend on discrete choices.</summary>
    [Range(1, int.MaxValue)]
    public int MaxBranchingSolves { get; init; } = Usual.MaxBranchingSolves;

    /// <summary>The longest time to search, in seconds.</summary>
    [Range(0, 1e9, MinimumIsExclusive = true)]
    public double? TimeLimitSeconds { get; init; }

    /// <summary>The scaled error in the conditions of optimality at which a solve ends.</summary>
    [Range(0, double.MaxValue, MinimumIsExclusive = true)]
    public double Tolerance { get; init; } = Usual.Tolerance;

    /// <summary>How many starts to try for a lower minimum, or for a solution where the first finds none.</summary>
    public SearchEffort Effort { get; init; }

    /// <summary>The factorization of the Newton systems.</summary>
    public LinearSolver LinearSolver { get; init; }

    /// <summary>Whether to prove how far from the best the answer can be, or that there is none.</summary>
    public bool Bound { get; init; }

    public static SolverEntry Of(OptimalPowerFlow study) => new()
    {
        MaxIterations = study.Options.MaxIterations,
        MaxBranchingSolves = study.Options.MaxBranchingSolves,
        TimeLimitSeconds = study.Options.TimeLimit?.TotalSeconds is <= 1e9 and var seconds ? seconds : null,
        Tolerance = study.Options.Tolerance,
        Effort = study.Options.Effort,
        LinearSolver = study.Options.LinearSolver,
        Bound = study.FindsBound,
    };

    public OptimalPowerFlow ApplyTo(OptimalPowerFlow study) => study.WithBound(Bound).WithOptions(study.Options with
    {
        MaxIterations = MaxIterations,
        MaxBranchingSolves = MaxBranchingSolves,
        TimeLimit = TimeLimitSeconds is { } seconds and <= 1e9 ? TimeSpan.FromSeconds(seconds) : null,
        Tolerance = Tolerance,
        Effort = Effort,
        LinearSolver = LinearSolver,
    });
}
