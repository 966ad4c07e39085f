using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// Row factors that make entries of different rows comparable when a pivot is chosen. They come from equilibrating rows and columns
/// together (Ruiz, 2001); the column factors cannot change the choice within a column, so they are never applied.
/// </summary>
internal sealed class RowScaling(int size)
{
    private const int Sweeps = 3;

    private readonly double[] columnFactors = new double[size];
    private readonly double[] rowLargest = new double[size];

    public double[] Factors { get; } = new double[size];

    /// <summary>Returns false if a row is empty or an entry is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Equilibrate(SparseMatrix matrix)
    {
        Array.Fill(Factors, 1);
        Array.Fill(columnFactors, 1);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            Measure(matrix, rescaleColumns: true);
            for (int row = 0; row < size; row++)
                Factors[row] = Math.Sqrt(Factors[row] / rowLargest[row]);
        }
        return Update(matrix);
    }

    /// <summary>Follows new values in one sweep, keeping the column factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(SparseMatrix matrix)
    {
        bool usable = Measure(matrix, rescaleColumns: false);
        for (int row = 0; row < size; row++)
        {
            Factors[row] = 1 / rowLargest[row];
            usable &= double.IsFinite(Factors[row]);
        }
        return usable;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Measure(SparseMatrix matrix, bool rescaleColumns)
    {
        int[] start = matrix.ColumnStart, rows = matrix.RowIndex;
        double[] values = matrix.Values, rowLargest = this.rowLargest, factors = Factors;
        double total = 0;
        Array.Clear(rowLargest);
        for (int column = 0; column < size; column++)
        {
            double columnFactor = columnFactors[column], columnLargest = 0;
            for (int p = start[column], end = start[column + 1]; p < end; p++)
            {
                int row = rows[p];
                double magnitude = Math.Abs(values[p]) * columnFactor;
                total += magnitude;
                rowLargest[row] = double.MaxNative(rowLargest[row], magnitude);
                columnLargest = double.MaxNative(columnLargest, magnitude * factors[row]);
            }
            if (rescaleColumns)
                columnFactors[column] /= Math.Sqrt(columnLargest);
        }
        return double.IsFinite(total);
    }
}
