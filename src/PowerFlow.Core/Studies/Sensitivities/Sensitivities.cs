using MathNet.Numerics.LinearAlgebra;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Sparse;
using PowerFlow.Core.Studies.Outages;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// How the flows of the linear model follow injections (PTDF) and outages of branches (LODF), in MW per MW. It holds one factorisation,
/// and each row or column costs one solve. Safe to share between threads.
/// </summary>
/// <remarks>
/// A flow counts from a branch's from bus to its to bus. Entries follow <see cref="Network.Branches"/> and <see cref="Network.Buses"/>, and
/// those of elements that are out of service are 0. Transfers and devices keep their powers.
/// </remarks>
public sealed class Sensitivities
{
    private const long MostEntries = 1 << 27;

    private readonly Topology topology;
    private readonly double[] susceptances;
    private readonly bool[] isPinned;
    private readonly SparseLu lu = new();
    private readonly Lock solving = new();
    private readonly Bridges bridges;
    private readonly Lazy<double[]> detours;

    // By bus, its share of its island's mismatch; all 0 in an island that leaves it to the buses that are pinned.
    private readonly double[] shares;

    internal Sensitivities(Network network, bool distributed, int? slackBus)
    {
        StudyRules.CheckForLoadFlow(network, linear: true);
        if (network.DeviceJoins.Length > 0)
            throw new InputException(network.Name, "a device carries AC power between buses, and distribution factors know branches only");
        (Network, topology, bridges, detours) = (network, network.Topology, new(network.Topology), new(Detours));
        susceptances = [.. network.Branches.Select((branch, k) => topology.BranchLive[k] ? LinearBranch.Of(branch).Susceptance : 0)];
        (isPinned, shares) = (new SlackBuses(network).IsReference, new double[network.Buses.Length]);
        foreach (var (_, units) in distributed ? DistributedSlack.Shares(network) : [])
            Share(units.Select(unit => (topology.GeneratorBus[unit.Generator], unit.Share)));
        if (slackBus is int id)
            Share([(LiveBus(id), 1)]);
        if (!lu.Factor(SusceptanceMatrix()))
            throw new InputException(network.Name, "its reactances cancel, so the linear model has no solution");
    }

    /// <summary>The network.</summary>
    public Network Network { get; }

    /// <summary>For each branch and each bus, the flow that 1 MW adds when it is fed in there and taken out by the slack.</summary>
    /// <exception cref="InputException">It would take more than 1 GB. Use <see cref="PtdfRow"/>.</exception>
    public Matrix<double> Ptdf() => Whole(Network.Buses.Length, bus => topology.BusLive[bus] ? Injected(bus) : null);

    /// <summary>The row of <see cref="Ptdf"/> for the branch in a 1-based row, with an entry for each bus.</summary>
    /// <exception cref="InputException">There is no such branch.</exception>
    public Vector<double> PtdfRow(int branch)
    {
        int k = Position(branch);
        double[] row = Across(k, susceptances[k]);
        foreach (var island in topology.Islands)
        {
            double taken = island.Buses.Sum(bus => shares[bus] * row[bus]);
            foreach (int bus in island.Buses)
                row[bus] -= taken;
        }
        return Vector<double>.Build.Dense(row);
    }

    /// <summary>The column of <see cref="Ptdf"/> for the bus with this number, with an entry for each branch.</summary>
    /// <exception cref="InputException">There is no such bus in service.</exception>
    public Vector<double> PtdfColumn(int bus) => Vector<double>.Build.Dense(Injected(LiveBus(bus)));

    /// <summary>
    /// For each branch, the part that it takes over of the flow of the column's branch when that one is lost. The diagonal is -1. The
    /// column of a branch whose loss splits the grid is NaN.
    /// </summary>
    /// <exception cref="InputException">It would take more than 1 GB. Use <see cref="LodfRow"/> or <see cref="LodfColumn"/>.</exception>
    public Matrix<double> Lodf() => Whole(susceptances.Length, Diverted);

    /// <summary>The row of <see cref="Lodf"/> for the branch in a 1-based row. The first costs a solve for every branch.</summary>
    /// <exception cref="InputException">There is no such branch.</exception>
    public Vector<double> LodfRow(int branch)
    {
        int watched = Position(branch);
        double[] angles = Across(watched, susceptances[watched]), parts = detours.Value;
        return Vector<double>.Build.Dense(parts.Length, lost =>
            !topology.BranchLive[lost] ? 0 : lost == watched && !Splits(lost) ? -1 : Drop(angles, lost) / parts[lost]);
    }

    /// <summary>The column of <see cref="Lodf"/> for the loss of the branch in a 1-based row.</summary>
    /// <exception cref="InputException">There is no such branch.</exception>
    public Vector<double> LodfColumn(int branch) => Vector<double>.Build.Dense(Diverted(Position(branch)));

    private void Share(IEnumerable<(int Bus, double Share)> takers)
    {
        var island = topology.Islands[topology.IslandOf[takers.First().Bus]];
        foreach (int bus in island.Buses)
            (isPinned[bus], shares[bus]) = (bus == island.Reference, 0);
        foreach (var (bus, share) in takers)
            shares[bus] += share;
    }

    private bool IsFree(int bus) => topology.BusLive[bus] && !isPinned[bus];

    private bool Splits(int branch) => !bridges.Behind(branch).IsEmpty;

    private int LiveBus(int id) => Network.HasBus(id) && topology.BusLive[Network.PositionOf(id)]
        ? Network.PositionOf(id)
        : throw new InputException(Network.Name, Invariant($"there is no bus {id} in service"));

    private int Position(int row) => row >= 1 && row <= susceptances.Length
        ? row - 1
        : throw new InputException(Network.Name, Invariant($"there is no branch {row}; they run from 1 to {susceptances.Length}"));

    private SparseMatrix SusceptanceMatrix()
    {
        List<(int, int, double)> entries = [.. Enumerable.Range(0, shares.Length).Select(bus => (bus, bus, IsFree(bus) ? 0 : 1.0))];
        for (int k = 0; k < susceptances.Length; k++)
        {
            var (from, to, b) = (topology.BranchFrom[k], topology.BranchTo[k], susceptances[k]);
            (int Row, int Column, double)[] terms = [(from, from, b), (from, to, -b), (to, from, -b), (to, to, b)];
            entries.AddRange(terms.Where(term => b != 0 && IsFree(term.Row) && IsFree(term.Column)));
        }
        return SparseMatrix.Of(shares.Length, entries);
    }

    /// <summary>Turns injections into angles.</summary>
    private double[] Solve(double[] injections)
    {
        for (int bus = 0; bus < injections.Length; bus++)
            injections[bus] = IsFree(bus) ? injections[bus] : 0;
        lock (solving)
            lu.Solve(injections);
        return injections;
    }

    /// <summary>The angles when some power is fed in at a branch's from bus and taken out at its to bus.</summary>
    private double[] Across(int branch, double power)
    {
        double[] injections = new double[shares.Length];
        injections[topology.BranchFrom[branch]] += power;
        injections[topology.BranchTo[branch]] -= power;
        return Solve(injections);
    }

    private double Drop(double[] angles, int branch) => angles[topology.BranchFrom[branch]] - angles[topology.BranchTo[branch]];

    private double[] Flows(double[] angles, double factor)
    {
        double[] flows = new double[susceptances.Length];
        for (int k = 0; k < flows.Length; k++)
            flows[k] = factor * susceptances[k] * Drop(angles, k);
        return flows;
    }

    private double[] Injected(int at)
    {
        double[] injections = new double[shares.Length];
        foreach (int bus in topology.Islands[topology.IslandOf[at]].Buses)
            injections[bus] = (bus == at ? 1 : 0) - shares[bus];
        return Flows(Solve(injections), 1);
    }

    private double[] Diverted(int lost)
    {
        if (!topology.BranchLive[lost])
            return new double[susceptances.Length];
        double[] angles = Across(lost, 1), flows = Flows(angles, 1 / Detour(lost, angles));
        flows[lost] = Splits(lost) ? double.NaN : -1;
        return flows;
    }

    /// <summary>The part of a transfer between a branch's ends that takes other ways.</summary>
    private double Detour(int branch, double[] angles) => Splits(branch) ? double.NaN : 1 - (susceptances[branch] * Drop(angles, branch));

    private double[] Detours() => [.. susceptances.Select((_, k) => Splits(k) ? double.NaN : Detour(k, Across(k, 1)))];

    private Matrix<double> Whole(int columns, Func<int, double[]?> column)
    {
        int rows = susceptances.Length;
        if ((long)rows * columns > MostEntries)
            throw new InputException(Network.Name, Invariant($"a matrix of {rows} by {columns} takes more than 1 GB; ask for its rows"));
        double[] entries = new double[rows * columns];
        for (int k = 0; k < columns; k++)
            column(k)?.CopyTo(entries, k * rows);
        return Matrix<double>.Build.Dense(rows, columns, entries);
    }
}
