using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Sparse.Paired;
using PowerFlow.Core.Studies.LoadFlows;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>An intact grid's equations and the factors of their Jacobian, on which its outages are solved. Immutable.</summary>
/// <remarks>
/// In the factors, a voltage or an angle is held by a steep droop and not by leaving its equation out. Then letting go of it, holding it
/// from afar and pinning a part that is cut off are all changes of low rank, as the loss of a branch is. The iteration itself holds them
/// exactly.
/// </remarks>
internal sealed class LaneGrid
{
    // A droop's slope over that of its bus. The error that it leaves in a step is the inverse, and undoing it cancels as many digits.
    private const double Steepness = 1e5;

    // As in Newton's method: what rounding leaves of a balance, by the size of its terms.
    private const double Rounding = 4e-15;
    private const double LoosestTolerancePu = 1e-6;

    private readonly double[] stiffness;

    private LaneGrid(PreparedLoadFlow flow, LoadFlow settings, StartingVoltages intact)
    {
        (Settings, Intact, Supply, stiffness) = (settings, intact, new SupplyPlan(flow.Point), new double[intact.Vm.Length]);
        Equations = settings.IsLinear
            ? new LinearLanes(Network, intact, Supply.Scheduled)
            : new PolarLanes(Network, intact, Supply.Scheduled);
        Factors = LaneFactors.Of(stiffness.Length, Jacobian())!;
        TolerancePu = Math.Max(settings.TolerancePu, Math.Min(Rounding * stiffness.Max(), LoosestTolerancePu));
        Limits = new LaneLimits(this);
    }

    public LoadFlow Settings { get; }

    public Network Network => Settings.Network;

    public StartingVoltages Intact { get; }

    public SupplyPlan Supply { get; }

    public LaneEquations Equations { get; }

    public LaneFactors Factors { get; }

    public LaneLimits Limits { get; }

    public double TolerancePu { get; }

    /// <summary>Null if the power flow has equations or controls that the lanes do not, or a solution that is in doubt.</summary>
    public static LaneGrid? Of(PreparedLoadFlow flow, LoadFlow settings, StartingVoltages intact)
    {
        var network = flow.Point.Network;
        bool isCovered = network.Devices.IsEmpty && flow.Loops is [ReactiveLimitLoop] && (settings.IsLinear
            ? flow.Point.Branches.All.SequenceEqual(network.Branches)
            : !network.Buses.Any(bus => bus.HasExponentialLoad) && Operability.Doubt(flow.Point, flow.Newton) is null);
        var grid = isCovered ? new LaneGrid(flow, settings, intact) : null;
        return grid?.Factors is not null && new LaneSolver(grid).HoldsIntact() ? grid : null;
    }

    /// <summary>The block that holds a bus's angle, its magnitude, or both.</summary>
    public Quad Pin(int bus, double angle, double magnitude) => Vector256.Create(angle, 0, 0, magnitude) * (Steepness * stiffness[bus]);

    /// <summary>The block by which a plant holds its voltage, in the row of its own bus and the column of the regulated one.</summary>
    public Quad Droop(SupplyPlan.Holder holder)
    {
        var (bus, _, start, end) = Supply.Regulated[holder.Voltage];
        return Pin(bus, 0, end - start > 1 ? holder.Share : 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BlockTerms Jacobian()
    {
        var topology = Network.Topology;
        var matrix = new BlockTerms(stiffness.Length + (2 * topology.BranchLive.AsSpan().Count(true)) + Supply.Holders.Count);
        var (places, blocks, next) = (matrix.Places, matrix.Blocks, stiffness.Length);
        for (int bus = 0; bus < stiffness.Length; bus++)
        {
            (places[bus], stiffness[bus]) = ((bus, bus), 1);
            blocks[bus] = topology.BusLive[bus] ? Equations.Slopes(bus) : Pin(bus, 1, 1);
        }
        for (int end = 0; end < 2 * topology.BranchLive.Length; end++)
        {
            var (k, atFrom) = (end / 2, end % 2 == 0);
            if (!topology.BranchLive[k])
                continue;
            int near = atFrom ? topology.BranchFrom[k] : topology.BranchTo[k];
            var (own, far) = Equations.Slopes(k, atFrom);
            blocks[near] += own;
            stiffness[near] += Math.Abs(own[0]) + Math.Abs(own[2]);
            (places[next], blocks[next++]) = ((near, topology.BranchFrom[k] + topology.BranchTo[k] - near), far);
        }
        foreach (int bus in Supply.References)
            blocks[bus] += Pin(bus, 1, 0);
        foreach (var holder in Supply.Holders)
        {
            places[next] = (holder.Plant.Bus, Supply.Regulated[holder.Voltage].Bus);
            blocks[next++] = holder.Side == 0 ? Droop(holder) : Quad.Zero;
        }
        return matrix;
    }
}
