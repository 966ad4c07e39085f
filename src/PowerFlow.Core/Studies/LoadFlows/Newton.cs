using System.Runtime.CompilerServices;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Newton's method on the equations of an operating point. A step is cut short so that no voltage moves far, and then halved until the
/// sum of squared mismatches falls. Without a solution it therefore stalls near the least mismatch instead of running off.
/// </summary>
internal sealed class Newton(OperatingPoint point, LoadFlow settings, CancellationToken cancellation)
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
    private readonly double[] trial = new double[point.Model.VariableCount];
    private readonly double[] angleChanges = new double[point.Network.Buses.Length];
    private Pairing pairing = null!;
    private JacobianSystem system = null!;
    private double[] residual = [];
    private double[] step = [];
    private double squares;

    /// <summary>The current point. Write to it to start from another.</summary>
    public double[] Values { get; } = [.. point.Model.Start];

    public int Iterations { get; private set; }

    /// <summary>Whether any step was shortened, so that the plain method might have gone elsewhere.</summary>
    public bool WasDamped { get; private set; }

    /// <summary>The largest mismatch at the current point.</summary>
    public double Mismatch { get; private set; }

    /// <summary>Chooses the equations and unknowns by the model's bounds as they stand, and returns how they pair up.</summary>
    public Pairing Arrange()
    {
        pairing = new Pairing(model, evaluator.JacobianPattern, point.Outputs.Balancing);
        system = new JacobianSystem(model, evaluator.JacobianPattern, pairing);
        (residual, step) = (new double[system.Rows.Length], new double[system.Rows.Length]);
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
        Evaluate(Values);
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
            evaluator.EvaluateJacobian(Values);
            if (Mismatch <= LoosestTolerancePu && IsRoundingOnly())
                return true;
            if (count == settings.MaxIterations || !system.Factor(evaluator.Jacobian))
                return false;
            residual.CopyTo(step, 0);
            system.Solve(step);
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

    /// <summary>Moves along the step and returns the fraction taken; zero if none helps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance()
    {
        double before = squares;
        int[] unknowns = system.Unknowns;
        double longest = LongestStep(trial);
        Values.CopyTo(trial, 0);
        for (double length = longest; length >= SmallestStep; length /= 2)
        {
            for (int k = 0; k < unknowns.Length; k++)
                trial[unknowns[k]] = Values[unknowns[k]] + length * step[k];
            Evaluate(trial);
            if (squares <= (1 - 1e-4 * length) * before)
            {
                trial.CopyTo(Values, 0);
                return length;
            }
        }
        Evaluate(Values);
        return 0;
    }

    /// <summary>Whole regions may turn far, so it is the angles across branches that are kept from jumping.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LongestStep(double[] change)
    {
        Array.Clear(change);
        for (int k = 0; k < step.Length; k++)
            change[system.Unknowns[k]] = step[k];
        var topology = point.Network.Topology;
        double across = 0, relative = 0;
        for (int bus = 0; bus < angleChanges.Length; bus++)
        {
            if (!topology.BusLive[bus])
                continue;
            NodeIndices node = point.Buses[bus];
            angleChanges[bus] = change[node.Va];
            relative = double.MaxNative(relative, Math.Abs(change[node.Vm] / Values[node.Vm]));
        }
        for (int k = 0; k < topology.BranchLive.Length; k++)
        {
            if (topology.BranchLive[k])
                across = double.MaxNative(across, Math.Abs(angleChanges[topology.BranchFrom[k]] - angleChanges[topology.BranchTo[k]]));
        }
        return 1 / Math.Max(1, Math.Max(across / LargestAngleStep, relative / LargestMagnitudeStep));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(double[] at)
    {
        evaluator.EvaluateValues(at);
        var (rows, bodies) = (system.Rows, evaluator.Values);
        double sum = 0, largest = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            double miss = residual[k] = model.RowLower[rows[k]] - bodies[rows[k]];
            sum += miss * miss;
            largest = double.MaxNative(largest, Math.Abs(miss));
        }
        (squares, Mismatch) = (sum, double.IsNaN(sum) ? sum : largest);
    }

    private bool IsRoundingOnly()
    {
        int[] start = evaluator.JacobianPattern.Start;
        for (int k = 0; k < residual.Length; k++)
        {
            if (Math.Abs(residual[k]) <= settings.TolerancePu)
                continue;
            double size = 0;
            for (int slot = start[system.Rows[k]]; slot < start[system.Rows[k] + 1]; slot++)
                size += Math.Abs(evaluator.Jacobian[slot]);
            if (!(Math.Abs(residual[k]) <= Rounding * size))
                return false;
        }
        return true;
    }
}
