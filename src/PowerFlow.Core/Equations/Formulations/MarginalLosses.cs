using System.Numerics;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Equations;

/// <summary>How much more the AC grid loses when a bus draws more and the reference of its island supplies it.</summary>
/// <remarks>It solves <c>J' y = -g</c>, with g the gradient of the references' active balances and J the Jacobian of the rest.</remarks>
internal static class MarginalLosses
{
    /// <summary>By bus position, in MW per MW. Null where the Jacobian is singular.</summary>
    /// <param name="network">The network, with its taps and shunts as they stand.</param>
    /// <param name="at">Its voltages.</param>
    /// <param name="loadFactors">The factor on each bus's load.</param>
    /// <param name="isHeld">Which buses keep their voltages. A reference does in any case.</param>
    public static double[]? Of(Network network, StartingVoltages at, double[] loadFactors, bool[] isHeld)
    {
        var (topology, size) = (network.Topology, 2 * network.Buses.Length);
        bool[] isFree = new bool[size];
        for (int bus = 0; bus < isHeld.Length; bus++)
        {
            isFree[2 * bus] = topology.BusLive[bus] && !topology.IsAngleReference[bus];
            isFree[(2 * bus) + 1] = isFree[2 * bus] && !isHeld[bus];
        }

        double[] y = new double[size];
        List<(int Row, int Column, double Value)> entries = [.. Enumerable.Range(0, size).Select(k => (k, k, isFree[k] ? 0 : 1.0))];
        for (int bus = 0; bus < isHeld.Length; bus++)
        {
            if (topology.BusLive[bus])
                Add(bus, (2 * bus) + 1, DemandSlope(network.Buses[bus], at.Vm[bus], loadFactors[bus]) / network.BaseMva);
        }
        for (int k = 0; k < network.Branches.Length; k++)
        {
            if (!topology.BranchLive[k])
                continue;
            var pi = PiBranch.Of(network.Branches[k]);
            AddEnd(topology.BranchFrom[k], topology.BranchTo[k], pi.Yff, pi.Yft);
            AddEnd(topology.BranchTo[k], topology.BranchFrom[k], pi.Ytt, pi.Ytf);
        }

        var lu = new SparseLu();
        if (!lu.Factor(SparseMatrix.Of(size, entries)))
            return null;
        lu.SolveTransposed(y);
        return [.. Enumerable.Range(0, isHeld.Length).Select(bus => isFree[2 * bus] ? y[2 * bus] - 1 : 0)];

        void AddEnd(int near, int far, Complex own, Complex mutual)
        {
            var slopes = EndSlopes.Of(own, mutual, Complex.FromPolarCoordinates(1, at.Va[near] - at.Va[far]), at.Vm[near], at.Vm[far]);
            Add(near, 2 * near, slopes.ByAngle);
            Add(near, 2 * far, -slopes.ByAngle);
            Add(near, (2 * near) + 1, slopes.ByMagnitude);
            Add(near, (2 * far) + 1, slopes.ByFarMagnitude);
        }

        void Add(int bus, int unknown, Complex slope)
        {
            if (!isFree[unknown])
                return;
            if (isFree[2 * bus])
                entries.Add((2 * bus, unknown, slope.Real));
            else
                y[unknown] -= slope.Real;
            if (isFree[(2 * bus) + 1])
                entries.Add(((2 * bus) + 1, unknown, slope.Imaginary));
        }
    }

    private static Complex DemandSlope(Bus bus, double vm, double factor)
    {
        var (p, q, _) = Demand.Of(bus, factor, 1);
        var slope = new Complex(p.Current + (2 * vm * p.Impedance), q.Current + (2 * vm * q.Impedance));
        foreach (var load in bus.HasExponentialLoad ? bus.Loads.Where(load => load.IsExponential) : [])
            slope += factor * new Complex(Power(load.PMw, load.PExponent), Power(load.QMvar, load.QExponent));
        return slope;

        double Power(double size, double exponent) => size * exponent * Math.Pow(vm, exponent - 1);
    }
}
