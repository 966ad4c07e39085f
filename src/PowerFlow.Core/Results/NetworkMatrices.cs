using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Storage;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

/// <summary>A network as matrices, for analyses of your own.</summary>
public static class NetworkMatrices
{
    /// <summary>
    /// The sparse bus admittance matrix Y of <c>I = Y V</c>, in p.u.: closed branches and shunts, but no loads or devices.
    /// </summary>
    /// <remarks>Rows and columns follow <see cref="Network.Buses"/>. Those of an isolated bus are zero.</remarks>
    /// <exception cref="InputException">A closed branch has no impedance.</exception>
    public static Matrix<Complex> AdmittanceMatrix(this Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        var (buses, topology) = (network.Buses, network.Topology);
        var entries = new Dictionary<(int Row, int Column), Complex>();
        for (int k = 0; k < buses.Length; k++)
        {
            if (buses[k].InService)
                Add(k, k, new Complex(buses[k].ShuntMw, buses[k].ShuntMvar) / network.BaseMva);
        }
        for (int k = 0; k < network.Branches.Length; k++)
        {
            var (branch, from, to) = (network.Branches[k], topology.BranchFrom[k], topology.BranchTo[k]);
            if (!branch.InService || !buses[from].InService || !buses[to].InService)
                continue;
            var pi = PiBranch.Of(branch);
            if (!Complex.IsFinite(pi.Yft))
                throw new InputException(ElementNames.Of(branch, k), "its impedance is zero, so it has no admittance");
            Add(from, from, pi.Yff);
            Add(from, to, pi.Yft);
            Add(to, from, pi.Ytf);
            Add(to, to, pi.Ytt);
        }

        return new MathNet.Numerics.LinearAlgebra.Complex.SparseMatrix(SparseCompressedRowMatrixStorage<Complex>.OfIndexedEnumerable(
            buses.Length, buses.Length, entries.Select(entry => (entry.Key.Row, entry.Key.Column, entry.Value))));

        void Add(int row, int column, Complex value) => entries[(row, column)] = entries.GetValueOrDefault((row, column)) + value;
    }
}
