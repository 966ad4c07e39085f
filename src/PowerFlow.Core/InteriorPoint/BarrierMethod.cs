using System.Numerics;
using System.Runtime.CompilerServices;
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
    private readonly NewtonSystem _system;
    private readonly SearchDirection _direction;
    private readonly FilterLineSearch _lineSearch;
    private readonly BarrierParameter _barrier = new();
    private Point _trial;
    private double _dualLength;
    private double _damping, _keep;
    private int _failures;

    public BarrierMethod(StandardForm form, RefinedSolver solver, LinearSolver choice)
    {
        Form = form;
        _system = new NewtonSystem(form, solver, choice);
        _direction = new SearchDirection(form, _system);
        _lineSearch = new FilterLineSearch(form, _system);
        (Point, _trial) = (new Point(form.Length, form.Rows), new Point(form.Length, form.Rows));
        Multipliers = new Multipliers(form.Length, form.Rows);
    }

    public StandardForm Form { get; }

    public Point Point { get; private set; }

    public Multipliers Multipliers { get; }

    /// <summary>The errors at <see cref="Point"/>.</summary>
    public Optimality State { get; private set; }

    public double Mu => _barrier.Value;

    /// <summary>Iterates from <see cref="Point"/> and <see cref="Multipliers"/>, which must be set and strictly inside their bounds.</summary>
    /// <param name="run">The limits and reports.</param>
    /// <param name="mu">The first barrier parameter.</param>
    /// <param name="adaptive">Whether the barrier parameter may be adaptive.</param>
    /// <param name="interrupt">Asked at every iterate, the first too, with the evaluator's values at it.</param>
    public Outcome Run(SolveRun run, double mu, bool adaptive, Func<bool>? interrupt = null)
    {
        State = new Optimality { Primal = double.NaN };
        if (!Form.Evaluate(Point))
            return Outcome.Stuck;
        (_damping, _failures) = (0, 0);
        _system.Reset();
        _lineSearch.Reset(Point);
        _barrier.Reset(mu, adaptive);
        var stall = new StallWatch();
        int nearly = 0;
        for (bool first = true; ; first = false)
        {
            Form.Differentiate(Point, Multipliers.Rows);
            State = Optimality.Of(Form, Point, Multipliers);
            if (!first)
                run.Report(Form.IsElastic ? Point.Objective : Form.Evaluator.Values[Form.Evaluator.RowCount], State, Form.IsElastic, Mu, _system.Shift, _lineSearch.Length, _dualLength, _lineSearch.Trials, _barrier.IsAdaptive, _system.LastError);
            if (interrupt?.Invoke() == true)
                return Outcome.Interrupted;
            nearly = State.IsNearlyWithin(run.Tolerance) ? nearly + 1 : 0;
            if (State.IsWithin(run.Tolerance) || nearly > 3)
                return Outcome.Converged;
            if (double.IsNaN(State.Error) || (!first && !Form.IsElastic && stall.Observe(State, Point.Violation, _lineSearch.Length)))
                return Outcome.Stuck;
            if (!run.TryBeginIteration())
                return Outcome.OutOfBudget;
            if (_barrier.Observe(State, Point.Violation, run.Tolerance))
                _lineSearch.ClearFilter();
            if (!TakeStep(run))
                return Outcome.Stuck;
        }
    }

    public double StepLength => _lineSearch.Length;

    private bool TakeStep(SolveRun run)
    {
        if (!_system.Factor(Point, Multipliers, Math.Max(_damping, Form.IsElastic ? Tune.Get("lm", 0.01) * Math.Pow(Mu, Tune.Get("lmPow", 1)) : 0)))
            return false;
        var step = Search(run);
        if (step is null && _barrier.IsAdaptive)
        {
            // The corrected step need not descend; the plain one does.
            _barrier.Hold(State);
            _lineSearch.ClearFilter();
            step = Search(run);
        }

        if (step is null)
            Form.Evaluate(Point);
        if (step is null || _lineSearch.Trials > Tune.Get("dampTrials", 3))
            _damping = Math.Max(Tune.Get("damp0", 1e-4), 10 * Math.Max(_damping, _system.Shift));
        else if (_lineSearch.Trials == 1)
            _damping = _damping > 1e-8 ? _damping / 10 : 0;
        if (step is null)
            return ++_failures < 4;
        _failures = 0;
        _barrier.NoteStep(_lineSearch.Length);
        (Point, _trial) = (_trial, Point);
        _dualLength = FilterLineSearch.Within(step.DualReach, Mu);
        _keep = 0;
        if (_barrier.IsAdaptive && Tune.Get("projD", 1e9) > 1 && _dualLength < Tune.Get("projBelow", 0.8))
            (_dualLength, _keep) = (Math.Min(1, Math.Min(Tune.Get("projD", 1e9) * _dualLength, Math.Max(_dualLength, _lineSearch.Length))), 1 - Tune.Get("keep", 0.9));
        double mode = Tune.Get("ystep", 0);
        if (mode == 3 || (mode == 4 && _system.Shift > 0))
            _dualLength = Math.Min(_dualLength, Tune.Get("ratio", 1) * _lineSearch.Length);
        Multipliers.Rows.Set(Multipliers.Rows, mode == 0 || mode == 4 ? _lineSearch.Length : mode == 1 ? _dualLength : Math.Min(_dualLength, _lineSearch.Length), step.Multipliers.Rows);
        MoveBoundMultipliers(Multipliers.Lower, step.Multipliers.Lower, Point.LowerGap);
        MoveBoundMultipliers(Multipliers.Upper, step.Multipliers.Upper, Point.UpperGap);
        return true;
    }

    private Direction? Search(SolveRun run) => _direction.Compute(Point, Multipliers, State, _barrier, run.Tolerance)
        ? _lineSearch.Search(Point, Multipliers, _direction.Step, Mu, _direction.Accuracy, State.Error < Tune.Get("close", 1e-4), _barrier.IsAdaptive ? (int)Tune.Get("trialsA", 6) : (int)Tune.Get("trialsM", 20), _trial)
        : null;

    // Each multiplier stays within a wide band around mu / gap, which convergence theory needs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveBoundMultipliers(double[] multipliers, double[] changes, double[] gaps)
    {
        Span<Vector<double>> z = multipliers.Lanes(), dz = changes.Lanes(), gap = gaps.Lanes();
        var mu = Vector.Create(Mu);
        double low = Tune.Get("zlow", 1e-10);
        for (int k = 0; k < z.Length; k++)
        {
            var central = mu / gap[k];
            z[k] = Vector.ClampNative(Vector.Max(_keep * z[k], z[k] + (_dualLength * dz[k])), low * central, 1e10 * central);
        }
    }
}
