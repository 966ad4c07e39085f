using System.Numerics;
using System.Runtime.CompilerServices;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Sparse.Paired;
using static System.Runtime.Intrinsics.Vector256;
using Quad = System.Runtime.Intrinsics.Vector256<double>;

namespace PowerFlow.Core.Studies.Contingencies;

/// <summary>The AC balances, as <c>V conj(Y V)</c> with the voltages in rectangular form.</summary>
internal sealed class PolarLanes : LaneEquations
{
    // Up to this angle, in radians, six terms give sine and cosine to the last bit, in a fraction of the library's time.
    private const double SmallTurn = 0.2;

    private readonly int[] from;
    private readonly int[] to;
    private readonly double[] magnitudes;
    private readonly PiBranch[] branches;
    private readonly BusTerms[] buses;
    private readonly BlockTerms mutual;

    /// <param name="network">The network.</param>
    /// <param name="intact">Its solution.</param>
    /// <param name="scheduled">What is fed into each bus whatever happens elsewhere.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PolarLanes(Network network, StartingVoltages intact, Complex[] scheduled)
    {
        var topology = network.Topology;
        (from, to, magnitudes) = (topology.BranchFrom, topology.BranchTo, intact.Vm);
        (buses, branches) = (new BusTerms[network.Buses.Length], new PiBranch[network.Branches.Length]);
        for (int k = 0; k < buses.Length; k++)
        {
            var (p, q, _) = topology.BusLive[k] ? Demand.Of(network.Buses[k], 1 / network.BaseMva, 1 / network.BaseMva) : default;
            buses[k] = new()
            {
                Turn = Complex.FromPolarCoordinates(1, intact.Va[k]),
                Constant = new Complex(p.Constant, q.Constant) - scheduled[k],
                Current = new(p.Current, q.Current),
                Shunt = new(p.Impedance, -q.Impedance),
                Own = new(p.Impedance, -q.Impedance),
            };
        }

        mutual = new BlockTerms(2 * topology.BranchLive.AsSpan().Count(true));
        for (int k = 0, next = 0, half = mutual.Blocks.Length / 2; k < branches.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            var pi = branches[k] = PiBranch.Of(network.Branches[k]);
            buses[from[k]].Own += pi.Yff;
            buses[to[k]].Own += pi.Ytt;
            (mutual.Places[next], mutual.Blocks[next]) = ((from[k], to[k]), Columns(pi.Yft, Complex.ImaginaryOne * pi.Yft));
            (mutual.Places[half + next], mutual.Blocks[half + next]) = ((to[k], from[k]), Columns(pi.Ytf, Complex.ImaginaryOne * pi.Ytf));
            next++;
        }
    }

    public override Quad Slopes(int bus) => Columns(0, buses[bus].Current + (2 * magnitudes[bus] * Complex.Conjugate(buses[bus].Shunt)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (Quad Own, Quad Far) Slopes(int branch, bool atFrom)
    {
        var (near, far, own, across) = End(branch, atFrom);
        var slopes = EndSlopes.Of(own, across, buses[near].Turn * Complex.Conjugate(buses[far].Turn), magnitudes[near], magnitudes[far]);
        return (Columns(slopes.ByAngle, slopes.ByMagnitude), Columns(-slopes.ByAngle, slopes.ByFarMagnitude));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(LaneVector state, LaneVector voltages, LaneVector lacking)
    {
        Span<(Quad First, Quad Second)> polar = state.Nodes, rectangular = voltages.Nodes, sums = lacking.Nodes;
        var buses = this.buses;
        for (int k = 0; k < buses.Length; k++)
        {
            Quad turn = polar[k].First, x = turn * turn, magnitude = polar[k].Second;
            Quad sine = turn * Series(x, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800);
            Quad cosine = Series(x, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800);
            if (GreaterThanAny(x, Create(SmallTurn * SmallTurn)))
                (sine, cosine) = SineAndCosine(turn);
            Times(buses[k].Turn, magnitude * cosine, magnitude * sine, out Quad e, out Quad f);
            rectangular[k].First = e;
            rectangular[k].Second = f;
            Times(buses[k].Own, e, f, out sums[k].First, out sums[k].Second);
        }
        mutual.AddProduct(voltages, lacking);
        for (int k = 0; k < buses.Length; k++)
        {
            ref var bus = ref buses[k];
            Quad e = rectangular[k].First, f = rectangular[k].Second, real = sums[k].First, imaginary = sums[k].Second;
            Quad p = MultiplyAddEstimate(Create(bus.Current.Real), polar[k].Second, Create(bus.Constant.Real));
            Quad q = MultiplyAddEstimate(Create(bus.Current.Imaginary), polar[k].Second, Create(bus.Constant.Imaginary));
            sums[k].First = MultiplyAddEstimate(e, real, MultiplyAddEstimate(f, imaginary, p));
            sums[k].Second = MultiplyAddEstimate(f, real, q) - (e * imaginary);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Complex Flow(int branch, bool atFrom, LaneVector voltages, int lane)
    {
        var (near, far, own, across) = End(branch, atFrom);
        Complex here = new(voltages.First(near, lane), voltages.Second(near, lane));
        return here * Complex.Conjugate((own * here) + (across * new Complex(voltages.First(far, lane), voltages.Second(far, lane))));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SquareFlows(ReadOnlySpan<int> branches, LaneVector voltages, Span<Quad> squares)
    {
        var nodes = voltages.Nodes;
        for (int k = 0; k < branches.Length; k++)
        {
            ref var pi = ref this.branches[branches[k]];
            ref var start = ref nodes[from[branches[k]]];
            ref var end = ref nodes[to[branches[k]]];
            squares[k] = MaxNative(
                Square(pi.Yff, pi.Yft, start, end, pi.RatesCurrent), Square(pi.Ytt, pi.Ytf, end, start, pi.RatesCurrent));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Square(Complex own, Complex across, in (Quad E, Quad F) near, in (Quad E, Quad F) far, bool ofCurrent)
    {
        Times(own, near.E, near.F, out Quad a, out Quad b);
        Times(across, far.E, far.F, out Quad c, out Quad d);
        Quad current = ((a + c) * (a + c)) + ((b + d) * (b + d));
        return ofCurrent ? current : current * ((near.E * near.E) + (near.F * near.F));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Times(Complex z, Quad e, Quad f, out Quad real, out Quad imaginary)
    {
        Quad a = Create(z.Real), b = Create(z.Imaginary);
        real = (a * e) - (b * f);
        imaginary = MultiplyAddEstimate(a, f, b * e);
    }

    /// <summary><c>1 + a x + ... + e x^5</c>, in pairs that do not wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Series(Quad x, double a, double b, double c, double d, double e) => MultiplyAddEstimate(
        MultiplyAddEstimate(MultiplyAddEstimate(x, Create(e), Create(d)), x * x, MultiplyAddEstimate(x, Create(c), Create(b))),
        x * x,
        MultiplyAddEstimate(x, Create(a), Quad.One));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static (Quad Sine, Quad Cosine) SineAndCosine(Quad angle) => SinCos(angle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad Columns(Complex first, Complex second) => Create(first.Real, second.Real, first.Imaginary, second.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Near, int Far, Complex Own, Complex Across) End(int k, bool atFrom) =>
        atFrom ? (from[k], to[k], branches[k].Yff, branches[k].Yft) : (to[k], from[k], branches[k].Ytt, branches[k].Ytf);

    private struct BusTerms
    {
        /// <summary>The direction of the intact voltage.</summary>
        public Complex Turn;

        /// <summary>The diagonal of Y, and the part of it that is no branch's.</summary>
        public Complex Own, Shunt;

        /// <summary>The power that is drawn at any voltage, and that in proportion to it.</summary>
        public Complex Constant, Current;
    }
}
