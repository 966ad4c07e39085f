using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint.Blocking;

/// <summary>A few dozen linear equations, solved by Gaussian elimination with partial pivoting.</summary>
internal sealed unsafe class DenseSystem(int mostSize)
{
    private readonly int stride = Vectors.Padded(mostSize);
    private readonly double[] entries = new double[mostSize * Vectors.Padded(mostSize)];

    /// <summary>An equation's coefficients, padded to whole vectors with numbers that do not count.</summary>
    public Span<double> Row(int row) => entries.AsSpan(row * stride, stride);

    public Span<Vector<double>> RowLanes(int row) => entries.Lanes(row * stride, stride);

    /// <summary>Overwrites b with the solution of the leading equations, and spoils them. If they are singular it is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        int size = b.Length, width = Vector<double>.Count;
        double** rows = stackalloc double*[size];
        fixed (double* first = entries)
        {
            for (int k = 0; k < size; k++)
                rows[k] = first + (k * stride);
            for (int column = 0; column < size; column++)
            {
                int best = column;
                for (int k = column + 1; k < size; k++)
                    best = Math.Abs(rows[k][column]) > Math.Abs(rows[best][column]) ? k : best;
                double* pivot = rows[best];
                rows[best] = rows[column];
                rows[column] = pivot;
                (b[best], b[column]) = (b[column], b[best]);
                double inverse = 1 / pivot[column];
                for (int k = column + 1; k < size; k++)
                {
                    double* row = rows[k];
                    double factor = row[column] * inverse;
                    b[k] -= factor * b[column];
                    for (nint j = (column + 1) & -width; j < size; j += width)
                        (Vector.Load(row + j) - (factor * Vector.Load(pivot + j))).Store(row + j);
                }
            }

            for (int k = size - 1; k >= 0; k--)
            {
                double rest = b[k];
                for (int j = k + 1; j < size; j++)
                    rest -= rows[k][j] * b[j];
                b[k] = rest / rows[k][k];
            }
        }
    }
}
