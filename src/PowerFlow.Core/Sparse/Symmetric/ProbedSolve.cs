using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static PowerFlow.Core.Sparse.Symmetric.BlockKernels;
using Lane = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Sparse.Symmetric;

/// <summary>
/// A solve of A x = b that is held halfway, where for a few sparse vectors p it is cheap to read p' x, to add a multiple of p to b, and
/// to find p' inv(A) q. The forward solve of such a probe touches only one path of the elimination tree (Tinney, Brandwajn and Chan, 1985).
/// </summary>
internal sealed class ProbedSolve
{
    private const int Width = BlockOrdering.Width;

    private readonly BlockLdl factor;
    private readonly int[] parent;
    private readonly int[] depth;
    private readonly int longest;

    // For each probe: the columns of its path from the root down, and its forward solve there.
    private readonly int[] lengths;
    private readonly int[] paths;
    private readonly Lane[] images;
    private readonly Lane[] scaled;
    private readonly double[] halfway;
    private readonly double[] zeros;

    public ProbedSolve(BlockLdl factor, int mostProbes)
    {
        this.factor = factor;
        var fill = factor.Pattern.Fill;
        (parent, depth) = (new int[fill.Columns], new int[fill.Columns]);
        for (int j = fill.Columns - 1; j >= 0; j--)
        {
            parent[j] = fill.ColumnStart[j + 1] - fill.ColumnStart[j] > 1 ? fill.Row[fill.ColumnStart[j] + 1] : -1;
            depth[j] = parent[j] < 0 ? 0 : depth[parent[j]] + 1;
            longest = Math.Max(longest, depth[j] + 1);
        }

        (lengths, paths) = (new int[mostProbes], new int[mostProbes * longest]);
        (images, scaled) = (new Lane[paths.Length], new Lane[longest]);
        (halfway, zeros) = (new double[fill.Columns * Width], new double[fill.Columns * Width]);
    }

    /// <summary>Takes b, with the factors as they are now. Probes of earlier factors have to be set again.</summary>
    public void Begin(ReadOnlySpan<double> b) => factor.SolveForward(b, halfway);

    /// <summary>Sets a probe, and finds its p' inv(A) q with itself and with each probe q before it.</summary>
    /// <param name="probe">Its number.</param>
    /// <param name="unknowns">Where it is not zero. A must join each of these to each other, which puts them on one path.</param>
    /// <param name="weights">Its entries there.</param>
    /// <param name="couplings">Takes the products, by the number of q.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int probe, ReadOnlySpan<int> unknowns, ReadOnlySpan<double> weights, Span<double> couplings)
    {
        int lowest = -1;
        for (int k = 0; k < unknowns.Length; k++)
        {
            int position = factor.Pattern.Position[unknowns[k]];
            zeros[position] += weights[k];
            lowest = k == 0 ? position / Width : Math.Min(lowest, position / Width);
        }

        lengths[probe] = lowest < 0 ? 0 : depth[lowest] + 1;
        Span<int> path = Path(probe);
        for (int j = lowest; j >= 0; j = parent[j])
            path[depth[j]] = j;
        factor.SolveForwardAlong(path, zeros);

        Span<Lane> image = Image(probe), solved = MemoryMarshal.Cast<double, Lane>(zeros.AsSpan());
        var inverse = MemoryMarshal.Cast<double, Lane>(factor.InversePivots);
        for (int k = 0; k < path.Length; k++)
            (image[k], scaled[k], solved[path[k]]) = (solved[path[k]], solved[path[k]] * inverse[path[k]], Lane.Zero);
        for (int other = 0; other <= probe; other++)
            couplings[other] = Dot(Image(other)[..path.CommonPrefixLength(Path(other))], scaled);
    }

    /// <summary>Returns p' x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Read(int probe)
    {
        Span<int> path = Path(probe);
        Span<Lane> image = Image(probe), half = MemoryMarshal.Cast<double, Lane>(halfway.AsSpan());
        var inverse = MemoryMarshal.Cast<double, Lane>(factor.InversePivots);
        Lane sum = Lane.Zero;
        for (int k = 0; k < path.Length; k++)
            sum = Add(sum, image[k] * inverse[path[k]], half[path[k]]);
        return Vector256.Sum(sum);
    }

    /// <summary>Adds a multiple of p to b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Push(int probe, double amount)
    {
        Span<int> path = Path(probe);
        Span<Lane> image = Image(probe), half = MemoryMarshal.Cast<double, Lane>(halfway.AsSpan());
        for (int k = 0; k < path.Length; k++)
            half[path[k]] += amount * image[k];
    }

    /// <summary>Writes x for b as it now stands. More pushes may follow.</summary>
    public void Finish(Span<double> x) => factor.SolveBackward(halfway, x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<Lane> left, ReadOnlySpan<Lane> right)
    {
        Lane sum = Lane.Zero;
        for (int k = 0; k < left.Length; k++)
            sum = Add(sum, left[k], right[k]);
        return Vector256.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Path(int probe) => paths.AsSpan(probe * longest, lengths[probe]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lane> Image(int probe) => images.AsSpan(probe * longest, lengths[probe]);
}
