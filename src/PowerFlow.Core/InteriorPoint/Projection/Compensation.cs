using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>
/// Makes the factors of K serve for K + U C U', the matrix without an omission, where U picks a few unknowns (Woodbury). With
/// Z = U' inv(K) U, a right side b becomes <c>b - U T U' inv(K) b</c>, where <c>T = inv(I + C Z) C</c>. U's columns are the first probes.
/// </summary>
internal sealed class Compensation
{
    private const double Difference = 1e-6;

    private readonly List<int> unknowns = [];
    private readonly List<(int Row, int Column, double Value)> entries = [];
    private double[] transfer = [];

    public int Count => unknowns.Count;

    /// <summary>Returns false if the matrix without the omission is singular, or needs too many probes.</summary>
    public bool TrySet(BarrierMetric metric, Omission omission, ProbedSolve solve, int mostProbes)
    {
        unknowns.Clear();
        entries.Clear();
        omission.Terms.ForEach(terms => Subtract(metric, terms));
        omission.DroppedRows.ForEach(row => Subtract(metric, row));
        int n = Count;
        if (n > mostProbes)
            return false;
        double[] z = new double[n * n], system = new double[n * n];
        transfer = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            solve.Set(i, [unknowns[i]], [1], z.AsSpan(i * n, n));
            for (int j = 0; j < i; j++)
                z[j * n + i] = z[i * n + j];
            system[i * n + i] = 1;
        }

        foreach (var (i, k, value) in entries)
        {
            transfer[i * n + k] += value;
            for (int j = 0; j < n; j++)
                system[i * n + j] += value * z[k * n + j];
        }

        return TrySolve(system, transfer, n);
    }

    /// <summary>Multiplies by T.</summary>
    public void Transfer(ReadOnlySpan<double> probed, Span<double> pushes)
    {
        for (int i = 0, n = Count; i < n; i++)
            pushes[i] = Dense.Dot(transfer.AsSpan(i * n, n), probed);
    }

    // Gauss-Jordan elimination with row pivoting, which leaves the solutions in place of the right sides.
    private static bool TrySolve(double[] matrix, double[] sides, int n)
    {
        for (int k = 0; k < n; k++)
        {
            int best = k;
            for (int i = k + 1; i < n; i++)
                best = Math.Abs(matrix[i * n + k]) > Math.Abs(matrix[best * n + k]) ? i : best;
            double inverse = 1 / matrix[best * n + k];
            if (!double.IsFinite(inverse))
                return false;
            foreach (double[] rows in (ReadOnlySpan<double[]>)[matrix, sides])
            {
                for (int j = 0; j < n; j++)
                    (rows[best * n + j], rows[k * n + j]) = (rows[k * n + j], rows[best * n + j] * inverse);
            }

            for (int i = 0; i < n; i++)
            {
                double factor = i == k ? 0 : matrix[i * n + k];
                for (int j = 0; j < n; j++)
                    (matrix[i * n + j], sides[i * n + j]) =
                        (matrix[i * n + j] - factor * matrix[k * n + j], sides[i * n + j] - factor * sides[k * n + j]);
            }
        }

        return true;
    }

    // Differences are exact enough: an error in the matrix slows the iteration, and does not move its end.
    private void Subtract(BarrierMetric metric, Terms terms)
    {
        Span<double> above = stackalloc double[terms.Rows.Length], below = stackalloc double[terms.Rows.Length];
        double[] point = metric.Centre;
        foreach (int variable in terms.Variables)
        {
            double value = point[variable];
            point[variable] = value + Difference;
            terms.Evaluate(point, above);
            point[variable] = value - Difference;
            terms.Evaluate(point, below);
            point[variable] = value;
            for (int k = 0; k < terms.Rows.Length; k++)
            {
                if (terms.Rows[k] < 0)
                    continue;
                var (row, column, slope) =
                    (Probe(metric.UnknownOf[terms.Rows[k]]), Probe(variable), (above[k] - below[k]) / (2 * Difference));
                entries.Add((row, column, -slope));
                entries.Add((column, row, -slope));
            }
        }
    }

    private void Subtract(BarrierMetric metric, int row)
    {
        var pattern = metric.Evaluator.JacobianPattern;
        for (int p = pattern.Start[row]; p < pattern.Start[row + 1] && metric.UnknownOf[row] < 0; p++)
        {
            for (int q = pattern.Start[row]; q < pattern.Start[row + 1]; q++)
                entries.Add((Probe(pattern.Column[p]), Probe(pattern.Column[q]),
                    -metric.Jacobian[p] * metric.Jacobian[q] / metric.RowCompliance[row]));
        }
    }

    private int Probe(int unknown)
    {
        if (!unknowns.Contains(unknown))
            unknowns.Add(unknown);
        return unknowns.IndexOf(unknown);
    }
}
