using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PowerFlow.Core.Sparse.Paired;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>
/// Solves four outages at once, one to a vector lane, by Broyden's method from the intact Jacobian less what each outage takes out of it.
/// It ends on the true mismatches, and gives up a lane at the first sign of trouble. Sets of lanes are bits. One thread at a time.
/// </summary>
/// <remarks>
/// Broyden's inverse is a product of changes of rank one, which the earlier steps s alone describe. With z the solve for the present
/// mismatch, <c>z += s[j+1] (s[j] z) / |s[j]|^2</c> for each j in turn, and the step is <c>z / (1 - (s[n] z) / |s[n]|^2)</c>. That divisor
/// is also the factor by which the determinant changes, so a lane that would round the nose of its curve is noticed.
/// </remarks>
internal sealed class LaneSolver
{
    private const int MostSteps = 30;
    private const double LeastDivisor = 0.1;

    // Too few for a plant to come back from its limit as often as makes a power flow leave it there.
    private const int MostRounds = 8;

    private readonly LaneGrid grid;
    private readonly LowRankUpdate[] updates;
    private readonly LaneOutage[] outages = new LaneOutage[LaneVector.Lanes];
    private readonly (LaneVector Voltages, LaneVector Lacking) intact;

    // Each step is its scale times its direction, whose square is kept with it.
    private readonly LaneVector?[] directions = new LaneVector[MostSteps + 1];
    private readonly (Quad Scale, Quad Square)[] steps = new (Quad, Quad)[MostSteps];

    public LaneSolver(LaneGrid grid)
    {
        var work = new (Quad, Quad)[grid.Factors.Size];
        updates = [.. outages.Select(_ => new LowRankUpdate(grid.Factors, work))];
        (this.grid, State, Voltages) = (grid, new(grid.Factors.Size), new(grid.Factors.Size));
        Supply = new LaneSupply(grid, State, updates);
        intact = (new(grid.Factors.Size), new(grid.Factors.Size));
        Start([]);
        grid.Equations.Evaluate(State, intact.Voltages, intact.Lacking);
    }

    /// <summary>See <see cref="LaneEquations"/>.</summary>
    public LaneVector State { get; }

    public LaneVector Voltages { get; }

    public LaneSupply Supply { get; }

    /// <summary>The steps that each lane took.</summary>
    public int[] Iterations { get; } = new int[LaneVector.Lanes];

    /// <summary>All bits set in these lanes, which as a number is NaN, and none in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Mask(int lanes) =>
        Vector256.GreaterThan(Vector256.Create((long)lanes) & Vector256.Create(1, 2, 4, 8), Vector256<long>.Zero).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Lanes(Quad mask) => (int)mask.ExtractMostSignificantBits();

    /// <summary>Whether the intact solution meets these equations, which shows that they leave none of the grid's equipment out.</summary>
    public bool HoldsIntact() => Evaluate(Direction(0), isAtStart: true)[0] <= 2 * grid.TolerancePu;

    /// <summary>Returns the lanes that are solved.</summary>
    public int Solve(ReadOnlySpan<LaneOutage> given)
    {
        int pending = Start(given), solved = 0;
        for (int round = 0; pending != 0 && round < MostRounds; round++)
        {
            int converged = Iterate(pending, isAtStart: round == 0);
            pending = 0;
            for (int lane = 0; lane < given.Length; lane++)
            {
                if (!Has(converged, lane))
                    continue;
                bool? switched = grid.Settings.ReactiveLimits ? Supply.Switch(lane) : false;
                solved |= switched == false ? 1 << lane : 0;
                pending |= switched == true && updates[lane].Prepare() ? 1 << lane : 0;
            }
        }
        return solved;
    }

    private static bool Has(int lanes, int lane) => (lanes & (1 << lane)) != 0;

    /// <summary>Adds a multiple of one vector to z, and returns the product of the sum with that vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Quad AddAndMultiply(LaneVector z, Quad factor, LaneVector other)
    {
        Span<(Quad First, Quad Second)> sums = z.Nodes, terms = other.Nodes[..z.Nodes.Length];
        Quad product = Quad.Zero;
        for (int k = 0; k < sums.Length; k++)
        {
            Quad a = terms[k].First, b = terms[k].Second;
            Quad first = sums[k].First = Vector256.MultiplyAddEstimate(factor, a, sums[k].First);
            Quad second = sums[k].Second = Vector256.MultiplyAddEstimate(factor, b, sums[k].Second);
            product += Vector256.MultiplyAddEstimate(first, a, second * b);
        }
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Quad Multiply(LaneVector z, LaneVector other)
    {
        Span<(Quad First, Quad Second)> left = z.Nodes, right = other.Nodes[..z.Nodes.Length];
        Quad product = Quad.Zero;
        for (int k = 0; k < left.Length; k++)
            product += Vector256.MultiplyAddEstimate(left[k].First, right[k].First, left[k].Second * right[k].Second);
        return product;
    }

    private LaneVector Direction(int step) => directions[step] ??= new(grid.Factors.Size);

    /// <summary>Puts each lane at the intact solution with its outage, and returns those that can go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Start(ReadOnlySpan<LaneOutage> given)
    {
        var buses = State.Nodes;
        double[] magnitudes = grid.Intact.Vm;
        for (int k = 0; k < buses.Length; k++)
        {
            buses[k].First = Quad.Zero;
            buses[k].Second = Vector256.Create(magnitudes[k]);
        }
        Supply.Reset();
        Array.Clear(Iterations);
        Array.Fill(outages, LaneOutage.None);
        int ready = 0;
        for (int lane = 0; lane < given.Length; lane++)
        {
            var (outage, update) = (outages[lane] = given[lane], updates[lane]);
            update.Clear();
            foreach (int k in outage.Branches)
            {
                var (from, to) = (grid.Network.Topology.BranchFrom[k], grid.Network.Topology.BranchTo[k]);
                Open(update, from, to, grid.Equations.Slopes(k, atFrom: true), outage.Cuts(from));
                Open(update, to, from, grid.Equations.Slopes(k, atFrom: false), outage.Cuts(to));
            }
            ready |= Supply.Lose(outage, lane) && update.Prepare() ? 1 << lane : 0;
        }
        return ready;
    }

    private void Open(LowRankUpdate update, int near, int far, (Quad Own, Quad Far) slopes, bool isCutOff)
    {
        update.Add(near, near, (isCutOff ? grid.Pin(near, 1, 1) : Quad.Zero) - slopes.Own);
        update.Add(near, far, -slopes.Far);
    }

    /// <summary>Returns those of the lanes that converge. The others stay where they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Iterate(int active, bool isAtStart)
    {
        int converged = 0;
        for (int n = 0; ; n++)
        {
            var z = Direction(n);
            converged |= active & Lanes(Vector256.LessThanOrEqual(Evaluate(z, isAtStart && n == 0), Vector256.Create(grid.TolerancePu)));
            active &= ~converged;
            if (active == 0 || n == Math.Min(MostSteps, grid.Settings.MaxIterations))
                return converged;
            Divide(z, active);
            Quad product = n == 0 ? Quad.Zero : Multiply(z, Direction(0));
            for (int j = 1; j < n; j++)
                product = AddAndMultiply(z, steps[j].Scale * Along(j - 1, product), Direction(j));
            Quad divisor = n == 0 ? Quad.One : Quad.One - Along(n - 1, product);
            active &= Lanes(Vector256.GreaterThan(divisor, Vector256.Create(LeastDivisor)));
            if (active == 0)
                return converged;
            steps[n] = (Quad.One / divisor, Advance(z, Quad.One / divisor, Mask(active)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad Along(int step, Quad product) => product / (steps[step].Scale * steps[step].Square);

    /// <summary>Finds the mismatches, and returns the largest in each lane or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Quad Evaluate(LaneVector mismatches, bool isAtStart)
    {
        var topology = grid.Network.Topology;
        if (isAtStart)
        {
            intact.Voltages.Nodes.CopyTo(Voltages.Nodes);
            intact.Lacking.Nodes.CopyTo(mismatches.Nodes);
        }
        else
        {
            grid.Equations.Evaluate(State, Voltages, mismatches);
        }
        for (int lane = 0; lane < outages.Length; lane++)
        {
            foreach (int k in outages[lane].Branches)
            {
                Add(topology.BranchFrom[k], lane, -grid.Equations.Flow(k, atFrom: true, Voltages, lane));
                Add(topology.BranchTo[k], lane, -grid.Equations.Flow(k, atFrom: false, Voltages, lane));
            }
            foreach (int k in outages[lane].Sources)
                Add(grid.Supply.Sources[k].Bus, lane, grid.Supply.Sources[k].Scheduled);
        }
        ClearCutOff(mismatches);
        Supply.Cover(mismatches);
        Quad largest = Quad.Zero, sum = Quad.Zero;
        foreach (ref var bus in mismatches.Nodes)
        {
            largest = Vector256.MaxNative(largest, Vector256.MaxNative(Vector256.Abs(bus.First), Vector256.Abs(bus.Second)));
            sum += bus.First + bus.Second;
        }
        return largest + (sum * Quad.Zero);

        void Add(int bus, int lane, Complex power)
        {
            mismatches.First(bus, lane) += power.Real;
            mismatches.Second(bus, lane) += power.Imaginary;
        }
    }

    /// <summary>Solves with each lane's own Jacobian at the intact point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(LaneVector z, int active)
    {
        grid.Factors.Forward(z);
        for (int lane = 0; lane < updates.Length; lane++)
        {
            if (!Has(active, lane))
                continue;
            updates[lane].Correct(z, lane);
            Iterations[lane]++;
        }
        grid.Factors.Backward(z);
        Supply.Hold(z);
        ClearCutOff(z);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearCutOff(LaneVector vector)
    {
        for (int lane = 0; lane < outages.Length; lane++)
        {
            foreach (int bus in outages[lane].CutOff)
                vector.First(bus, lane) = vector.Second(bus, lane) = 0;
        }
    }

    /// <summary>Takes a step, and returns the square of its direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Quad Advance(LaneVector direction, Quad scale, Quad active)
    {
        Span<(Quad First, Quad Second)> buses = State.Nodes, moves = direction.Nodes[..State.Nodes.Length];
        Quad square = Quad.Zero;
        for (int k = 0; k < buses.Length; k++)
        {
            Quad first = moves[k].First, second = moves[k].Second;
            buses[k].First -= (scale * first) & active;
            buses[k].Second -= (scale * second) & active;
            square += Vector256.MultiplyAddEstimate(first, first, second * second);
        }
        return square;
    }
}
