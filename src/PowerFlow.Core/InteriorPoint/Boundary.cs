using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>The fraction-to-the-boundary rule and the others that keep gaps and bound multipliers positive.</summary>
internal static class Boundary
{
    /// <summary>A step that the boundary cuts to less than this is worth projecting past it.</summary>
    public const double Blocked = 0.95;

    /// <summary>The longest step, at most one, that keeps a share of every distance to the boundary.</summary>
    public static double Within(double reach, double mu) => Math.Min(1, Math.Clamp(1 - mu, 0.99, 1 - 1e-8) * reach);

    /// <summary>Sets <paramref name="projected"/> to a multiple of a change, with each unknown stopped short of its own bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(Point point, double[] change, double length, double kept, double[] projected)
    {
        Span<Vector<double>> dv = change.Lanes(), result = projected.Lanes();
        Span<Vector<double>> lower = point.LowerGap.Lanes(), upper = point.UpperGap.Lanes();
        for (int k = 0; k < dv.Length; k++)
            result[k] = Vector.ClampNative(length * dv[k], (kept - 1) * lower[k], (1 - kept) * upper[k]);
    }

    /// <summary>
    /// Moves the multipliers after the unknowns have moved to <paramref name="point"/> by <paramref name="primalLength"/> of the step.
    /// </summary>
    public static void MoveMultipliers(
        Multipliers multipliers, Direction step, double primalLength, Point point, BarrierParameter barrier, SolverOptions options)
    {
        double length = Within(step.DualReach, barrier.Value), kept = 0;
        if (barrier.IsAdaptive && length < Blocked && options.Uses(Heuristic.ProjectedMultipliers))
            (length, kept) = (Math.Clamp(barrier.Rules.DualExtension * length, primalLength, 1), barrier.Rules.KeptMultiplier);
        multipliers.Rows.Set(multipliers.Rows, primalLength, step.Multipliers.Rows);
        Move(multipliers.Lower, step.Multipliers.Lower, length, kept, point.LowerGap, barrier.Value);
        Move(multipliers.Upper, step.Multipliers.Upper, length, kept, point.UpperGap, barrier.Value);
    }

    /// <summary>
    /// Gives each inequality the multiplier of its slack's bounds. That has the right sign, so a convex model's Hessian stays convex.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MatchRowsToSlacks(StandardForm form, Multipliers multipliers)
    {
        for (int row = 0, slack = form.Variables; row < form.Rows; row++, slack++)
        {
            if (form.Free[slack] > 0)
                multipliers.Rows[row] = multipliers.Upper[slack] - multipliers.Lower[slack];
        }
    }

    // Each multiplier also stays within a wide band around mu / gap, which the theory of convergence needs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(double[] multipliers, double[] change, double length, double kept, double[] gaps, double mu)
    {
        Span<Vector<double>> z = multipliers.Lanes(), dz = change.Lanes(), gap = gaps.Lanes();
        for (int k = 0; k < z.Length; k++)
        {
            var central = Vector.Create(mu) / gap[k];
            z[k] = Vector.ClampNative(Vector.MaxNative(kept * z[k], z[k] + length * dz[k]), 1e-10 * central, 1e10 * central);
        }
    }
}
