using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>
/// A model as the method sees it: minimise f(v) with c(x) - s = 0 and bounds on v = (x, s). Every row has a slack, fixed for an equation.
/// The elastic form, which is always feasible, has c(x) - s - p + n = 0 with v = (x, s, p, n), and minimises the cost of p and n, both
/// positive. Each part of v is padded to whole vectors with fixed zeros.
/// </summary>
internal sealed class StandardForm
{
    // Bounds move out by this share of their size, so that a feasible set without an interior gets one.
    private const double Relaxation = 1e-8;

    // A slight pull towards a lone bound, which would otherwise push a variable that nothing else holds to infinity.
    private const double Damping = 1e-5;

    private readonly SolverOptions options;

    public StandardForm(ModelEvaluator evaluator, bool elastic, SolverOptions options)
    {
        (Evaluator, this.options) = (evaluator, options);
        (Variables, Rows) = (Vectors.Padded(evaluator.VariableCount), Vectors.Padded(evaluator.RowCount));
        Signs = elastic ? [-1, -1, 1] : [-1];
        Length = Variables + (Signs.Length * Rows);
        (Lower, Upper, Free, Drift) = (Zeros(), Zeros(), Zeros(), Zeros());
        (LinearCost, Gradient, LagrangianGradient) = (Zeros(), Zeros(), Zeros());
        RowScale = new double[Rows];

        double[] Zeros() => new double[Length];
    }

    public ModelEvaluator Evaluator { get; }

    /// <summary>The padded length of x.</summary>
    public int Variables { get; }

    /// <summary>The padded number of rows.</summary>
    public int Rows { get; }

    public int Length { get; }

    /// <summary>The coefficient in its row of each part of v after x.</summary>
    public double[] Signs { get; }

    public bool IsElastic => Signs.Length > 1;

    /// <summary>The relaxed bounds; a fixed unknown has its value in both.</summary>
    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Zero for a fixed unknown, otherwise one.</summary>
    public double[] Free { get; }

    /// <summary>The gradient of the damping term, for a barrier parameter of one.</summary>
    public double[] Drift { get; }

    public int BoundCount { get; private set; }

    /// <summary>Whether the model is a relaxation, and so known to be convex.</summary>
    public bool IsConvex { get; private set; }

    public double ObjectiveScale { get; set; }

    /// <summary>What one unit of this form's objective is, unscaled.</summary>
    public double ObjectiveUnit => IsElastic ? 1 : 1 / ObjectiveScale;

    /// <summary>Weights that bring steep rows down to the size of the others.</summary>
    public double[] RowScale { get; }

    public double[] LinearCost { get; }

    public double[] Gradient { get; }

    /// <summary>The gradient of f + y' (c - s - p + n): the bounds' multipliers are left out.</summary>
    public double[] LagrangianGradient { get; }

    public void ReadBounds(Model model)
    {
        IsConvex = model.IsRelaxation;
        Array.Clear(Lower);
        Array.Clear(Upper);
        model.Lower.Span.CopyTo(Lower);
        model.Upper.Span.CopyTo(Upper);
        model.RowLower.Span.CopyTo(Lower.AsSpan(Variables));
        model.RowUpper.Span.CopyTo(Upper.AsSpan(Variables));
        for (int part = 1; part < Signs.Length; part++)
            Upper.AsSpan(Variables + (part * Rows), model.RowCount).Fill(double.PositiveInfinity);
        RelaxBounds();
    }

    /// <summary>Prices the elastic unknowns, the median row's at one.</summary>
    public void ReadViolationCosts(Model model)
    {
        double[] costs = model.ViolationCosts(), sorted = [.. costs];
        Array.Sort(sorted);
        for (int row = 0; row < costs.Length; row++)
            LinearCost[Variables + Rows + row] = LinearCost[Variables + 2 * Rows + row] = costs[row] / sorted[sorted.Length / 2];
    }

    /// <summary>Completes a point whose values and gaps are set. Returns false where the model is not finite.</summary>
    public bool Evaluate(Point point)
    {
        Evaluator.EvaluateValues(point.Values);
        return Measure(point);
    }

    /// <summary>The same, when the evaluator already holds the values at the point's variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Measure(Point point)
    {
        Evaluator.Values.AsSpan(0, Evaluator.RowCount).CopyTo(point.Residual);
        var residual = point.Residual.Lanes();
        for (int part = 0; part < Signs.Length; part++)
        {
            var values = point.Values.Lanes(Variables + (part * Rows), Rows);
            for (int k = 0; k < residual.Length; k++)
                residual[k] += Signs[part] * values[k];
        }

        point.Violation = ResetSlacks(point);
        point.Objective = IsElastic ? LinearCost.Dot(point.Values) : ObjectiveScale * Evaluator.Values[Evaluator.RowCount];
        point.Barrier = Drift.Dot(point.Values) - SumOfLogs(point.LowerGap) - SumOfLogs(point.UpperGap);
        return double.IsFinite(point.Violation + point.Objective + point.Barrier);
    }

    /// <summary>Fills the gradients here and the Jacobian and Hessian in the evaluator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate(Point point, double[] rowMultipliers)
    {
        Evaluator.EvaluateJacobianAndHessian(point.Values, rowMultipliers, ObjectiveScale);
        var (pattern, jacobian) = (Evaluator.JacobianPattern, Evaluator.Jacobian);
        LinearCost.CopyTo(Gradient, 0);
        for (int p = pattern.Start[Evaluator.RowCount]; p < pattern.Count; p++)
            Gradient[pattern.Column[p]] += ObjectiveScale * jacobian[p];

        Gradient.CopyTo(LagrangianGradient, 0);
        pattern.AddTransposedProduct(jacobian, rowMultipliers.AsSpan(0, Evaluator.RowCount), LagrangianGradient);
        var y = rowMultipliers.Lanes();
        for (int part = 0; part < Signs.Length; part++)
        {
            var gradient = LagrangianGradient.Lanes(Variables + (part * Rows), Rows);
            for (int k = 0; k < y.Length; k++)
                gradient[k] += Signs[part] * y[k];
        }
    }

    // One logarithm serves eight gaps, whose product stays well within range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfLogs(double[] gaps)
    {
        var lanes = gaps.Lanes();
        Vector<double> sum = default, product = Vector<double>.One;
        for (int k = 0; k < lanes.Length; k++)
        {
            product *= Vector.ConditionalSelect(Vector.LessThan(lanes[k], Vector.Create(1e30)), lanes[k], Vector<double>.One);
            if (k % 8 == 7 || k == lanes.Length - 1)
                (sum, product) = (sum + Vector.Log(product), Vector<double>.One);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxBounds()
    {
        BoundCount = 0;
        for (int k = 0; k < Length; k++)
        {
            bool free = Lower[k] < Upper[k];
            int below = free && double.IsFinite(Lower[k]) ? 1 : 0, above = free && double.IsFinite(Upper[k]) ? 1 : 0;
            (Free[k], Drift[k]) = (free ? 1 : 0, Damping * (below - above));
            BoundCount += below + above;
            if (free && k < Variables + Rows)
            {
                Lower[k] -= Relaxation * Math.Clamp(Math.Abs(Lower[k]), 1, 10);
                Upper[k] += Relaxation * Math.Clamp(Math.Abs(Upper[k]), 1, 10);
            }
        }
    }

    // A slack that has room takes up its row's residual: the curvature of a limit that does not bind is then no reason for a short step.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ResetSlacks(Point point)
    {
        Span<Vector<double>> slack = point.Values.Lanes(Variables, Rows), free = Free.Lanes(Variables, Rows);
        Span<Vector<double>> lower = point.LowerGap.Lanes(Variables, Rows), upper = point.UpperGap.Lanes(Variables, Rows);
        Span<Vector<double>> residual = point.Residual.Lanes(), scale = RowScale.Lanes();
        Vector<double> violation = default, share = Vector.Create(options.Uses(Heuristic.SlackReset) ? 1.0 : 0);
        for (int k = 0; k < residual.Length; k++)
        {
            var fits = Vector.GreaterThan(residual[k], -0.5 * lower[k]) & Vector.LessThan(residual[k], 0.5 * upper[k])
                & Vector.LessThan(Vector.Abs(residual[k]), Vector.MinNative(lower[k], upper[k]));
            var shift = Vector.ConditionalSelect(fits, share * free[k] * residual[k], Vector<double>.Zero);
            slack[k] += shift;
            lower[k] += shift;
            upper[k] -= shift;
            residual[k] -= shift;
            violation += scale[k] * Vector.Abs(residual[k]);
        }

        return Vector.Sum(violation);
    }
}
