using Microsoft.Extensions.Logging;
using static System.FormattableString;

namespace PowerFlow.Core;

public sealed partial class OptimalPowerFlow
{
    /// <summary>The solver's settings.</summary>
    public SolverOptions Options { get; private init; } = new();

    /// <summary>How many independent solves may run at once, in screening and batches. The number of processors by default.</summary>
    public int Threads { get; private init; } = Environment.ProcessorCount;

    /// <summary>What is told of the progress of runs of many solves, if anything.</summary>
    public IProgress<StudyProgress>? StudyProgress { get; private init; }

    /// <summary>Whether each result comes with a proven bound: see <see cref="WithBound"/>.</summary>
    public bool FindsBound { get; private init; }

    /// <summary>
    /// Also solves the study's convex relaxation, which proves how much cheaper any dispatch can be, or that none exists. Strategies built
    /// on the study then bound their radius. A solve refuses a device or constraint of your own that is not seen to be convex.
    /// </summary>
    public OptimalPowerFlow WithBound(bool isWanted = true) => new(this) { FindsBound = isWanted };

    /// <summary>Replaces all of the solver's settings.</summary>
    /// <exception cref="InputException">A limit or the tolerance is out of range.</exception>
    public OptimalPowerFlow WithOptions(SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Logger);
        List<InputProblem> problems = [];
        if (options.MaxIterations < 1)
            problems.Add(new("iteration limit", Invariant($"must be at least 1, but is {options.MaxIterations}")));
        if (options.MaxBranchingSolves < 1)
            problems.Add(new("branching limit", Invariant($"must be at least 1, but is {options.MaxBranchingSolves}")));
        if (options.TimeLimit <= TimeSpan.Zero)
            problems.Add(new("time limit", Invariant($"must be positive, but is {options.TimeLimit.Value.TotalSeconds} s")));
        if (!(options.Tolerance > 0 && double.IsFinite(options.Tolerance)))
            problems.Add(new("solver tolerance", Invariant($"must be a positive number, but is {options.Tolerance}")));
        if (!Enum.IsDefined(options.LinearSolver))
            problems.Add(new("linear solver", "must be Auto or Lu"));
        if (!Enum.IsDefined(options.Effort))
            problems.Add(new("effort", "must be Quick, Normal or Thorough"));
        InputException.ThrowIfAny(problems);
        return new(this) { Options = options };
    }

    /// <summary>Logs each solve and screening round at Information level, and each iteration at Debug level.</summary>
    public OptimalPowerFlow WithLogger(ILogger logger) => WithOptions(Options with { Logger = logger });

    /// <summary>Reports every iteration of the solver, on the solving thread. The solves of outage screening are left out.</summary>
    public OptimalPowerFlow WithProgress(IProgress<SolverProgress>? progress) => WithOptions(Options with { Progress = progress });

    /// <summary>Reports the progress of runs of many solves, such as outage screening.</summary>
    public OptimalPowerFlow WithStudyProgress(IProgress<StudyProgress>? progress) => new(this) { StudyProgress = progress };

    /// <summary>Limits the iterations of each start of the solver.</summary>
    /// <exception cref="InputException">The limit is below 1.</exception>
    public OptimalPowerFlow WithMaxIterations(int count) => WithOptions(Options with { MaxIterations = count });

    /// <summary>
    /// Limits the time of each run of the solver. An OPF that takes several runs starts none after this time, and an info-gap strategy none
    /// after a run that reached it.
    /// </summary>
    /// <exception cref="InputException">The limit is not positive.</exception>
    public OptimalPowerFlow WithTimeLimit(TimeSpan limit) => WithOptions(Options with { TimeLimit = limit });

    /// <summary>Sets how far to search for a lower minimum, or for a solution where the first start finds none.</summary>
    public OptimalPowerFlow WithEffort(SearchEffort effort) => WithOptions(Options with { Effort = effort });

    /// <summary>Chooses the factorisation behind the solver.</summary>
    public OptimalPowerFlow WithLinearSolver(LinearSolver solver) => WithOptions(Options with { LinearSolver = solver });

    /// <summary>Sets how many independent solves may run at once. Results do not depend on it.</summary>
    /// <exception cref="InputException">The number is below 1.</exception>
    public OptimalPowerFlow WithThreads(int threads) => new(this) { Threads = Batch.CheckThreads(threads) };
}
