using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Storage;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>
    /// The sparse bus admittance matrix Y of <c>I = Y V</c>, in p.u.: closed branches and shunts, but no loads or devices.
    /// </summary>
    /// <remarks>Rows and columns follow <see cref="Buses"/>. Those of an isolated bus are zero.</remarks>
    /// <exception cref="InputException">A closed branch has no impedance.</exception>
    public Matrix<Complex> AdmittanceMatrix()
    {
        var entries = new Dictionary<(int Row, int Column), Complex>();
        for (int k = 0; k < Buses.Length; k++)
        {
            if (Buses[k].InService)
                Add(k, k, new Complex(Buses[k].ShuntMw, Buses[k].ShuntMvar) / BaseMva);
        }
        for (int k = 0; k < Branches.Length; k++)
        {
            var (branch, from, to) = (Branches[k], Topology.BranchFrom[k], Topology.BranchTo[k]);
            if (!branch.InService || !Buses[from].InService || !Buses[to].InService)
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
            Buses.Length, Buses.Length, entries.Select(entry => (entry.Key.Row, entry.Key.Column, entry.Value))));

        void Add(int row, int column, Complex value) => entries[(row, column)] = entries.GetValueOrDefault((row, column)) + value;
    }
}
