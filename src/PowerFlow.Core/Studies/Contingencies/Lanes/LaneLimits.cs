using System.Runtime.CompilerServices;
using PowerFlow.Core.Results;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>The values that a grid's elements may have, as <see cref="LimitCheck"/> sees them, in flat lists. Immutable.</summary>
internal sealed class LaneLimits
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneLimits(LaneGrid grid)
    {
        var (network, topology, angles) = (grid.Network, grid.Network.Topology, grid.Intact.Va);
        for (int k = 0; k < network.Buses.Length && !grid.Settings.IsLinear; k++)
        {
            if (topology.BusLive[k])
                Buses.Add((k, LimitCheck.Tolerated(network, Limited.Voltage, k)));
        }
        for (int k = 0; k < network.Branches.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            var (branch, from, to) = (network.Branches[k], topology.BranchFrom[k], topology.BranchTo[k]);
            if (branch.RatingMva is > 0 and < double.PositiveInfinity)
            {
                double most = LimitCheck.Tolerated(network, Limited.Flow, k).Max / network.BaseMva;
                double scale = network.BaseMva / branch.RatingMva;
                Rated.Add(k);
                Ratings.Add((scale * scale, most * most));
            }

            // Beyond a quarter turn a solution is in doubt, unless it is linear.
            double intact = double.RadiansToDegrees(angles[from] - angles[to]);
            double centre = intact - Math.IEEERemainder(intact - branch.ShiftDeg, 360);
            double wide = grid.Settings.IsLinear ? double.PositiveInfinity : 90;
            var (min, max) = LimitCheck.Tolerated(network, Limited.Angle, k);
            Angles.Add(new(k, from, to, intact, Math.Max(min, centre - wide), Math.Min(max, centre + wide), centre));
        }
        foreach (var source in grid.Supply.Sources)
        {
            bool hasCurve = source.Reactive == Limited.GeneratorQ && network.Generators[source.Position].Capability is not null;
            var open = (double.NegativeInfinity, double.PositiveInfinity);
            Sources.Add((
                source.Active is { } active ? LimitCheck.Tolerated(network, active, source.Position) : open,
                grid.Settings.IsLinear ? open : LimitCheck.Tolerated(network, source.Reactive, source.Position),
                hasCurve && !grid.Settings.IsLinear));
        }
    }

    public List<(int Bus, (double Min, double Max) Pu)> Buses { get; } = [];

    /// <summary>The branches that have a rating.</summary>
    public List<int> Rated { get; } = [];

    /// <summary>For the square of each one's flow in p.u., what turns it into that of its loading, and its limit.</summary>
    public List<(double Scale, double Most)> Ratings { get; } = [];

    public List<AngleRange> Angles { get; } = [];

    public List<((double Min, double Max) Mw, (double Min, double Max) Mvar, bool HasCurve)> Sources { get; } = [];

    /// <summary>The angle across a branch, in degrees: before the outage, the range that needs no closer look, and at no load.</summary>
    internal readonly record struct AngleRange(int Branch, int From, int To, double Intact, double Min, double Max, double Centre);
}
