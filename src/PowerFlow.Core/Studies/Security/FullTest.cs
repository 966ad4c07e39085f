using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Branching;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Outages;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Settles one outage case by solving its own model. One thread at a time.</summary>
internal sealed class FullTest(SolverOptions options)
{
    // Each kind of model keeps its own structure, and with it its solver's analysis.
    private readonly SearchPolicy tiedSolver = new(options), freeSolver = new(options);
    private readonly SearchPolicy centreSolver = new(options with { Effort = SearchEffort.Quick });
    private Model? tiedModel, freeModel, centreModel;

    /// <summary>Finds whether a case holds with this dispatch, and if not by how much it misses.</summary>
    /// <param name="period">The dispatch.</param>
    /// <param name="outageCase">The case.</param>
    /// <param name="isNew">Whether nothing is known of it yet, so that it is worth looking for signs that no dispatch survives it.</param>
    /// <param name="start">Where its test with another dispatch ended, if there was one.</param>
    /// <param name="cancellation">Stops the solves.</param>
    public Verdict Judge(ScreenedPeriod period, OutageCase outageCase, bool isNew, Solution? start, CancellationToken cancellation)
    {
        var aftermath = period.After(outageCase.Outage);
        if ((Inspection.Of(period.Problem, aftermath) ?? (isNew ? RuleOutNearby(period, aftermath, cancellation) : null)) is { } exclusion)
            return Verdict.RuledOut(outageCase, exclusion);

        // This stops at the first feasible point.
        var tied = period.Tied(aftermath, tiedModel);
        var model = tiedModel = tied.Point.Model;
        var least = tiedSolver.EstimateLeastViolation(model, start, cancellation);
        if (Feasibility.Holds(model, least.Solution))
            return Found(CanMeetChoices(model, least.Solution, cancellation) ? 0 : Feasibility.Tolerance);

        // An unsettled case is enforced too, after those that are known to miss.
        if (least.Status != SolveStatus.Solved)
            return new(outageCase, Evidence.FullTest, Feasibility.Tolerance);
        var cut = Cut.Of(outageCase, period, tied, least.Solution);
        if (isNew && cut?.CanBeMet(period.Problem) != true && RuleOut(period, outageCase, cancellation) is { } hopeless)
            return Verdict.RuledOut(outageCase, hopeless);
        double severity = Feasibility.BrokenRows(model, least.Solution).Sum(row => Math.Abs(row.Excess));
        return Found(Math.Max(severity, Feasibility.Tolerance)) with { Cut = cut };

        Verdict Found(double miss) => new(outageCase, Evidence.FullTest, miss) { Point = least.Solution };
    }

    /// <summary>The middle of what may be done with nothing lost. With no objective, an interior-point method heads for it.</summary>
    public double[]? FindCentre(ScreenedPeriod period, CancellationToken cancellation)
    {
        var found = centreSolver.Solve(centreModel = period.Tied(null, centreModel).Point.Model, null, cancellation);
        return found.Status == SolveStatus.Solved ? found.Solution.Values : null;
    }

    /// <summary>
    /// Tries the outage with any dispatch at all, and nominal inputs: failing at an extension's inputs only limits those.
    /// </summary>
    public Exclusion? RuleOut(ScreenedPeriod period, OutageCase outageCase, CancellationToken cancellation)
    {
        var point = period.Free(period.After(outageCase.Outage), freeModel);
        freeModel = point.Model;
        return RuleOut(period, point, freeSolver, cancellation);
    }

    private static Exclusion? RuleOut(ScreenedPeriod period, OperatingPoint point, SearchPolicy solver, CancellationToken cancellation)
    {
        var least = solver.FindFeasible(point.Model, null, cancellation);
        return least.Status == SolveStatus.Infeasible
            ? new Exclusion(OutageStatus.Unsurvivable, Causes.Of(period.Problem.Horizon, point.Model, [point], least.Solution))
            : null;
    }

    // A user's constraint may name any bus, or supply power.
    private Exclusion? RuleOutNearby(ScreenedPeriod period, Aftermath aftermath, CancellationToken cancellation) =>
        period.Problem.Constraints.IsEmpty && Neighbourhood.Of(aftermath) is { } part
            ? RuleOut(period, period.Free(part, aftermath.Name), new(options), cancellation)
            : null;

    private bool CanMeetChoices(Model model, Solution relaxed, CancellationToken cancellation) =>
        model.ChoicesHoldAt(relaxed)
        || new BranchAndBound(model, start => tiedSolver.FindFeasible(model, start, cancellation), options, () => false)
            .Run(new(relaxed.Values, relaxed.RowValues)).Status == SolveStatus.Solved;
}
