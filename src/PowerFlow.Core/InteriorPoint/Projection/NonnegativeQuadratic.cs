using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>
/// Minimises <c>y' S y / 2 - g' y</c> over y ≥ 0 for a small positive definite S, by Lawson and Hanson's active-set method. S may grow
/// between solves, each of which starts from the last.
/// </summary>
internal sealed class NonnegativeQuadratic(int capacity)
{
    private readonly double[] matrix = new double[capacity * capacity];

    // The unknowns that are positive, and by rows the Cholesky factor of their part of S.
    private readonly int[] active = new int[capacity];
    private readonly double[] factor = new double[capacity * capacity];
    private readonly double[] trial = new double[capacity];
    private readonly double[] solution = new double[capacity];
    private int activeCount;

    public int Count { get; private set; }

    public ReadOnlySpan<double> Solution => solution.AsSpan(0, Count);

    public void Clear() => (Count, activeCount) = (0, 0);

    /// <summary>Adds an unknown, given its row of S up to the diagonal.</summary>
    public void Add(ReadOnlySpan<double> row)
    {
        for (int j = 0; j <= Count; j++)
            matrix[Count * capacity + j] = matrix[j * capacity + Count] = row[j];
        solution[Count++] = 0;
    }

    /// <summary>Returns false if rounding defeats it.</summary>
    /// <param name="gain">g.</param>
    /// <param name="tolerance">The slope that is too small for an unknown to leave zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(ReadOnlySpan<double> gain, double tolerance)
    {
        for (int exchange = 0; exchange <= 3 * Count; exchange++)
        {
            if (!Descend(gain))
                return false;
            var (best, steepest) = (-1, 0.0);
            for (int k = 0; k < Count; k++)
            {
                double slope = solution[k] > 0 ? 0 : gain[k] - Dense.Dot(Solution, matrix.AsSpan(k * capacity));
                if (slope > tolerance && slope * slope > steepest * matrix[k * capacity + k])
                    (best, steepest) = (k, slope * slope / matrix[k * capacity + k]);
            }

            if (best < 0)
                return true;
            active[activeCount] = best;
            if (!FactorRow(activeCount++))
                return false;
        }

        return false;
    }

    /// <summary>Goes to the minimum over the active unknowns, dropping each that reaches zero on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend(ReadOnlySpan<double> gain)
    {
        while (true)
        {
            Substitute(gain);
            var (blocking, length) = (-1, 1.0);
            for (int i = 0; i < activeCount; i++)
            {
                double now = solution[active[i]];
                if (trial[i] <= 0 && !(now / (now - trial[i]) > length))
                    (blocking, length) = (i, now > 0 ? now / (now - trial[i]) : 0);
            }

            for (int i = 0; i < activeCount; i++)
                solution[active[i]] += length * (trial[i] - solution[active[i]]);
            if (blocking < 0)
                return true;
            solution[active[blocking]] = 0;
            Drop(blocking);
        }
    }

    // Without its row the factor has one entry above the diagonal in each later row, which rotations remove.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drop(int place)
    {
        activeCount--;
        for (int i = place; i < activeCount; i++)
        {
            active[i] = active[i + 1];
            Array.Copy(factor, (i + 1) * capacity, factor, i * capacity, i + 2);
        }

        for (int j = place; j < activeCount; j++)
        {
            double a = factor[j * capacity + j], b = factor[j * capacity + j + 1], size = Math.Sqrt(a * a + b * b), cos = a / size,
                sin = b / size;
            for (int i = j, p = j * capacity + j; i < activeCount; i++, p += capacity)
                (factor[p], factor[p + 1]) = (cos * factor[p] + sin * factor[p + 1], cos * factor[p + 1] - sin * factor[p]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FactorRow(int i)
    {
        Span<double> row = factor.AsSpan(i * capacity, i + 1), entries = matrix.AsSpan(active[i] * capacity);
        for (int j = 0; j < i; j++)
            row[j] = (entries[active[j]] - Dense.Dot(row[..j], factor.AsSpan(j * capacity))) / factor[j * capacity + j];
        row[i] = Math.Sqrt(entries[active[i]] - Dense.Dot(row[..i], row));
        return row[i] > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Substitute(ReadOnlySpan<double> gain)
    {
        for (int i = 0; i < activeCount; i++)
            trial[i] = (gain[active[i]] - Dense.Dot(trial.AsSpan(0, i), factor.AsSpan(i * capacity))) / factor[i * capacity + i];
        for (int i = activeCount - 1; i >= 0; i--)
        {
            Span<double> row = factor.AsSpan(i * capacity, i + 1), earlier = trial.AsSpan(0, i);
            double value = trial[i] /= row[i];
            for (int j = 0; j < earlier.Length; j++)
                earlier[j] -= value * row[j];
        }
    }
}
