using System.Collections.Immutable;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Voltages that drive little current through taps and phase shifters, where a flat start drives a great deal. The angles, and the
/// logarithms of the magnitudes, each minimise <c>sum |y| (z_from - z_to - offset)^2 + sum anchor (z - z_wanted)^2</c>, the offset being a
/// branch's shift or the logarithm of its tap. Both are weighted Laplacian systems of one pattern.
/// </summary>
internal sealed class SmoothStart
{
    // Strong enough to pin a reference against any branch; and weak enough for a magnitude to give way to nearly any.
    private const double Pinned = 1e10;
    private const double Loose = 10;

    private readonly Network network;
    private readonly ImmutableArray<Branch> branches;
    private readonly SparseLu lu = new();
    private readonly SparseMatrix laplacian;
    private readonly double[] weights;
    private readonly double[] degrees;

    private SmoothStart(Network network)
    {
        (this.network, branches) = (network, PhaseShifts.Unwound(network));
        var topology = network.Topology;
        int n = network.Buses.Length;
        (weights, degrees) = (new double[network.Branches.Length], new double[n]);

        // Each column begins with its diagonal and is filled from its end.
        var start = new int[n + 1];
        for (int k = 0; k < weights.Length; k++)
        {
            start[topology.BranchFrom[k] + 1]++;
            start[topology.BranchTo[k] + 1]++;
        }
        foreach (var (from, to) in topology.DeviceTies)
            (start[from + 1], start[to + 1]) = (start[from + 1] + 1, start[to + 1] + 1);
        for (int bus = 0; bus < n; bus++)
            start[bus + 1] += start[bus] + 1;
        laplacian = new SparseMatrix(n, start, new int[start[n]], new double[start[n]]);
        int[] end = start[1..];
        for (int k = 0; k < weights.Length; k++)
        {
            var branch = branches[k];
            weights[k] = topology.BranchLive[k] ? 1 / branch.ImpedancePu : 0;
            Add(topology.BranchFrom[k], topology.BranchTo[k], weights[k]);
            Add(topology.BranchTo[k], topology.BranchFrom[k], weights[k]);
        }
        foreach (var (from, to) in topology.DeviceTies)
        {
            Add(from, to, Loose);
            Add(to, from, Loose);
        }

        void Add(int column, int row, double weight)
        {
            int slot = --end[column];
            (laplacian.RowIndex[slot], laplacian.Values[slot]) = (row, -weight);
            degrees[column] += weight;
        }
    }

    /// <summary>
    /// Magnitudes are drawn towards the middle of their limits. Loads and outputs play no part, so a study's points share it.
    /// </summary>
    public static StartingVoltages Of(Network network)
    {
        var (buses, topology, smooth) = (network.Buses, network.Topology, new SmoothStart(network));
        double[] logarithms = smooth.Minimize(
            branch => Math.Log(branch.TapRatio),
            bus => (Loose, buses[bus] is { VMinPu: > 0, VMaxPu: > 0 and < 2 } b ? Math.Log((b.VMinPu + b.VMaxPu) / 2) : 0));
        double[] angles = smooth.Minimize(
            branch => double.DegreesToRadians(branch.ShiftDeg),
            bus => (topology.IsAngleReference[bus] || !topology.BusLive[bus] ? Pinned : 0, double.DegreesToRadians(buses[bus].VaDeg)));
        return new StartingVoltages(Array.ConvertAll(logarithms, Math.Exp), angles);
    }

    private double[] Minimize(Func<Branch, double> offset, Func<int, (double Weight, double Wanted)> anchor)
    {
        var z = new double[laplacian.Size];
        for (int bus = 0; bus < z.Length; bus++)
        {
            var (weight, wanted) = anchor(bus);
            int diagonal = laplacian.ColumnStart[bus];
            (laplacian.RowIndex[diagonal], laplacian.Values[diagonal]) = (bus, degrees[bus] + weight);
            z[bus] = weight * wanted;
        }
        for (int k = 0; k < weights.Length; k++)
        {
            double pull = weights[k] * offset(branches[k]);
            z[network.Topology.BranchFrom[k]] += pull;
            z[network.Topology.BranchTo[k]] -= pull;
        }

        // Impedances many orders apart can make the matrix singular in practice. It is only a guess, so zero will do.
        if (lu.Refactor(laplacian) || lu.Factor(laplacian))
            lu.Solve(z);
        else
            Array.Clear(z);
        return z;
    }
}
