using PowerFlow.Core.InteriorPoint.Kkt;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Why <see cref="BarrierMethod.Run"/> returned.</summary>
internal enum Outcome
{
    Converged,

    /// <summary>The caller's own test was met.</summary>
    Interrupted,

    /// <summary>No acceptable step, or only tiny ones.</summary>
    Stuck,
    OutOfBudget,
}

/// <summary>The primal-dual interior-point iteration on one <see cref="StandardForm"/>. It allocates nothing while it runs.</summary>
internal sealed class BarrierMethod
{
    // Iterations spent on a gradient that may be only rounding.
    private const int MostPolishing = 3;

    // The elastic problem's optimum is a wide flat face, along which undamped steps wander.
    private const double ElasticDamping = 0.01;

    // In powers of ten of the tolerance.
    private const int MostDriftDamping = 4;
    private const int MostElasticDriftDamping = 6;

    // After a plateau of this many steps, the violation is taken to be as low as it will get.
    private const int ShortestPlateau = 6;

    // What the residuals may be worth at their prices, in objectives.
    private const double MostResidualWorth = 1e3;

    private const double EarlyMu = 1e-2;
    private const double SlightShift = 2e-3;

    private readonly NewtonSystem system;
    private readonly SearchDirection direction;
    private readonly FilterLineSearch lineSearch;
    private readonly BarrierParameter barrier = new();
    private StallWatch watch;
    private Plateau plateau;
    private Optimality state;
    private Point trial;

    public BarrierMethod(StandardForm form, RefinedSolver solver, LinearSolver choice)
    {
        Form = form;
        system = new NewtonSystem(form, solver, choice);
        direction = new SearchDirection(form, system, choice);
        lineSearch = new FilterLineSearch(form, system);
        (Point, trial) = (new Point(form.Length, form.Variables, form.Rows), new Point(form.Length, form.Variables, form.Rows));
        Multipliers = new Multipliers(form.Length, form.Rows);
    }

    public StandardForm Form { get; }

    public Point Point { get; private set; }

    public Multipliers Multipliers { get; }

    /// <summary>The objective at <see cref="Point"/>, unscaled.</summary>
    public double Objective => Form.IsElastic ? Point.Objective : Point.Objective / Form.ObjectiveScale;

    /// <summary>The sum over all bounds: how much of the scaled objective the barrier accounts for.</summary>
    public double Complementarity => Form.BoundCount * state.MeanComplementarity;

    /// <summary>For how many steps the elastic form's objective has hardly moved.</summary>
    public int PlateauLength => plateau.Length;

    /// <summary>How often the last run met strong downward curvature early on, where paths to different minima part.</summary>
    public int Forks { get; private set; }

    /// <summary>How often it met more than slight downward curvature at any stage.</summary>
    public int Bends { get; private set; }

    /// <summary>The share of the last step that was taken.</summary>
    public double StepLength => lineSearch.Length;

    /// <summary>
    /// Iterates from <see cref="Point"/> and <see cref="Multipliers"/>, as <see cref="StartingPoint"/> has just left them.
    /// </summary>
    /// <param name="run">The limits and reports.</param>
    /// <param name="mu">The first barrier parameter.</param>
    /// <param name="pace">How to adapt the barrier parameter; null to keep it monotone.</param>
    /// <param name="interrupt">Asked at every iterate, the first too, while the evaluator holds the values at it.</param>
    public Outcome Run(SolveRun run, double mu, Pace? pace, Func<bool>? interrupt)
    {
        if (!Form.Measure(Point))
            return Outcome.Stuck;
        system.Reset();
        direction.Prepare(pace);
        lineSearch.Reset(Point);
        barrier.Reset(mu, pace);
        (watch, plateau, Forks, Bends) = (default, new(), 0, 0);
        for (int steps = 0, polishing = 0, drifting = 0; ; steps++)
        {
            Form.Differentiate(Point, Multipliers.Rows);
            state = Optimality.Of(Form, Point, Multipliers);
            if (steps > 0)
                run.Report(Form.IsElastic, Objective, state, barrier.Value, system.Shift, StepLength);
            plateau.Note(Point.Objective);
            polishing = state.IsNearlyWithin(run.Tolerance) ? polishing + 1 : 0;
            if (state.IsWithin(run.Tolerance) || polishing > MostPolishing
                || (HasLevelledOff() && (state with { Dual = 0 }).IsWithin(run.Tolerance)))
                return Outcome.Converged;
            if (interrupt?.Invoke() == true)
                return Outcome.Interrupted;
            if (state.HasDiverged || watch.HasFailed || (!Form.IsElastic && (watch.IsJammed || ArePricesRunningAway())))
                return Outcome.Stuck;
            if (!run.TryBeginIteration())
                return Outcome.OutOfBudget;
            if (barrier.Observe(state, Point.Violation, run.Tolerance, HasStalled()))
                lineSearch.ClearFilter();

            // A step need be no more exact than the errors that it is to remove.
            system.Accuracy =
                Math.Max(1e-2 * Math.Min(run.Tolerance, 1e-6), 1e-3 * Math.Min(1, Math.Max(state.Primal, state.MeanComplementarity)));
            drifting = (state with { Primal = 0 }).IsWithin(run.Tolerance) || HasLevelledOff() ? drifting + 1 : 0;
            if (!system.Factor(Point, Multipliers, LeastShift(run.Tolerance, drifting)))
                return Outcome.Stuck;
            TakeStep();
            if (system.IsNonconvex && system.Shift > barrier.Value && barrier.Value > EarlyMu)
                Forks++;
            if ((system.IsNonconvex && system.Shift > SlightShift) || system.IsHessianScaled)
                Bends++;
        }
    }

    // Close to the edge of feasibility, steps that remove no residual can stay too long to count as jammed.
    private bool ArePricesRunningAway() =>
        Multipliers.Rows.AbsoluteDot(Point.Residual) > MostResidualWorth * Math.Max(Math.Abs(Point.Objective), Form.BoundCount + 1);

    // What is then left to do is to remove the barrier and the residuals, which would show as thousands of tiny violations.
    private bool HasLevelledOff() => Form.IsElastic && plateau.Length >= ShortestPlateau && Complementarity < 0.05 * Point.Objective;

    // Among the many nearly equal minima of a violation, solving a barrier problem gains far less than lowering its parameter does.
    private bool HasStalled() => Form.IsElastic && StepLength > 0.1 && plateau.LastChange < 0.1 * Form.BoundCount * barrier.Value;

    // When only the residuals are left, moving on towards the centre of a flat optimum would keep renewing them. Each further iteration
    // of that is damped tenfold.
    private double LeastShift(double tolerance, int drifting)
    {
        int power = Math.Clamp(drifting, 1, Form.IsElastic ? MostElasticDriftDamping : MostDriftDamping);
        return Math.Max(
            Math.Max(watch.Damping, Form.IsElastic ? ElasticDamping * barrier.Value : 0),
            drifting > 0 || IsSettling(tolerance) ? tolerance * Math.Pow(10, power) : 0);
    }

    // A warm start's complementarity runs ahead of its residuals, so there it alone decides.
    private bool IsSettling(double tolerance) =>
        barrier.IsAdaptive && barrier.Pace.IsNear && state.MeanComplementarity < 10 * tolerance * state.GapScale;

    private void TakeStep()
    {
        var step = Search();
        if (step is null && barrier.IsAdaptive)
        {
            // The corrected step need not descend; the plain one does.
            barrier.Hold(state);
            lineSearch.ClearFilter();
            step = Search();
        }

        if (step is null)
        {
            watch.NoteFailure(system.Shift);
            Form.Evaluate(Point);
            return;
        }

        if (state.Primal > Optimality.FeasibilityTolerance)
            system.StiffenIfYielding(step, state.Primal);
        (Point, trial) = (trial, Point);
        Boundary.MoveMultipliers(Multipliers, step, StepLength, Point, barrier);
        if (barrier.IsAdaptive && barrier.Pace.IsNear)
            Boundary.RestoreSigns(Form, Multipliers);
        watch.NoteStep(StepLength, lineSearch.Backtracks, system.Shift, barrier.Value, state.Primal <= Optimality.FeasibilityTolerance);
    }

    private Direction? Search() =>
        direction.Compute(Point, Multipliers, state, barrier, StepLength)
            ? lineSearch.Search(Point, Multipliers, state, direction.Step, barrier, trial)
            : null;
}
