using Microsoft.Extensions.Logging;
using static System.FormattableString;

namespace PowerFlow.Core;

public sealed partial class OptimalPowerFlow
{
    // Runs of a fixed length, each started cold, make every start independent of the number of threads.
    private const int NetworksPerRun = 24;

    /// <summary>The solver's settings.</summary>
    public SolverOptions Options { get; private init; } = new();

    /// <summary>How many independent solves may run at once, in screening and batches. The number of processors by default.</summary>
    public int Threads { get; private init; } = Environment.ProcessorCount;

    /// <summary>What is told of the progress of runs of many solves, if anything.</summary>
    public IProgress<StudyProgress>? StudyProgress { get; private init; }

    /// <summary>Replaces all of the solver's settings.</summary>
    /// <exception cref="InputException">A limit or the tolerance is out of range.</exception>
    public OptimalPowerFlow WithOptions(SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Logger);
        List<InputProblem> problems = [];
        if (options.MaxIterations < 1)
            problems.Add(new("iteration limit", Invariant($"must be at least 1, but is {options.MaxIterations}")));
        if (options.TimeLimit <= TimeSpan.Zero)
            problems.Add(new("time limit", Invariant($"must be positive, but is {options.TimeLimit.Value.TotalSeconds} s")));
        if (!(options.Tolerance > 0 && double.IsFinite(options.Tolerance)))
            problems.Add(new("solver tolerance", Invariant($"must be a positive number, but is {options.Tolerance}")));
        if (!Enum.IsDefined(options.LinearSolver))
            problems.Add(new("linear solver", "must be Auto or Lu"));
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

    /// <summary>Chooses the factorisation behind the solver.</summary>
    public OptimalPowerFlow WithLinearSolver(LinearSolver solver) => WithOptions(Options with { LinearSolver = solver });

    /// <summary>Sets how many independent solves may run at once. Results do not depend on it.</summary>
    /// <exception cref="InputException">The number is below 1.</exception>
    public OptimalPowerFlow WithThreads(int threads) => new(this) { Threads = Batch.CheckThreads(threads) };

    /// <summary>Finds the least-cost dispatch, from a cold start. An infeasible study gives a result with a diagnosis.</summary>
    /// <exception cref="InputException">
    /// The network cannot be optimised, as without costs, or an outage names no element in service.
    /// </exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public OpfResult Solve(CancellationToken cancellationToken = default) => CreateSession().Solve(cancellationToken);

    /// <summary>Opens a session, which solves this study again and again with changed data, each time from the last solution.</summary>
    public OpfSession CreateSession() => new(this);

    /// <summary>Solves this study for each of many networks, in parallel, and streams the results in the order given.</summary>
    /// <remarks>
    /// Memory does not grow with the number of networks. Each solve starts from its predecessor's solution, in runs of 24, so put
    /// similar networks side by side. For a few unrelated ones <see cref="Batch.Run"/> shares the work better.
    /// </remarks>
    /// <exception cref="InputException">A network cannot be optimised. It is thrown at that network's place.</exception>
    public IEnumerable<OpfResult> SolveEach(IEnumerable<Network> networks, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(networks);
        var items = networks.Select((network, index) => (network, index % NetworksPerRun == 0));
        return Batch.Stream(items, WithThreads(1).CreateSession, SolveOne, Threads, NetworksPerRun, cancellationToken);

        static OpfResult SolveOne(OpfSession session, (Network Network, bool BeginsRun) item, CancellationToken token) =>
            (item.BeginsRun ? session.StartFrom(null) : session).Resolve(item.Network, token);
    }
}
