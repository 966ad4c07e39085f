using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.Studies.LoadFlows;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// A power flow of a network and its devices, by Newton's method. It is an immutable description, safe to share between threads:
/// each <c>With</c> method returns a new one.
/// </summary>
public sealed class LoadFlow
{
    internal LoadFlow(Network network) => (Network, ReactiveLimits) = (network, network.EnforcesReactiveLimits);

    private LoadFlow(LoadFlow other)
    {
        (Network, FlatStart, ReactiveLimits, TolerancePu, MaxIterations, Logger) =
            (other.Network, other.FlatStart, other.ReactiveLimits, other.TolerancePu, other.MaxIterations, other.Logger);
        (DistributedSlack, IsLinear, Controls) = (other.DistributedSlack, other.IsLinear, other.Controls);
    }

    /// <summary>The network to solve.</summary>
    public Network Network { get; private init; }

    /// <summary>Whether the stored voltages are ignored.</summary>
    public bool FlatStart { get; private init; }

    /// <summary>Whether generators keep within their reactive limits.</summary>
    public bool ReactiveLimits { get; private init; }

    /// <summary>Whether the generators share the mismatch.</summary>
    public bool DistributedSlack { get; private init; }

    /// <summary>Whether the model is the linear ("DC") one.</summary>
    public bool IsLinear { get; private init; }

    /// <summary>Whether taps, shunts and interchanges under automatic control act.</summary>
    public bool Controls { get; private init; }

    internal double TolerancePu { get; private init; } = 1e-8;

    internal int MaxIterations { get; private init; } = 40;

    internal ILogger Logger { get; private init; } = NullLogger.Instance;

    /// <summary>Uses the linear ("DC") equations: no losses in AC branches or DC lines, no reactive power, every voltage 1 p.u.</summary>
    public LoadFlow Linear(bool linear = true) => new(this) { IsLinear = linear };

    /// <summary>
    /// Lets the equipment under automatic control move, step by step into its band or to a limit with a warning: taps, phase shifters,
    /// switched shunts, compensators, and the generators that keep an area's interchange. Without it they stay as they are stored.
    /// <see cref="GridState.Controls"/> says where they end.
    /// </summary>
    public LoadFlow WithControls(bool move = true) => new(this) { Controls = move };

    /// <summary>Ignores the voltages stored in the network, apart from the angles of its reference buses.</summary>
    public LoadFlow WithFlatStart(bool flat = true) => new(this) { FlatStart = flat };

    /// <summary>
    /// Keeps generators and converters within their reactive limits. A bus whose sources reach a limit lets go of its voltage, and takes
    /// it up again when it can. A reference bus keeps its voltage regardless, with a warning. The default is
    /// <see cref="Network.EnforcesReactiveLimits"/>.
    /// </summary>
    public LoadFlow WithReactiveLimits(bool enforce = true) => new(this) { ReactiveLimits = enforce };

    /// <summary>
    /// Shares each island's mismatch among its generators instead of leaving it to the reference: each one whose least output is below its
    /// greatest moves by the same fraction of its greatest. One that passes a limit is listed among the violations.
    /// </summary>
    public LoadFlow WithDistributedSlack(bool distribute = true) => new(this) { DistributedSlack = distribute };

    /// <summary>Sets the largest mismatch that counts as solved, in p.u. The default is 1e-8.</summary>
    /// <exception cref="InputException">It is not a positive number.</exception>
    public LoadFlow WithTolerance(double mismatchPu) => mismatchPu > 0 && double.IsFinite(mismatchPu)
        ? new(this) { TolerancePu = mismatchPu }
        : throw new InputException("tolerance", Invariant($"it is {mismatchPu}; it must be a positive number"));

    /// <summary>Limits the iterations from each start, and after each change of a control. The default is 40.</summary>
    /// <exception cref="InputException">The count is negative.</exception>
    public LoadFlow WithMaxIterations(int count) => count >= 0
        ? new(this) { MaxIterations = count }
        : throw new InputException("iteration limit", Invariant($"it is {count}; it must not be negative"));

    /// <summary>Logs the outcome as information, and each iteration and change of a control at debug level.</summary>
    public LoadFlow WithLogger(ILogger logger) => new(this) { Logger = logger ?? throw new ArgumentNullException(nameof(logger)) };

    /// <summary>Solves. A power flow that does not converge is a result, with its worst mismatches as the diagnosis.</summary>
    /// <exception cref="InputException">The network cannot be solved as given, as when an island has load and no supply.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, which takes effect within one iteration.</exception>
    public LoadFlowResult Solve(CancellationToken cancellationToken = default) => LoadFlowSearch.Solve(this, cancellationToken);

    internal LoadFlow WithNetwork(Network network) => new(this) { Network = network };
}
