using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Branching;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Security;

/// <summary>Finds the least moves that take one dispatch through one outage. Their plain sum is minimised, so that few move.</summary>
internal sealed class LeastAction(OptimalPowerFlow study, GridState intact, OutageCase outageCase)
{
    // In p.u. An interior point moves everything by a trace.
    private const double LeastMove = 1e-4;

    // After an outage that binds, the redispatch just suffices. This share more gives the solver an interior to work in.
    private const double Leeway = 1e-5;

    /// <param name="known">A state that is known to meet every limit, for when the solver finds no better.</param>
    /// <param name="cancellation">Stops the solve.</param>
    public OutageResponse Find(GridState? known, CancellationToken cancellation)
    {
        var problem = study.Problem with { RedispatchFraction = study.RedispatchFraction * (1 + Leeway) };
        var aftermath = new Aftermath(OutageCase.Rated(intact.Network, problem.OutageRating), outageCase.Outage);
        if (Inspection.Of(problem, aftermath) is { } exclusion)
            return new(outageCase.Outage, aftermath.Name, outageCase.Period + 1) { Diagnosis = [.. exclusion.Causes] };

        var (before, model) = (new IntactState(intact), new Model());
        var point = outageCase.AddAlone(new PointFactory(problem, model, before.Inputs), aftermath, before.Voltages);
        before.Seed(point);
        Ties.Add(problem, point, before.Setpoint);
        Setpoint[] setpoints = [.. Setpoints.Of(point).Where(setpoint => before.Setpoint(setpoint.Label) is not null)];
        if (problem.SecurityMode == SecurityMode.Corrective)
            model.Minimize(Expr.Sum(setpoints.Where(CanMove).Select(one => Magnitude(model, one.Value - before.Setpoint(one.Label)!))));
        ViolationCosts.Set(point);

        var search = new SearchPolicy(study.Options with { Logger = NullLogger.Instance, Progress = null });
        var found = search.Solve(model, null, cancellation);
        if (found.Status == SolveStatus.Solved && !model.ChoicesHoldAt(found.Solution))
            found = new BranchAndBound(model, start => search.Solve(model, start, cancellation), study.Options, () => false)
                .Run(found.Solution);
        var state = found.Status == SolveStatus.Solved
            ? GridState.Read(point, new(found.Solution.Values, found.Solution.RowValues))
            : known;
        return new(outageCase.Outage, aftermath.Name, outageCase.Period + 1)
        {
            State = state,
            Actions = state is null ? [] : [.. Moves(setpoints, before, new IntactState(state))],
            Diagnosis = state is null ? [.. Causes.Of(problem.Horizon, model, [point], found.Solution)] : [],
        };

        bool CanMove(Setpoint setpoint) => setpoint.IsKept && !setpoint.Value.TryGetConstant(out _);
    }

    private static Variable Magnitude(Model model, Expr move)
    {
        var size = model.AddVariable(double.NegativeInfinity, double.PositiveInfinity, 0);
        model.AddConstraint(0, size - move, double.PositiveInfinity);
        model.AddConstraint(0, size + move, double.PositiveInfinity);
        return size;
    }

    private IEnumerable<CorrectiveAction> Moves(Setpoint[] setpoints, IntactState before, IntactState after) =>
        from setpoint in setpoints
        let label = setpoint.Label
        let was = before.SetpointValue(label) ?? 0
        let now = after.SetpointValue(label) ?? was
        let scale = label.Unit.PerModelUnit(intact.Network.BaseMva)
        where Math.Abs(now - was) >= LeastMove
        orderby Math.Abs(now - was) descending
        select new CorrectiveAction
        {
            ElementId = label.Id,
            Element = label.Element,
            Quantity = label.Quantity,
            Before = was * scale,
            After = now * scale,
            Unit = label.Unit.Symbol,
        };
}
