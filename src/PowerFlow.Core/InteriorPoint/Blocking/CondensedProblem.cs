using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.InteriorPoint.Blocking;

/// <summary>
/// The Newton step as a few of its unknowns see it: they change by v = v0 + G u, where u is the force of their bounds beyond what the
/// Newton equations assume. This iterates on those bounds' products alone, until a whole step leaves every gap and multiplier positive.
/// </summary>
internal sealed class CondensedProblem(int mostUnknowns)
{
    private const int MostIterations = 25;

    // The share of a gap or a multiplier that is left when a step would take more. It is quicker than shortening the whole step.
    private const double Retained = 0.007;

    private readonly int stride = Vectors.Padded(mostUnknowns);
    private readonly DenseSystem system = new(mostUnknowns);
    private readonly Unknown[] unknowns = new Unknown[mostUnknowns];
    private readonly double[] responses = new double[mostUnknowns * Vectors.Padded(mostUnknowns)];
    private readonly double[] forces = new double[Vectors.Padded(mostUnknowns)];
    private readonly double[] stiffening = new double[Vectors.Padded(mostUnknowns)];
    private readonly double[] step = new double[mostUnknowns];

    // These first unknowns go on from the last solution.
    private int solved;

    /// <summary>Sets an unknown's bounds and its row of G up to the diagonal. Those after it have to be placed again.</summary>
    public void Place(int place, BoundPair bounds, ReadOnlySpan<double> row)
    {
        solved = Math.Min(solved, place);
        unknowns[place].Start = bounds;
        responses.AsSpan(place * stride, stride).Clear();
        for (int other = 0; other <= place; other++)
            responses[(place * stride) + other] = responses[(other * stride) + place] = row[other];
    }

    /// <summary>Sets an unknown's v0, and the targets of the step that it belongs to.</summary>
    public void SetStep(int place, double change, double lowerTarget, double upperTarget)
    {
        ref var unknown = ref unknowns[place];
        (unknown.GivenChange, unknown.GivenForce) = (change, unknown.Start.ForceFor(lowerTarget, upperTarget));
    }

    /// <summary>The targets with which the Newton equations give the solution.</summary>
    public (double Lower, double Upper) Targets(int place) => unknowns[place].Start.TargetsFor(unknowns[place].End, unknowns[place].Change);

    /// <summary>Solves for the first unknowns. It may fail where their bounds cannot all be met, or the problem is not convex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(int count, double mu)
    {
        Array.Clear(forces);
        Array.Clear(stiffening);
        foreach (ref var unknown in unknowns.AsSpan(solved..count))
            (unknown.End, unknown.Change) = (unknown.Start, 0);
        solved = 0;
        for (int iteration = 0; iteration < MostIterations && solved == 0; iteration++)
        {
            FindStep(count, mu);
            solved = Move(count, mu) ? count : 0;
        }

        return solved > 0;
    }

    // (I + G (S' - S)) dv = v0 + G u - v, for the curvatures S at the start and S' now, and the u that centres the products at v.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindStep(int count, double mu)
    {
        for (int k = 0; k < count; k++)
        {
            ref readonly var unknown = ref unknowns[k];
            forces[k] = unknown.End.ForceFor(mu, mu) - unknown.GivenForce + (unknown.Start.Curvature * unknown.Change);
            stiffening[k] = unknown.End.Curvature - unknown.Start.Curvature;
        }

        Span<Vector<double>> extra = stiffening.Lanes(0, Vectors.Padded(count)), force = forces.Lanes();
        for (int k = 0; k < count; k++)
        {
            // This scale gives a convex problem's G eigenvalues from zero to one, so that the pivots can be compared.
            double scale = Math.Sqrt(unknowns[k].Start.Curvature);
            Span<Vector<double>> response = responses.Lanes(k * stride, stride), row = system.RowLanes(k);
            Vector<double> moved = default;
            for (int j = 0; j < extra.Length; j++)
                (row[j], moved) = (scale * response[j] * extra[j], moved + (response[j] * force[j]));
            system.Row(k)[k] += scale;
            step[k] = scale * (unknowns[k].GivenChange + Vector.Sum(moved) - unknowns[k].Change);
        }

        system.Solve(step.AsSpan(0, count));
    }

    // Returns whether the step was taken whole, which one that is not finite is not.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Move(int count, double mu)
    {
        bool isWhole = true;
        for (int k = 0; k < count; k++)
        {
            var pair = unknowns[k].End;
            var (lower, upper) = pair.MultipliersFor(mu, step[k]);
            double change = double.ClampNative(step[k], (Retained - 1) * pair.LowerGap, (1 - Retained) * pair.UpperGap);
            var end = new BoundPair(
                pair.LowerGap + change,
                pair.UpperGap - change,
                double.MaxNative(Retained * pair.Lower, lower),
                double.MaxNative(Retained * pair.Upper, upper));
            (unknowns[k].End, unknowns[k].Change) = (end, unknowns[k].Change + change);
            isWhole &= change == step[k] & end.Lower == lower & end.Upper == upper;
        }

        return isWhole;
    }

    private struct Unknown
    {
        public BoundPair Start;
        public BoundPair End;
        public double Change;
        public double GivenChange;
        public double GivenForce;
    }
}
