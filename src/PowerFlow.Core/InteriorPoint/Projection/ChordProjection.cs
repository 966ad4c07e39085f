using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>
/// Looks for a feasible point of a model with a small part left out, without factoring anything again. It seeks the step z from the
/// centre that is shortest in the <see cref="BarrierMetric"/>, by a chord method: each iteration solves
/// <code>
/// minimise z' H z   subject to   J z = J z_last - f(x_last)   and the limits met so far, as straight lines
/// </code>
/// with the centre's J, compensated for the omission. Success is checked on the model's own rows; failure proves nothing. No result
/// depends on an earlier one. One thread at a time.
/// </summary>
internal sealed class ChordProjection
{
    /// <summary>A little inside the solver's tolerance, so that rounding cannot tell the two apart.</summary>
    public const double Tolerance = 0.9 * Feasibility.Tolerance;

    private const int MostIterations = 24;

    private readonly BarrierMetric metric;
    private readonly ProbedSolve solve;
    private readonly Compensation compensation = new();
    private readonly WorkingSet limits;
    private readonly double[] right, step, point, centreValues;
    private readonly Band variables, rows;
    private readonly bool[] isIgnored;
    private readonly List<(double Excess, int Index, bool IsRow)> fresh = [];

    /// <param name="model">The whole model.</param>
    /// <param name="centre">A point that meets its equations, as far inside its limits as can be.</param>
    public ChordProjection(Model model, ReadOnlySpan<double> centre)
    {
        metric = new(model, [.. centre]);
        centreValues = [.. metric.Evaluator.Values];
        solve = new(metric.Factors, WorkingSet.Capacity + WorkingSet.MostCompensated);
        limits = new(metric, compensation, solve);
        (right, step, point, isIgnored) =
            (new double[metric.Size], new double[metric.Size], new double[centre.Length], new bool[model.RowCount]);
        (variables, rows) = (new(model.Lower.Span, model.Upper.Span), new(model.RowLower.Span, model.RowUpper.Span));
        foreach (int row in metric.Equations)
            rows.Open(row);
    }

    /// <summary>Where the last projection ended.</summary>
    public ReadOnlySpan<double> Point => point;

    /// <summary>
    /// Returns 0 if <see cref="Point"/> is feasible. Otherwise an estimate of the least sum of violations, infinite if there is none.
    /// </summary>
    /// <param name="omission">What is left out.</param>
    /// <param name="residual">By how much the equations may miss.</param>
    public double Project(Omission omission, double residual)
    {
        if (!metric.IsFactored || !compensation.TrySet(metric, omission, solve, WorkingSet.MostCompensated))
            return double.PositiveInfinity;
        foreach (int row in omission.DroppedRows.Concat(omission.IgnoredRows))
        {
            rows.Open(row);
            isIgnored[row] = true;
        }

        omission.IgnoredVariables.ForEach(variables.Open);
        double miss = Iterate(omission, residual);
        foreach (int row in omission.DroppedRows.Concat(omission.IgnoredRows))
        {
            if (!metric.IsEquation(row))
                rows.Close(row);
            isIgnored[row] = false;
        }

        omission.IgnoredVariables.ForEach(variables.Close);
        return miss;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(Omission omission, double allowed)
    {
        limits.Clear();
        Array.Clear(right);
        metric.Centre.CopyTo(point, 0);
        double before = double.PositiveInfinity, estimate = double.PositiveInfinity, lastExcess = 0;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (iteration == 0)
                centreValues.CopyTo(metric.Evaluator.Values, 0);
            else
                metric.Evaluator.EvaluateValues(point);
            fresh.Clear();
            double residual = TakeResiduals(omission),
                excess = Excess(point, variables, isRow: false) + Excess(metric.Evaluator.Values, rows, isRow: true);
            if (residual <= allowed && excess == 0)
                return 0;
            if (!(residual < 1e4) || (iteration > 3 && fresh.Count == 0 && residual > 2 * before && residual > 1e-2))
                return estimate;
            estimate = excess + residual;

            // The equations have settled, and the limits that were imposed still yield.
            if (fresh.Count == 0 && residual < 1e-3 * excess && iteration > 2 && Math.Abs(excess - lastExcess) < 0.05 * excess)
                return estimate;
            (before, lastExcess) = (fresh.Count > 0 ? double.PositiveInfinity : residual, excess);
            if (!TryAddFresh() || !TryStep())
                return estimate;
        }

        return estimate;
    }

    /// <summary>Takes the equations' residuals from the right side, and returns the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TakeResiduals(Omission omission)
    {
        double[] values = metric.Evaluator.Values;
        foreach (var terms in omission.Terms)
        {
            terms.Evaluate(point, step);
            for (int k = 0; k < terms.Rows.Length; k++)
            {
                if (terms.Rows[k] >= 0)
                    values[terms.Rows[k]] -= step[k];
            }
        }

        double largest = 0, sum = 0;
        ReadOnlySpan<double> targets = metric.Model.RowLower.Span;
        int[] unknownOf = metric.UnknownOf;
        foreach (int row in metric.Equations)
        {
            double residual = isIgnored[row] ? 0 : values[row] - targets[row];
            right[unknownOf[row]] -= residual;
            (largest, sum) = (double.MaxNative(largest, Math.Abs(residual)), sum + residual);
        }

        return double.IsNaN(sum) ? sum : largest;
    }

    /// <summary>Sums the violations of limits, and notes those that are not imposed yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Excess(double[] values, Band band, bool isRow)
    {
        double sum = 0;
        for (int k = 0; (k = Dense.NextOutside(values, band.Lower, band.Upper, k)) < band.Lower.Length; k++)
        {
            double excess = Feasibility.Excess(values[k], band.Lower[k], band.Upper[k]);
            sum += Math.Abs(excess);
            if (double.IsFinite(excess) && !limits.Contains(k, isRow, Math.Sign(excess)) && !(isRow && metric.UnknownOf[k] >= 0))
                fresh.Add((excess, k, isRow));
        }

        return sum;
    }

    private bool TryAddFresh()
    {
        if (fresh.Count == 0)
            return true;
        if (limits.Count == WorkingSet.Capacity)
            return false;

        // The worst few often take the rest with them. A row's slope at the centre may say little about it here.
        fresh.Sort((a, b) => Math.Abs(b.Excess).CompareTo(Math.Abs(a.Excess)));
        int count = Math.Min(Math.Min(fresh.Count, 16 + limits.Count), WorkingSet.Capacity - limits.Count);
        if (fresh.Exists(limit => limit.IsRow))
            metric.Evaluator.EvaluateValuesAndJacobian(point);
        for (int k = 0; k < count; k++)
            limits.Add(fresh[k].Index, fresh[k].IsRow, Math.Sign(fresh[k].Excess));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryStep()
    {
        solve.Begin(right);
        if (!limits.Impose(point))
            return false;
        solve.Finish(step);
        double[] centre = metric.Centre;
        for (int k = 0; k < point.Length; k++)
            point[k] = centre[k] + step[k];
        return true;
    }

    /// <summary>Bounds widened by the tolerance, of which some can be lifted for a while.</summary>
    private sealed class Band
    {
        private readonly double[] lower, upper;

        public Band(ReadOnlySpan<double> least, ReadOnlySpan<double> most)
        {
            (lower, upper, Lower, Upper) = ([.. least], [.. most], new double[least.Length], new double[least.Length]);
            for (int k = 0; k < lower.Length; k++)
                Close(k);
        }

        public double[] Lower { get; }

        public double[] Upper { get; }

        public void Open(int k) => (Lower[k], Upper[k]) = (double.NegativeInfinity, double.PositiveInfinity);

        public void Close(int k) => (Lower[k], Upper[k]) = (lower[k] - Tolerance, upper[k] + Tolerance);
    }
}
