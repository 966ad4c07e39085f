using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Scales a problem by its gradients at the start, so that multipliers and residuals come out near order one.</summary>
internal static class Scaling
{
    private const double SteepestRow = 100;

    /// <summary>Leaves the evaluator with the values at the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(StandardForm form, double[] point)
    {
        var evaluator = form.Evaluator;
        evaluator.EvaluateValuesAndJacobian(point);
        int[] start = evaluator.JacobianPattern.Start;
        Array.Fill(form.RowScale, 1);
        for (int row = 0; row < evaluator.RowCount; row++)
        {
            double steepest = SteepestRow;
            for (int p = start[row]; p < start[row + 1]; p++)
                steepest = Math.Abs(evaluator.Jacobian[p]) > steepest ? Math.Abs(evaluator.Jacobian[p]) : steepest;
            form.RowScale[row] = Math.Max(1e-8, SteepestRow / steepest);
        }

        form.ObjectiveScale = form.IsElastic ? 0 : 1 / TypicalSlope(form);
    }

    // A quantile, since a few very dear terms, such as penalties, would make all the others vanish.
    private static double TypicalSlope(StandardForm form)
    {
        var pattern = form.Evaluator.JacobianPattern;
        var slopes = new List<double>();
        for (int p = pattern.Start[form.Evaluator.RowCount]; p < pattern.Count; p++)
        {
            double slope = Math.Abs(form.Evaluator.Jacobian[p]);
            if (slope > 0 && double.IsFinite(slope) && form.Free[pattern.Column[p]] > 0)
                slopes.Add(slope);
        }

        slopes.Sort();
        return slopes.Count == 0 ? 1 : Math.Max(slopes[3 * (slopes.Count - 1) / 4], Math.Max(1e-8, 1e-4 * slopes[^1]));
    }
}
