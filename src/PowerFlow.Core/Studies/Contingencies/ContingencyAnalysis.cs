using System.Collections.Immutable;
using System.Diagnostics;
using PowerFlow.Core.Studies.Contingencies;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core;

/// <summary>
/// One power flow for each outage of a list, at the network's set-points, with the limits that each violates. It is an immutable
/// description, safe to share between threads: each <c>With</c> method returns a new one.
/// </summary>
/// <remarks>Unless it is given outages, it trips every single element in service.</remarks>
public sealed class ContingencyAnalysis
{
    internal ContingencyAnalysis(LoadFlow flow) => LoadFlow = flow;

    private ContingencyAnalysis(ContingencyAnalysis other)
    {
        (LoadFlow, Outages, Kinds, Rating) = (other.LoadFlow, other.Outages, other.Kinds, other.Rating);
        (Threads, Progress, SharesFactors, IsOneOfPeriods) = (other.Threads, other.Progress, other.SharesFactors, other.IsOneOfPeriods);
        Listener = other.Listener;
    }

    /// <summary>The power flow of the intact grid. Its options hold after each outage too.</summary>
    public LoadFlow LoadFlow { get; private init; }

    /// <summary>The intact network.</summary>
    public Network Network => LoadFlow.Network;

    /// <summary>The outages that were asked for by name.</summary>
    public ImmutableArray<Outage> Outages { get; private init; } = [];

    /// <summary>The kinds of which every single element is tripped as well.</summary>
    public OutageKinds Kinds { get; private init; }

    /// <summary>The branch rating that holds after an outage. The intact grid is held to the normal one.</summary>
    public RatingLevel Rating { get; private init; }

    /// <summary>How many threads may work at once. The number of processors by default.</summary>
    public int Threads { get; private init; } = Environment.ProcessorCount;

    internal IProgress<StudyProgress>? Progress { get; private init; }

    /// <summary>Whether outages are solved on the intact grid's factors where they can be.</summary>
    internal bool SharesFactors { get; private init; } = true;

    private Action<ContingencyResult>? Listener { get; init; }

    /// <summary>Whether the network is that of a period with changes, which may have taken a named element out already.</summary>
    private bool IsOneOfPeriods { get; init; }

    /// <summary>Adds outages, each of one element or of several at once.</summary>
    public ContingencyAnalysis WithOutages(params IEnumerable<Outage> outages)
    {
        Outage[] added = [.. outages ?? throw new ArgumentNullException(nameof(outages))];
        return added.Contains(null) ? throw new ArgumentNullException(nameof(outages)) : new(this) { Outages = [.. Outages.Union(added)] };
    }

    /// <summary>Also trips each element in service of these kinds by itself.</summary>
    public ContingencyAnalysis WithEverySingleOutage(OutageKinds kinds = OutageKinds.All) =>
        (kinds & ~OutageKinds.All) == 0 ? new(this) { Kinds = kinds } : throw new ArgumentOutOfRangeException(nameof(kinds));

    /// <summary>Takes the outages and the rating of a study in place of its own.</summary>
    public ContingencyAnalysis WithOutagesOf(OptimalPowerFlow study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return new(this) { Outages = study.Outages, Kinds = study.ScreenedKinds, Rating = study.OutageRating };
    }

    /// <summary>Forgets the outages given so far.</summary>
    public ContingencyAnalysis WithoutOutages() => new(this) { Outages = [], Kinds = OutageKinds.None };

    /// <summary>Chooses the branch rating after an outage. A branch that has no such rating keeps its normal one.</summary>
    public ContingencyAnalysis WithRating(RatingLevel rating) =>
        Enum.IsDefined(rating) ? new(this) { Rating = rating } : throw new ArgumentOutOfRangeException(nameof(rating));

    /// <summary>Changes the options of the power flows, as in <c>flow => flow.WithReactiveLimits()</c>.</summary>
    public ContingencyAnalysis WithLoadFlow(Func<LoadFlow, LoadFlow> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return new(this) { LoadFlow = change(LoadFlow) ?? throw new ArgumentException("It must return a power flow.", nameof(change)) };
    }

    /// <summary>Sets how many threads may work at once. Results do not depend on it.</summary>
    /// <exception cref="InputException">The number is below 1.</exception>
    public ContingencyAnalysis WithThreads(int threads) => new(this) { Threads = Batch.CheckThreads(threads) };

    /// <summary>Reports how many outages are done, on the thread that asked for the results.</summary>
    public ContingencyAnalysis WithStudyProgress(IProgress<StudyProgress>? progress) => new(this) { Progress = progress };

    /// <summary>Hands on each outage as soon as it is solved, in the order of the list and on the thread that asked.</summary>
    public ContingencyAnalysis WithListener(Action<ContingencyResult>? listener) => new(this) { Listener = listener };

    /// <summary>Solves the intact grid, then every outage. An outage without a solution is a result, and so is such a grid.</summary>
    /// <exception cref="InputException">The network cannot be solved as given, or an outage names no element in service.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ContingencyAnalysisResult Solve(CancellationToken cancellationToken = default)
    {
        long started = Stopwatch.GetTimestamp();
        var outages = List();
        var intact = new IntactGrid(this, cancellationToken);
        ImmutableArray<ContingencyResult> results = intact.Result.IsSolved ? [.. Run(intact, outages, cancellationToken)] : [];
        return new(this, intact, results, Stopwatch.GetElapsedTime(started));
    }

    /// <summary>
    /// Solves the intact grid now, and the outages as the results are enumerated: in the order of the list, and only a little ahead.
    /// </summary>
    /// <exception cref="InputException">The intact grid has no solution, or an outage names no element in service.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IEnumerable<ContingencyResult> SolveEach(CancellationToken cancellationToken = default)
    {
        var outages = List();
        var intact = new IntactGrid(this, cancellationToken);
        return intact.Result.IsSolved
            ? Run(intact, outages, cancellationToken)
            : throw new InputException(Network.Name, $"the power flow of the intact grid has no solution: {intact.Result.Message}");
    }

    /// <summary>Gives every outage a power flow of its own, to compare answers and times with.</summary>
    internal ContingencyAnalysis WithoutSharedFactors() => new(this) { SharesFactors = false };

    internal ContingencyAnalysis ForPeriodOf(OpfResult dispatch) =>
        new(this) { IsOneOfPeriods = dispatch.Periods.Any(period => period.State.Network != dispatch.Network) };

    private Outage[] List()
    {
        var kinds = Outages.IsEmpty && Kinds == OutageKinds.None ? OutageKinds.All : Kinds;
        return OutageList.Of(Network, Outages, kinds, IsOneOfPeriods ? [Network] : []);
    }

    private IEnumerable<ContingencyResult> Run(IntactGrid intact, Outage[] outages, CancellationToken cancellation)
    {
        int done = 0;
        foreach (var result in OutageRuns.Solve(intact, outages, Threads, cancellation))
        {
            Progress?.Report(new StudyProgress { Stage = "outages", Completed = ++done, Total = outages.Length });
            Listener?.Invoke(result);
            yield return result;
        }
    }
}
