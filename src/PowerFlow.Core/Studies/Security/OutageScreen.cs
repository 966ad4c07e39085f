using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Branching;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Security;

/// <summary>What screening made of one case: it holds, it misses by some severity, or it is ruled out.</summary>
internal sealed record Verdict(OutageCase Case, double Severity = 0, Exclusion? Exclusion = null);

/// <summary>
/// Tests outage cases against one solved dispatch. Each is a small problem of its own: the grid without the element, with the inputs
/// frozen and every generator within reach of its intact output. A case holds only if a point is found that meets all of its limits.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="solved">The dispatch.</param>
/// <param name="mayExclude">False when it is known already which outages can be secured.</param>
internal sealed class OutageScreen(OptimalPowerFlow study, Attempt solved, bool mayExclude)
{
    private readonly IntactState[] intact = [.. solved.Formulation.Periods.Select(point => new IntactState(GridState.Read(point, solved.Solution)))];

    public IEnumerable<Verdict> Run(IEnumerable<OutageCase> cases, CancellationToken cancellation)
    {
        var options = study.Options with { Logger = NullLogger.Instance, Progress = null };
        return Batch.RunWithWorkers(cases, () => new SearchPolicy(options), Judge, study.Threads, cancellation);
    }

    private Verdict Judge(SearchPolicy solver, OutageCase outageCase, CancellationToken cancellation)
    {
        var aftermath = new Aftermath(OutageCase.Rated(intact[outageCase.Period].State.Network, study.OutageRating), outageCase.Outage);
        if (Inspection.Of(study.Problem, aftermath) is { } exclusion)
            return new(outageCase, Exclusion: exclusion);

        var point = Build(aftermath, outageCase, intact[outageCase.Period].Inputs);
        var model = point.Model;
        int firstMove = model.RowCount;
        Ties.Add(study.Problem, point, intact[outageCase.Period].Setpoint);
        ViolationCosts.Set(point);

        // This stops at the first feasible point, and otherwise says by how much the case misses.
        var least = solver.SolveLeastViolation(model, cancellation);
        if (Feasibility.Holds(model, least.Solution))
            return new(outageCase, CanMeetChoices(solver, model, least.Solution, cancellation) ? 0 : Feasibility.Tolerance);
        var broken = Feasibility.BrokenRows(model, least.Solution).ToList();
        bool needsMoreThanRedispatch = broken.Exists(row => row.Row < firstMove);
        if (mayExclude && needsMoreThanRedispatch && RuleOut(solver, aftermath, outageCase, cancellation) is { } hopeless)
            return new(outageCase, Exclusion: hopeless);

        // An unsettled case is enforced too, after those that are known to miss.
        double severity = least.Status == SolveStatus.Solved ? broken.Sum(row => Math.Abs(row.Excess)) : 0;
        return new(outageCase, Math.Max(severity, Feasibility.Tolerance));
    }

    private bool CanMeetChoices(SearchPolicy solver, Model model, Solution relaxed, CancellationToken cancellation) =>
        model.ChoicesHoldAt(relaxed)
        || new BranchAndBound(model, start => solver.FindFeasible(model, start, cancellation), study.Options, () => false)
            .Run(new(relaxed.Values, relaxed.RowValues)).Status == SolveStatus.Solved;

    /// <summary>
    /// Tries the outage with any dispatch at all, and nominal inputs: failing at an extension's inputs only limits those.
    /// </summary>
    private Exclusion? RuleOut(SearchPolicy solver, Aftermath aftermath, OutageCase outageCase, CancellationToken cancellation)
    {
        var point = Build(aftermath, outageCase, null);
        ViolationCosts.Set(point);
        var least = solver.FindFeasible(point.Model, null, cancellation);
        return least.Status == SolveStatus.Infeasible
            ? new Exclusion(OutageStatus.Unsurvivable, Causes.Of(study.Problem.Horizon, point.Model, [point], least.Solution))
            : null;
    }

    private OperatingPoint Build(Aftermath aftermath, OutageCase outageCase, Func<PointInput, int, Expr>? adjust)
    {
        var model = new Model(library: solved.Formulation.Patterns);
        var point = outageCase.AddAlone(new PointFactory(study.Problem, model, adjust), aftermath, intact[outageCase.Period].Voltages);
        intact[outageCase.Period].Seed(point);
        return point;
    }
}
