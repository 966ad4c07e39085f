using PowerFlow.Core.InteriorPoint.Kkt;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// The primal-dual interior-point iteration on one <see cref="StandardForm"/>: check convergence, update the barrier parameter, factor,
/// compute a direction, search along it. It allocates nothing while it runs.
/// </summary>
internal sealed class BarrierMethod
{
    private const double ShortStep = 0.05;

    private readonly SolverOptions options;
    private readonly ConvergenceCheck convergence;
    private readonly BarrierParameter barrier;
    private readonly ProximalTerm proximal;
    private readonly NewtonSystem system;
    private readonly SearchDirection direction;
    private readonly FilterLineSearch lineSearch;
    private Optimality state;
    private Point trial;

    public BarrierMethod(StandardForm form, RefinedSolver solver, SolverOptions options)
    {
        (Form, this.options) = (form, options);
        (convergence, barrier, proximal) = (new(form, options), new(options), new(form, options));
        system = new NewtonSystem(form, solver, options);
        (direction, lineSearch) = (new(form, system, options), new(form, system, options));
        (Point, trial) = (new Point(form.Length, form.Rows), new Point(form.Length, form.Rows));
        Multipliers = new Multipliers(form.Length, form.Rows);
    }

    public StandardForm Form { get; }

    public SolverOptions Options => options;

    public Point Point { get; private set; }

    public Multipliers Multipliers { get; }

    /// <summary>What the last run met.</summary>
    public NegativeCurvature Curvature { get; private set; }

    /// <summary>
    /// Iterates from <see cref="Point"/> and <see cref="Multipliers"/>, as <see cref="StartingPoint"/> has just left them.
    /// </summary>
    public Termination Run(Model model, SolveRun run, double mu, StepRules rules, Goal goal)
    {
        Curvature = default;
        if (!Form.Measure(Point))
            return Termination.Stalled;
        convergence.Reset();
        barrier.Reset(mu, rules);
        proximal.Reset(goal);
        system.Reset();
        direction.Prepare(rules);
        lineSearch.Reset(Point);
        for (int steps = 0; ; steps++)
        {
            Form.Differentiate(Point, Multipliers.Rows);
            state = Optimality.Of(Form, Point, Multipliers);
            if (steps > 0)
                run.Report(Form.IsElastic, Point.Objective * Form.ObjectiveUnit, state, barrier.Value, system.Shift, lineSearch.Length);
            if (convergence.Check(model, Point, Multipliers, state, goal) is { } end)
                return end;
            if (run.BeginIteration() is { } limit)
                return limit;
            if (barrier.Update(state, Point.Violation, convergence.HasStagnated))
                lineSearch.ClearFilter();

            // A step need be no more exact than the errors that it is to remove.
            system.Accuracy = Math.Max(
                1e-2 * Math.Min(options.Tolerance, 1e-6), 1e-3 * Math.Min(1, Math.Max(state.Primal, state.MeanComplementarity)));
            if (!system.Factor(Point, Multipliers, proximal.Next(state, convergence.HasStagnated)))
                return Termination.Stalled;
            TakeStep();
            Curvature = Curvature.After(system.IsNonconvex ? system.Shift : 0, system.IsHessianScaled, barrier.Value);
        }
    }

    private void TakeStep()
    {
        var step = Search();
        if (step is null && barrier.IsAdaptive)
        {
            // The corrected step need not descend; the plain one does.
            barrier.SwitchToMonotone(state);
            lineSearch.ClearFilter();
            step = Search();
        }

        if (step is null)
        {
            convergence.NoteLineSearchFailure();
            proximal.NoteLineSearchFailure(system.Shift);
            Form.Evaluate(Point);
            return;
        }

        bool wasFeasible = state.Primal <= Optimality.FeasibilityTolerance;
        if (!wasFeasible)
            system.LowerRegularisationIfItHinders(step, state.Primal);
        (Point, trial) = (trial, Point);
        Boundary.MoveMultipliers(Multipliers, step, lineSearch.Length, Point, barrier, options);
        if (Form.IsConvex && !Form.IsElastic)
            Boundary.MatchRowsToSlacks(Form, Multipliers);
        convergence.NoteStep(lineSearch.Length < ShortStep, wasFeasible);
        proximal.NoteStep(lineSearch.Length < ShortStep, lineSearch.Backtracks, system.Shift, barrier.Value);
    }

    private Direction? Search() =>
        direction.Compute(Point, Multipliers, state, barrier, lineSearch.Length)
            ? lineSearch.Search(Point, Multipliers, direction.Step, barrier, trial)
            : null;
}
