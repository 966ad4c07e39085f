using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PowerFlow.Core.Results;
using PowerFlow.Core.Sparse.Paired;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>Holds the solutions in a solver's lanes against the limits. What a lane has lost reads NaN, which violates nothing.</summary>
internal sealed class LaneReader(LaneGrid grid, LaneSolver solver)
{
    // A solution this low, or this far from the intact one, is left to Newton's method, which can tell whether it is the normal one.
    private const double LowestPu = 0.5;
    private const double LargestChangePu = 0.25;

    private readonly List<Reading>[] found = [[], [], [], []];
    private readonly int[] counts = new int[LaneVector.Lanes];
    private readonly byte[] opened = new byte[grid.Network.Branches.Length];
    private readonly Quad[] squares = new Quad[grid.Limits.Rated.Count];
    private readonly (Quad P, Quad Q)[] outputs = new (Quad, Quad)[grid.Supply.Sources.Count];

    public Quad MinVmPu { get; private set; }

    public Quad MaxVmPu { get; private set; }

    public Quad MaxLoadingPercent { get; private set; }

    /// <summary>The number of a lane's violations, and the readings from which <see cref="LimitCheck"/> makes them.</summary>
    public (int Count, Reading[] Readings) Violations(int lane) => (counts[lane], [.. found[lane]]);

    /// <summary>Reads the lanes, which spoils them, and returns those whose solutions are in doubt.</summary>
    public int Read(ReadOnlySpan<LaneOutage> outages)
    {
        Array.ForEach(found, readings => readings.Clear());
        Array.Clear(counts);
        Array.Clear(opened);
        for (int lane = 0; lane < outages.Length; lane++)
        {
            foreach (int branch in outages[lane].Branches)
                opened[branch] |= (byte)(1 << lane);
            foreach (int bus in outages[lane].CutOff)
                solver.State.First(bus, lane) = solver.State.Second(bus, lane) = solver.Voltages.First(bus, lane) = double.NaN;
        }
        int doubtful = ReadBuses() | ReadAngles();
        ReadFlows();
        ReadSources();
        return doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Outside(Quad value, double min, double max) =>
        LaneSolver.Lanes(Vector256.LessThan(value, Vector256.Create(min)) | Vector256.GreaterThan(value, Vector256.Create(max)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Larger(Quad known, Quad value) => Vector256.ConditionalSelect(Vector256.GreaterThan(value, known), value, known);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadBuses()
    {
        if (grid.Settings.IsLinear)
        {
            MinVmPu = MaxVmPu = Quad.One;
            return 0;
        }
        var buses = solver.State.Nodes;
        double[] intact = grid.Intact.Vm;
        Quad lowest = Vector256.Create(double.NegativeInfinity), highest = lowest;
        int doubtful = 0;
        foreach (var (bus, (min, max)) in CollectionsMarshal.AsSpan(grid.Limits.Buses))
        {
            Quad vm = buses[bus].Second;
            (lowest, highest) = (Larger(lowest, -vm), Larger(highest, vm));
            doubtful |= Outside(vm - Vector256.Create(intact[bus]), -LargestChangePu, LargestChangePu);
            if (Outside(vm, min, max) is not 0 and int lanes)
                Note(lanes, Limited.Voltage, bus, vm);
        }
        (MinVmPu, MaxVmPu) = (-lowest, highest);
        return doubtful | Outside(-lowest, LowestPu, double.PositiveInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadAngles()
    {
        var buses = solver.State.Nodes;
        int doubtful = 0;
        foreach (ref var range in CollectionsMarshal.AsSpan(grid.Limits.Angles))
        {
            Quad degrees = ((buses[range.From].First - buses[range.To].First) * (180 / Math.PI)) + Vector256.Create(range.Intact);
            for (int lanes = Outside(degrees, range.Min, range.Max) & ~opened[range.Branch]; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                doubtful |= ReadAngle(range, degrees[lane], lane) ? 0 : 1 << lane;
            }
        }
        return doubtful;
    }

    private bool ReadAngle(in LaneLimits.AngleRange range, double degrees, int lane)
    {
        Quad across = Vector256.Create(LimitCheck.Across(grid.Network.Branches[range.Branch], degrees, grid.Settings.IsLinear));
        var (min, max) = LimitCheck.Tolerated(grid.Network, Limited.Angle, range.Branch);
        Note(Outside(across, min, max) & (1 << lane), Limited.Angle, range.Branch, across);
        return grid.Settings.IsLinear || Math.Abs(degrees - range.Centre) <= 90;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadFlows()
    {
        var rated = CollectionsMarshal.AsSpan(grid.Limits.Rated);
        var ratings = CollectionsMarshal.AsSpan(grid.Limits.Ratings);
        grid.Equations.SquareFlows(rated, solver.Voltages, squares);
        Quad highest = Quad.Zero;
        for (int k = 0; k < rated.Length; k++)
        {
            Quad square = opened[rated[k]] == 0 ? squares[k] : squares[k] | LaneSolver.Mask(opened[rated[k]]);
            highest = Larger(highest, square * ratings[k].Scale);
            if (Outside(square, 0, ratings[k].Most) is not 0 and int lanes)
                Note(lanes, Limited.Flow, rated[k], Vector256.Sqrt(square) * grid.Network.BaseMva);
        }
        MaxLoadingPercent = Vector256.Sqrt(highest) * 100;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadSources()
    {
        solver.Supply.Read(outputs);
        double baseMva = grid.Network.BaseMva;
        for (int k = 0; k < outputs.Length; k++)
        {
            var (source, (mw, mvar, hasCurve)) = (grid.Supply.Sources[k], grid.Limits.Sources[k]);
            Quad p = outputs[k].P * (source.Active == Limited.TransferP ? -baseMva : baseMva), q = outputs[k].Q * baseMva;
            int active = Outside(p, mw.Min, mw.Max), reactive = hasCurve ? OffCurve(source.Position, p, q) : Outside(q, mvar.Min, mvar.Max);
            if ((active | reactive) == 0)
                continue;
            Note(active, source.Active.GetValueOrDefault(), source.Position, p);
            if (hasCurve)
                Note(reactive & ~active, Limited.GeneratorP, source.Position, p, count: 0);
            Note(reactive, source.Reactive, source.Position, q);
        }
    }

    private int OffCurve(int generator, Quad p, Quad q)
    {
        int lanes = 0;
        for (int lane = 0; lane < LaneVector.Lanes; lane++)
        {
            var (min, max) = LimitCheck.Tolerated(grid.Network, Limited.GeneratorQ, generator, p[lane]);
            lanes |= Outside(q, min, max) & (1 << lane);
        }
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Note(int lanes, Limited what, int position, Quad values, int count = 1)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            found[lane].Add(new(what, position, values[lane]));
            counts[lane] += count;
        }
    }
}
