using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Newton's method on the equations of an operating point. A step is cut short so that no voltage moves far, and then halved until the
/// sum of squared mismatches falls. Without a solution it therefore stalls near the least mismatch instead of running off.
/// </summary>
internal sealed class Newton(OperatingPoint point, LoadFlow settings, ArrayLease lease, CancellationToken cancellation)
{
    private const double LargestMagnitudeStep = 0.25;
    private const double LargestAngleStep = 1;
    private const double SmallestStep = 1e-4;
    private const int MostCrawlingSteps = 5;

    // A mismatch cannot be resolved below the rounding error of its terms, which matters on branches of almost no impedance.
    private const double Rounding = 1e-15;
    private const double LoosestTolerancePu = 1e-6;

    private readonly Model model = point.Model;
    private readonly ModelEvaluator evaluator = new(point.Model);
    private readonly double[] angleChanges = lease.Borrow<double>(point.Network.Buses.Length);
    private readonly ArrayLease analysis = lease.Inner();
    private double[] trial = [.. point.Model.Start];
    private Pairing pairing = null!;
    private PairedJacobian? paired;
    private PivotedJacobian? pivoted;

    // The mismatch of each equation at the point evaluated last, and the change of each unknown.
    private double[] residual = [];
    private double[] step = [];
    private double squares;
    private bool hasJacobian;

    /// <summary>The current point. Write to it to start from another.</summary>
    public double[] Values { get; private set; } = [.. point.Model.Start];

    public int Iterations { get; private set; }

    /// <summary>Whether any step was shortened, so that the plain method might have gone elsewhere.</summary>
    public bool WasDamped { get; private set; }

    /// <summary>The largest mismatch at the current point.</summary>
    public double Mismatch { get; private set; }

    /// <summary>Chooses the equations and unknowns by the model's bounds as they stand, and returns how they pair up.</summary>
    public Pairing Arrange()
    {
        (pairing, pivoted) = (new Pairing(model, evaluator, point.Outputs.Balancing), null);
        var lanes = new LaneMap(model, pairing);
        if (paired?.Lanes.AreThoseOf(lanes) != true)
        {
            analysis.Dispose();
            paired = new PairedJacobian(evaluator, lanes, analysis);
            (residual, step) = (analysis.Borrow<double>(paired.Rows.Length), analysis.Borrow<double>(paired.Rows.Length));
        }
        paired.Use(pairing);
        return pairing;
    }

    /// <summary>Iterates from the current point. Returns whether it converged.</summary>
    public bool Run()
    {
        for (int k = 0; k < Values.Length; k++)
        {
            if (model.Lower[k] == model.Upper[k])
                Values[k] = model.Lower[k];
        }
        Values.CopyTo(trial, 0);
        Evaluate(Values, withJacobian: true);
        bool converged = pairing.IsComplete && Iterate();
        foreach (var (variable, row) in pairing.Aside)
        {
            Values[variable] += evaluator.Values[row];
            converged &= double.IsFinite(Values[variable]);
            evaluator.Values[row] = double.IsFinite(Values[variable]) ? 0 : double.NaN;
        }
        return converged;
    }

    public Solution ToSolution() => new([.. Values], evaluator.Values[..model.RowCount]);

    private bool Iterate()
    {
        for (int count = 0, crawling = 0; !(Mismatch <= settings.TolerancePu); count++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!hasJacobian)
                paired!.Evaluate(Values);
            if (Mismatch <= LoosestTolerancePu && IsRoundingOnly())
                return true;
            if (count == settings.MaxIterations || !FindStep())
                return false;
            double before = squares, length = Advance();
            crawling = squares > 0.95 * before ? crawling + 1 : 0;
            Iterations++;
            WasDamped |= length < 1;
            settings.Logger.NewtonStep(Iterations, length, Mismatch);
            if (length == 0 || crawling == MostCrawlingSteps)
                return false;
        }
        return true;
    }

    /// <summary>Returns false if the Jacobian is singular.</summary>
    private bool FindStep()
    {
        (step, residual) = (residual, step);
        if (paired!.Factor())
            paired.Solve(step);
        else if ((pivoted ??= new PivotedJacobian(evaluator, paired.Rows, paired.Unknowns)).Factor(Values))
            pivoted.Solve(step);
        else
            return false;
        return true;
    }

    /// <summary>Moves along the step and returns the fraction taken; zero if none helps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance()
    {
        double before = squares;
        Move(1);
        double longest = LongestStep();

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
        var (unknowns, values, trial, step) = (paired!.Unknowns, Values, this.trial, this.step);
        for (int k = 0; k < unknowns.Length; k++)
        {
            if (unknowns[k] >= 0)
                trial[unknowns[k]] = values[unknowns[k]] + length * step[k];
        }
    }

    /// <summary>Whole regions may turn far, so it is the angles across branches that are kept from jumping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LongestStep()
    {
        var topology = point.Network.Topology;
        double across = 0, relative = 0, turn = 0;
        for (int bus = 0; bus < topology.BusLive.Length; bus++)
        {
            if (!topology.BusLive[bus])
                continue;
            NodeIndices node = point.Buses[bus];
            angleChanges[bus] = trial[node.Va] - Values[node.Va];
            turn = double.MaxNative(turn, Math.Abs(angleChanges[bus]));
            relative = double.MaxNative(relative, Math.Abs(trial[node.Vm] / Values[node.Vm] - 1));
        }
        for (int k = 0; k < topology.BranchLive.Length && 2 * turn > LargestAngleStep; k++)
        {
            if (topology.BranchLive[k])
                across = double.MaxNative(across, Math.Abs(angleChanges[topology.BranchFrom[k]] - angleChanges[topology.BranchTo[k]]));
        }
        return 1 / Math.Max(1, Math.Max(across / LargestAngleStep, relative / LargestMagnitudeStep));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(double[] at, bool withJacobian)
    {
        if (hasJacobian = withJacobian)
            paired!.Evaluate(at);
        else
            evaluator.EvaluateValues(at);
        var (rows, bodies, residual) = (paired!.Rows, evaluator.Values, this.residual);
        var targets = CollectionsMarshal.AsSpan(model.RowLower);
        double sum = 0, largest = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            double miss = residual[k] = rows[k] < 0 ? 0 : targets[rows[k]] - bodies[rows[k]];
            sum += miss * miss;
            largest = double.MaxNative(largest, Math.Abs(miss));
        }
        (squares, Mismatch) = (sum, double.IsNaN(sum) ? sum : largest);
    }

    private bool IsRoundingOnly()
    {
        double[] sizes = step;
        paired!.MeasureRows(sizes);
        for (int k = 0; k < paired.Rows.Length; k++)
        {
            if (!(Math.Abs(residual[k]) <= Math.Max(settings.TolerancePu, Rounding * sizes[k])))
                return false;
        }
        return true;
    }
}
