using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Search;
using PowerFlow.Core.Studies.Security;
using PowerFlow.Core.Studies.Sessions;

namespace PowerFlow.Core;

/// <summary>
/// Solves one study again and again as its loads, wind, prices or limits change. It keeps the solver's analysis and work space, and
/// starts from the last solution. It starts cold if that fails, and also after a larger change to a grid that shows signs of several
/// minima. Not thread-safe: use one session for each thread.
/// </summary>
public sealed class OpfSession
{
    private ModelSource source = new();
    private SearchPolicy solver;
    private Precedent? precedent;
    private Network? checkedNetwork;

    internal OpfSession(OptimalPowerFlow study) => (Study, solver) = (study, new(study.Options));

    /// <summary>The study, with the network last given to <see cref="Resolve"/>.</summary>
    public OptimalPowerFlow Study { get; private set; }

    /// <summary>Solves the study as it stands.</summary>
    /// <exception cref="InputException">The network cannot be optimised, or an outage names no element in service.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled. The session can still be used.</exception>
    public OpfResult Solve(CancellationToken cancellationToken = default) => Run(Study, null, cancellationToken);

    /// <summary>Solves the study for a changed network, which then becomes the session's.</summary>
    /// <param name="network">Any network. The closer it is to the last one, the quicker; one with other elements starts cold.</param>
    /// <param name="cancellationToken">Stops the solve within one iteration.</param>
    /// <exception cref="InputException">The network cannot be optimised, or an outage names no element in service.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled. The session can still be used.</exception>
    public OpfResult Resolve(Network network, CancellationToken cancellationToken = default) =>
        Run(Study.WithNetwork(network), null, cancellationToken);

    /// <summary>Solves the problem that an extension makes of the study. The result's cost is still that of the dispatch.</summary>
    /// <exception cref="InputException">The network cannot be optimised, or an outage names no element in service.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled. The session can still be used.</exception>
    public OpfResult SolveWith(OpfExtension extension, CancellationToken cancellationToken = default) =>
        Run(Study, extension ?? throw new ArgumentNullException(nameof(extension)), cancellationToken);

    /// <summary>Sets where the next solve starts. Its result then does not depend on what this session solved before.</summary>
    /// <param name="earlier">
    /// A result of this or a similar study, from any session. Null, or one that found no dispatch, starts cold.
    /// </param>
    /// <returns>This session.</returns>
    public OpfSession StartFrom(OpfResult? earlier) => StartFromPrecedent(earlier?.Precedent);

    internal OpfSession StartFromPrecedent(Precedent? earlier)
    {
        precedent = earlier;
        return this;
    }

    internal OpfResult Run(OptimalPowerFlow study, OpfExtension? extension, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var models = new ModelSolver(study, source, solver, cancellationToken);
        if (study.Network != checkedNetwork)
            StudyRules.CheckForOptimalPowerFlow(study.Network, study.IsLinear);
        checkedNetwork = study.Network;
        try
        {
            var result = study.Periods.Length > 1 && extension is null && !study.CouplesPeriods
                ? SeparatePeriods.Solve(study, precedent, cancellationToken)
                : SolveTogether(study, extension, precedent?.Joined(), models, cancellationToken);
            (Study, precedent) = (study, result.Precedent ?? precedent);
            return result;
        }
        catch (OutOfMemoryException) when (study.Problem.Whole is null)
        {
            (source, solver, models) = (new(), new(study.Options), null);
            throw MemoryBudget.RanOut(study.Problem);
        }
    }

    private OpfResult SolveTogether(
        OptimalPowerFlow study, OpfExtension? extension, Precedent? earlier, ModelSolver models, CancellationToken cancellationToken)
    {
        var prover = study.FindsBound && extension is null ? new Prover(study, null) : null;
        source.BeginSolve(earlier?.Patterns);
        var start = extension is { StartsCold: true } ? null : earlier?.Start;
        var secured = study.Problem.HasOutages
            ? new OutageSearch(study, extension, earlier?.Outages, models, cancellationToken).Run(start)
            : null;
        var attempt = secured?.Attempt ?? models.Diagnose(models.Solve([], extension, start));
        var result = new OpfReader(study, extension, attempt).Read(secured, models);
        return prover is null ? result : result.Bounded(prover.Prove(result, cancellationToken), models.Elapsed);
    }
}
