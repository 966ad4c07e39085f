using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Sparse.Paired;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>What the sources supply in each lane: the slack, and the reactive power for the voltages. One thread at a time.</summary>
/// <remarks>
/// Neither is an unknown. Sources that share a duty supply together what their buses lack together, so the mismatches that are left say
/// how far each is from its share.
/// </remarks>
internal sealed class LaneSupply
{
    // That of a Control, so that a plant switches where it would in a power flow of its own.
    private const double Tolerance = 1e-7;
    private const double LeastShare = 1e-9;

    private readonly LaneGrid grid;
    private readonly SupplyPlan plan;
    private readonly LaneVector state;
    private readonly LowRankUpdate[] updates;
    private readonly PlantLanes[] intact;
    private readonly PlantLanes[] plants;

    // By source, a bit for each lane that has lost it; by slack, the shares that are left and the mismatch for a share of 1.
    private readonly int[] lost;
    private readonly (Quad Shares, Quad Level)[] slacks;
    private readonly List<Plant.Member> running = [];
    private readonly Affine[] parts;

    public LaneSupply(LaneGrid grid, LaneVector state, LowRankUpdate[] updates)
    {
        (this.grid, plan, this.state, this.updates) = (grid, grid.Supply, state, updates);
        (lost, slacks, parts) = (new int[plan.Sources.Count], new (Quad, Quad)[plan.Slacks.Count], new Affine[plan.Sources.Count]);
        plants = new PlantLanes[plan.Holders.Count];
        foreach (var (k, holder) in plan.Holders.Index())
        {
            plants[k] = new() { Bus = holder.Plant.Bus, Min = Vector256.Create(holder.Min), Max = Vector256.Create(holder.Max) };
            plants[k].Side = Vector256.Create((double)holder.Side);
        }
        for (int voltage = 0; voltage < plan.Regulated.Count; voltage++)
        {
            for (int lane = 0; lane < LaneVector.Lanes; lane++)
                Apportion(voltage, lane);
        }
        intact = [.. plants];
    }

    /// <summary>Brings every lane back to the intact grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset()
    {
        intact.CopyTo(plants, 0);
        Array.Clear(lost);
        for (int k = 0; k < slacks.Length; k++)
        {
            slacks[k].Shares = Quad.Zero;
            foreach (int source in plan.Slacks[k].Takers)
                slacks[k].Shares += Vector256.Create(plan.Sources[source].Share);
        }
    }

    /// <summary>Takes an outage's sources out of a lane. False if that leaves nobody to take a slack.</summary>
    public bool Lose(LaneOutage outage, int lane)
    {
        foreach (int k in outage.Sources)
        {
            var source = plan.Sources[k];
            lost[k] |= 1 << lane;
            if (source.Slack >= 0 && (At(ref slacks[source.Slack].Shares, lane) -= source.Share) < LeastShare)
                return false;
            if (source.Holder < 0)
                continue;
            var holder = plan.Holders[source.Holder];
            ref var plant = ref plants[source.Holder];
            var (min, max) = (0.0, 0.0);
            foreach (var unit in Running(holder, lane))
                (min, max) = (min + unit.Min, max + unit.Max);
            if (running.Count == 0 || grid.Settings.ReactiveLimits)
                (At(ref plant.Min, lane), At(ref plant.Max, lane)) = (min, max);

            // A plant that is gone is one that stands at a limit of zero. What is cut off may go on holding its own part.
            if (running.Count == 0 && plant.Side[lane] == 0)
                Move(source.Holder, lane, 1, changesFactors: !outage.Cuts(plan.Regulated[holder.Voltage].Bus));
            Apportion(holder.Voltage, lane);
        }
        return true;
    }

    /// <summary>Turns what the buses lack into their mismatches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cover(LaneVector lacking)
    {
        var buses = lacking.Nodes;
        for (int k = 0; k < slacks.Length; k++)
        {
            Quad sum = Quad.Zero;
            foreach (int bus in plan.Slacks[k].Buses)
                sum += buses[bus].First;
            Quad level = slacks[k].Level = sum / slacks[k].Shares;
            foreach (int taker in plan.Slacks[k].Takers)
                buses[plan.Sources[taker].Bus].First -= Vector256.AndNot(level * plan.Sources[taker].Share, LaneSolver.Mask(lost[taker]));
        }
        foreach (var (_, _, start, end) in CollectionsMarshal.AsSpan(plan.Regulated))
        {
            Quad sum = Quad.Zero;
            var holders = plants.AsSpan(start, end - start);
            foreach (ref var plant in holders)
                sum += buses[plant.Bus].Second & Vector256.Equals(plant.Side, Quad.Zero);
            foreach (ref var plant in holders)
                buses[plant.Bus].Second -= plant.Output = plant.Fixed + (plant.Fraction * sum);
        }
    }

    /// <summary>Takes out of a step what would move a reference angle or a voltage that is held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hold(LaneVector step)
    {
        var buses = step.Nodes;
        foreach (int bus in plan.References)
            buses[bus].First = Quad.Zero;
        foreach (var (bus, _, start, end) in CollectionsMarshal.AsSpan(plan.Regulated))
        {
            for (int k = start; k < end; k++)
                buses[bus].Second &= Vector256.Equals(plants[k].Fraction, Quad.Zero);
        }
    }

    /// <summary>
    /// At a solution, lets plants stop at their limits and leave them. Returns whether any did, or null if plants that share a voltage
    /// would stand at opposite limits with none to hold it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool? Switch(int lane)
    {
        bool any = false;
        for (int voltage = 0; voltage < plan.Regulated.Count; voltage++)
        {
            var (bus, target, start, end) = plan.Regulated[voltage];
            double level = Level(voltage, lane, state.Second(bus, lane) - target);
            bool moved = false;
            for (int k = start; k < end; k++)
            {
                ref var plant = ref plants[k];
                double side = At(ref plant.Side, lane), min = At(ref plant.Min, lane), max = At(ref plant.Max, lane);
                double wanted = side == 0 ? At(ref plant.Output, lane) : level * plan.Holders[k].Share;
                int next = side == 0 ? wanted > max + Tolerance ? 1 : wanted < min - Tolerance ? -1 : 0
                    : min < max && side * (At(ref plant.Fixed, lane) - wanted) > Tolerance ? 0 : (int)side;
                if (next != side)
                    Move(k, lane, next, changesFactors: moved = true);
            }
            if (!moved)
                continue;
            any = true;
            if (Apportion(voltage, lane))
                state.Second(bus, lane) = target;
            else if (plants[start..end].Where(plant => plant.Min[lane] < plant.Max[lane]).DistinctBy(plant => plant.Side[lane]).Count() > 1)
                return null;
        }
        return any;
    }

    /// <summary>The reactive power of a plant.</summary>
    public double Output(int holder, int lane) => At(ref plants[holder].Output, lane);

    /// <summary>Each source's output, in p.u.; NaN for one that is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Span<(Quad P, Quad Q)> outputs)
    {
        for (int k = 0; k < lost.Length; k++)
        {
            var source = plan.Sources[k];
            Quad gone = LaneSolver.Mask(lost[k]), moved = source.Slack < 0 ? Quad.Zero : slacks[source.Slack].Level * source.Share;
            outputs[k].P = (Vector256.Create(source.Scheduled.Real) + moved) | gone;
            outputs[k].Q = (source.Holder < 0 ? Vector256.Create(source.Scheduled.Imaginary) : plants[source.Holder].Output) | gone;
        }
        for (int k = 0; k < plants.Length; k++)
        {
            var holder = plan.Holders[k];
            for (int lane = 0; holder.Units.Length > 1 && lane < LaneVector.Lanes; lane++)
            {
                var (total, next) = (Output(k, lane), 0);
                Plant.Split(total, Running(holder, lane), parts);
                foreach (int member in holder.Members)
                {
                    if ((lost[member] & (1 << lane)) == 0)
                        At(ref outputs[member].Q, lane) = parts[next].Offset + (parts[next++].Slope * total);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double At(ref Quad lanes, int lane) => ref Unsafe.Add(ref Unsafe.As<Quad, double>(ref lanes), lane);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Plant.Member> Running(SupplyPlan.Holder holder, int lane)
    {
        running.Clear();
        for (int k = 0; k < holder.Units.Length; k++)
        {
            if ((lost[holder.Members[k]] & (1 << lane)) == 0)
                running.Add(holder.Units[k]);
        }
        return CollectionsMarshal.AsSpan(running);
    }

    /// <summary>
    /// The output for a share of 1 that a voltage asks for. With all its plants at a limit, that is beyond the limit or, once the voltage
    /// has passed its target, just inside that of the last to have reached it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Level(int voltage, int lane, double aboveTarget)
    {
        double side = 0, last = double.NegativeInfinity;
        for (int k = plan.Regulated[voltage].Start; k < plan.Regulated[voltage].End; k++)
        {
            ref var plant = ref plants[k];
            if (At(ref plant.Side, lane) == 0)
                return At(ref plant.Output, lane) / plan.Holders[k].Share;
            if (At(ref plant.Min, lane) >= At(ref plant.Max, lane))
                continue;
            side = At(ref plant.Side, lane);
            last = Math.Max(last, ((side * At(ref plant.Fixed, lane)) - (2 * Tolerance)) / plan.Holders[k].Share);
        }
        return side * aboveTarget > Tolerance ? side * last : double.NaN;
    }

    private void Move(int k, int lane, int side, bool changesFactors)
    {
        var holder = plan.Holders[k];
        At(ref plants[k].Side, lane) = side;
        if (changesFactors)
            updates[lane].Add(holder.Plant.Bus, plan.Regulated[holder.Voltage].Bus, side == 0 ? grid.Droop(holder) : -grid.Droop(holder));
    }

    /// <summary>Works out the parts of a voltage's plants from their sides. Returns whether any holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Apportion(int voltage, int lane)
    {
        var (_, _, start, end) = plan.Regulated[voltage];
        double shares = 0;
        for (int k = start; k < end; k++)
            shares += At(ref plants[k].Side, lane) == 0 ? plan.Holders[k].Share : 0;
        for (int k = start; k < end; k++)
        {
            ref var plant = ref plants[k];
            double side = At(ref plant.Side, lane);
            At(ref plant.Fraction, lane) = side == 0 ? plan.Holders[k].Share / shares : 0;
            At(ref plant.Fixed, lane) = side == 0 ? 0 : At(ref side > 0 ? ref plant.Max : ref plant.Min, lane);
        }
        return shares > 0;
    }

    /// <summary>A plant's output is its fixed part at a limit, or else its fraction of what its voltage takes.</summary>
    private struct PlantLanes
    {
        public Quad Side, Fraction, Fixed, Output, Min, Max;

        public int Bus;
    }
}
