using System.Runtime.CompilerServices;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Newton's method on the equations of an operating point. A step is cut short so that no voltage moves far, and then halved until the
/// sum of squared mismatches falls. Without a solution it therefore stalls near the least mismatch instead of running off.
/// </summary>
internal sealed class Newton
{
    private const double LargestMagnitudeStep = 0.25;
    private const double LargestAngleStep = 1;
    private const double SmallestStep = 1e-4;
    private const int MostCrawlingSteps = 5;
    private const double NearSolutionPu = 0.01;

    // A mismatch cannot be resolved below the rounding error of its terms, which matters on branches of almost no impedance.
    private const double Rounding = 1e-15;
    private const double LoosestTolerancePu = 1e-6;

    private readonly OperatingPoint point;
    private readonly LoadFlow settings;
    private readonly CancellationToken cancellation;
    private readonly Model model;
    private readonly ModelEvaluator evaluator;
    private readonly Pairing pairing;
    private readonly LaneMap lanes;
    private readonly ArrayLease analysis;
    private readonly double[] angleChanges;

    // For each pair, the mismatch of its equation at the point evaluated last, and the change of its unknown.
    private readonly double[] residual;
    private readonly double[] step;
    private double[] trial;
    private PairedJacobian paired = null!;
    private PivotedJacobian? pivoted;
    private double squares;
    private bool hasJacobian;

    // Of the last factors, if they were found near the solution.
    private int? negativePivots;
    private Linearization? linearization;

    public Newton(OperatingPoint point, LoadFlow settings, ArrayLease lease, CancellationToken cancellation)
    {
        (this.point, this.settings, this.cancellation, model) = (point, settings, cancellation, point.Model);
        evaluator = new ModelEvaluator(model);
        (pairing, lanes, analysis) = (new(model, evaluator, point.Outputs.Balancing, lease), new(model, lease), lease.Inner());
        (residual, step) = (lease.Borrow<double>(model.RowCount), lease.Borrow<double>(model.RowCount));
        (Values, trial) = (lease.Borrow<double>(model.VariableCount), lease.Borrow<double>(model.VariableCount));
        angleChanges = lease.Borrow<double>(point.Network.Buses.Length);
        model.Start.Span.CopyTo(Values);
    }

    /// <summary>The current point, in an array that may be longer. Write to it to start from another.</summary>
    public double[] Values { get; private set; }

    public int Iterations { get; private set; }

    /// <inheritdoc cref="Pairing.IsPlain"/>
    public bool IsPlain => pairing.IsPlain;

    /// <summary>The largest mismatch at the current point.</summary>
    public double Mismatch { get; private set; }

    /// <summary>Chooses the equations and unknowns by the model's bounds as they stand, and returns how they pair up.</summary>
    public Pairing Arrange()
    {
        pairing.Update();
        if (pivoted?.Fits(pairing.Pairs) == false)
            pivoted = null;
        if (lanes.Update(pairing))
        {
            analysis.Dispose();
            paired = new PairedJacobian(evaluator, pairing, lanes, analysis);
        }
        paired.Pin();
        return pairing;
    }

    /// <summary>Iterates from the current point. Returns whether it converged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run()
    {
        Span<double> lower = model.Lower.Span, upper = model.Upper.Span, values = Values;
        for (int k = 0; k < lower.Length; k++)
            trial[k] = values[k] = lower[k] == upper[k] ? lower[k] : values[k];
        (negativePivots, linearization) = (null, null);
        Evaluate(Values, withJacobian: true);
        bool converged = pairing.IsComplete && Iterate();
        foreach (var (row, variable) in pairing.Aside)
        {
            Values[variable] += evaluator.Values[row];
            converged &= double.IsFinite(Values[variable]);
            evaluator.Values[row] = double.IsFinite(Values[variable]) ? 0 : double.NaN;
        }
        return converged;
    }

    public Solution ToSolution() => new(Values[..model.VariableCount], evaluator.Values[..model.RowCount]);

    /// <summary>The body of a row at the current point.</summary>
    public double RowValue(int row) => evaluator.Values[row];

    /// <summary>The equations to first order at the solution; null if they are singular there.</summary>
    public Linearization? Linearize()
    {
        if (linearization is not null)
            return linearization;
        double[] rows = evaluator.Values[..model.RowCount];
        bool isRegular = (pivoted ??= new PivotedJacobian(evaluator, pairing.Pairs)).Factor(Values);
        rows.CopyTo(evaluator.Values, 0);
        return linearization = isRegular ? new Linearization(evaluator, pairing, pivoted) : null;
    }

    /// <summary>How many of the Jacobian's 2 by 2 pivots have a negative determinant at the solution; null if they will not do.</summary>
    public int? NegativePivots() => negativePivots ?? NegativePivots(Values);

    /// <summary>The same at any other point.</summary>
    public int? NegativePivots(double[] at)
    {
        double[] rows = evaluator.Values[..model.RowCount];
        paired.Evaluate(at);
        rows.CopyTo(evaluator.Values, 0);
        hasJacobian = false;
        return paired.Solve(residual, step) ? paired.CountNegativePivots() : null;
    }

    private bool Iterate()
    {
        for (int count = 0, crawling = 0; !(Mismatch <= settings.TolerancePu); count++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!hasJacobian)
                paired.Evaluate(Values);
            if (Mismatch <= LoosestTolerancePu && IsRoundingOnly())
                return true;
            if (count == settings.MaxIterations || !FindStep())
                return false;
            double before = squares, length = Advance();
            crawling = squares > 0.95 * before ? crawling + 1 : 0;
            Iterations++;
            settings.Logger.NewtonStep(Iterations, length, Mismatch);
            if (length == 0 || crawling == MostCrawlingSteps)
                return false;
        }
        return true;
    }

    /// <summary>Returns false if the Jacobian is singular.</summary>
    private bool FindStep()
    {
        bool isFactored = paired.Solve(residual, step);
        negativePivots = isFactored && Mismatch < NearSolutionPu ? paired.CountNegativePivots() : null;
        if (isFactored)
            return true;
        if (!(pivoted ??= new PivotedJacobian(evaluator, pairing.Pairs)).Factor(Values))
            return false;
        Array.Copy(residual, step, pairing.Pairs.Length);
        pivoted.Solve(step.AsSpan(0, pairing.Pairs.Length));
        return true;
    }

    /// <summary>Moves along the step and returns the fraction taken; zero if none helps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance()
    {
        double before = squares;
        Move(1);
        double longest = point.Formulation.HasVoltages ? LongestStep() : 1;

        // Mismatches square from step to step, so after a small one no further Jacobian is likely to be wanted.
        bool isLast = Mismatch * Mismatch < 100 * settings.TolerancePu;
        for (double length = longest; length >= SmallestStep; length /= 2)
        {
            if (length < 1)
                Move(length);
            Evaluate(trial, withJacobian: length == longest && !isLast);
            if (squares <= (1 - 1e-4 * length) * before)
            {
                (Values, trial) = (trial, Values);
                return length;
            }
        }
        Evaluate(Values, withJacobian: false);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double length)
    {
        var pairs = pairing.Pairs;
        var (values, trial, step) = (Values, this.trial, this.step);
        for (int k = 0; k < pairs.Length; k++)
            trial[pairs[k].Variable] = values[pairs[k].Variable] + length * step[k];
    }

    /// <summary>Whole regions may turn far, so it is the angles across branches that are kept from jumping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LongestStep()
    {
        var (topology, buses, values, trial, changes) = (point.Network.Topology, point.Buses.Nodes, Values, this.trial, angleChanges);
        var (busLive, branchLive, from, to) = (topology.BusLive, topology.BranchLive, topology.BranchFrom, topology.BranchTo);
        double across = 0, relative = 0, turn = 0;
        for (int bus = 0; bus < busLive.Length; bus++)
        {
            if (!busLive[bus])
                continue;
            NodeIndices node = buses[bus];
            turn = double.MaxNative(turn, Math.Abs(changes[bus] = trial[node.Va] - values[node.Va]));
            relative = double.MaxNative(relative, Math.Abs(trial[node.Vm] / values[node.Vm] - 1));
        }
        for (int k = 0, count = 2 * turn > LargestAngleStep ? branchLive.Length : 0; k < count; k++)
        {
            if (branchLive[k])
                across = double.MaxNative(across, Math.Abs(changes[from[k]] - changes[to[k]]));
        }
        return 1 / Math.Max(1, Math.Max(across / LargestAngleStep, relative / LargestMagnitudeStep));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(double[] at, bool withJacobian)
    {
        if (hasJacobian = withJacobian)
            paired.Evaluate(at);
        else
            evaluator.EvaluateValues(at);
        var pairs = pairing.Pairs;
        var (bodies, residual) = (evaluator.Values, this.residual);
        var targets = model.RowLower.Span;
        double sum = 0, largest = 0;
        for (int k = 0; k < pairs.Length; k++)
        {
            double miss = residual[k] = targets[pairs[k].Row] - bodies[pairs[k].Row];
            sum += miss * miss;
            largest = double.MaxNative(largest, Math.Abs(miss));
        }
        (squares, Mismatch) = (sum, double.IsNaN(sum) ? sum : largest);
    }

    private bool IsRoundingOnly()
    {
        double[] sizes = step;
        paired.MeasureRows(sizes);
        for (int k = 0; k < pairing.Pairs.Length; k++)
        {
            if (!(Math.Abs(residual[k]) <= Math.Max(settings.TolerancePu, Rounding * sizes[k])))
                return false;
        }
        return true;
    }
}
