using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Paired;

/// <summary>Makes the factors of A solve for <c>A + E C E'</c>, where E picks a few nodes and C is dense. One thread at a time.</summary>
/// <remarks>
/// With <c>W = (L D)^-1 E</c>, <c>T = E' U^-1</c> and <c>y = (L D)^-1 b</c>, Woodbury's identity gives
/// <c>x = U^-1 (y - W (I + C T W)^-1 C T y)</c>. W and T are nearly empty, so the correction between the two halves of a solve costs
/// next to nothing.
/// </remarks>
/// <param name="factors">Those of A.</param>
/// <param name="work">See <see cref="LaneFactors.Trace"/>.</param>
internal sealed class LowRankUpdate(LaneFactors factors, (Quad Column, Quad Row)[] work)
{
    private const int MostNodes = 32;

    private readonly List<int> nodes = [];
    private readonly List<int> pathStart = [0];
    private readonly List<(int Node, Quad Column, Quad Row)> paths = [];
    private readonly List<(int Row, int Column, Quad Block)> changes = [];

    // By rows: I + C T W beside C, until elimination leaves the gain (I + C T W)^-1 C in the right half.
    private double[] system = [];

    public void Clear()
    {
        nodes.Clear();
        paths.Clear();
        changes.Clear();
        CollectionsMarshal.SetCount(pathStart, 1);
    }

    /// <summary>Adds a block to the matrix.</summary>
    public void Add(int row, int column, Quad block) => changes.Add((IndexOf(row), IndexOf(column), block));

    /// <summary>Takes in the changes so far. False if they are too many, or turn the sign of the determinant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Prepare()
    {
        int size = 2 * nodes.Count, width = 2 * size;
        if (nodes.Count > MostNodes)
            return false;
        for (int k = pathStart.Count - 1; k < nodes.Count; k++)
        {
            factors.Trace(nodes[k], paths, work);
            pathStart.Add(paths.Count);
        }
        if (system.Length < size * width)
            system = new double[size * width];
        Array.Clear(system, 0, size * width);
        foreach (ref var change in CollectionsMarshal.AsSpan(changes))
        {
            AddBlock(change.Row, nodes.Count + change.Column, change.Block);
            for (int k = 0; k < nodes.Count; k++)
                AddBlock(change.Row, k, BlockTerms.Product(change.Block, Inverse(change.Column, k)));
        }
        for (int k = 0; k < size; k++)
            system[(k * width) + k]++;
        return Eliminate(size);
    }

    /// <summary>Corrects one lane between <see cref="LaneFactors.Forward"/> and <see cref="LaneFactors.Backward"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correct(LaneVector y, int lane)
    {
        int size = 2 * nodes.Count;
        Span<double> seen = stackalloc double[size];
        for (int k = 0; k < nodes.Count; k++)
        {
            Quad sum = Quad.Zero;
            foreach (ref var step in Path(k))
                sum += step.Row * Vector256.Create(Vector128.Create(y.First(step.Node, lane), y.Second(step.Node, lane)));
            (seen[2 * k], seen[(2 * k) + 1]) = (sum[0] + sum[1], sum[2] + sum[3]);
        }
        for (int k = 0; k < nodes.Count; k++)
        {
            double first = 0, second = 0;
            for (int j = 0, at = ((4 * k) + 1) * size; j < size; j++, at++)
                (first, second) = (first + (system[at] * seen[j]), second + (system[at + (2 * size)] * seen[j]));
            Quad amount = Vector256.Create(first, second, first, second);
            foreach (ref var step in Path(k))
            {
                Quad terms = step.Column * amount;
                y.First(step.Node, lane) -= terms[0] + terms[1];
                y.Second(step.Node, lane) -= terms[2] + terms[3];
            }
        }
    }

    private int IndexOf(int node)
    {
        if (!nodes.Contains(node))
            nodes.Add(node);
        return nodes.IndexOf(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<(int Node, Quad Column, Quad Row)> Path(int k) => CollectionsMarshal.AsSpan(paths)[pathStart[k]..pathStart[k + 1]];

    /// <summary>A block of the inverse of A. Two ways to the root stay together once they have met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Quad Inverse(int row, int column)
    {
        Span<(int Node, Quad Column, Quad Row)> left = Path(row), right = Path(column);
        Quad sum = Quad.Zero;
        for (int i = left.Length - 1, j = right.Length - 1; i >= 0 && j >= 0 && left[i].Node == right[j].Node; i--, j--)
            sum += BlockTerms.Product(left[i].Row, right[j].Column);
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddBlock(int row, int column, Quad block)
    {
        int width = 4 * nodes.Count, at = 2 * ((row * width) + column);
        system[at] += block[0];
        system[at + 1] += block[1];
        system[at + width] += block[2];
        system[at + width + 1] += block[3];
    }

    /// <summary>Gauss-Jordan elimination with exchanges of rows. Returns whether the determinant is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Eliminate(int size)
    {
        int width = 2 * size;
        bool isPositive = true;
        for (int k = 0; k < size; k++)
        {
            int best = k;
            for (int row = k + 1; row < size; row++)
                best = Math.Abs(system[(row * width) + k]) > Math.Abs(system[(best * width) + k]) ? row : best;
            double pivot = system[(best * width) + k], inverse = 1 / pivot;
            if (!double.IsFinite(inverse))
                return false;
            isPositive ^= (best != k) ^ (pivot < 0);
            Span<double> own = system.AsSpan((k * width) + k, width - k), chosen = system.AsSpan((best * width) + k, width - k);
            for (int j = 0; j < own.Length; j++)
                (chosen[j], own[j]) = (own[j], chosen[j] * inverse);
            for (int row = 0; row < size; row++)
            {
                var other = system.AsSpan((row * width) + k, own.Length);
                double multiplier = row == k ? 0 : other[0];
                for (int j = 0; multiplier != 0 && j < own.Length; j++)
                    other[j] -= multiplier * own[j];
            }
        }
        return isPositive;
    }
}
