using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// The square linear system of one choice of equations and unknowns, numbered in elimination order. The order is found on the graph
/// of the nodes, which has a quarter of the edges. The Jacobian comes by rows, so it is its transpose that is factored.
/// </summary>
internal sealed class JacobianSystem
{
    private readonly SparseMatrix transpose;
    private readonly SparseLu lu;
    private readonly int[] slots;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public JacobianSystem(Model model, RowPattern pattern, Pairing pairing)
    {
        Rows = Order(model, pattern, pairing);
        Unknowns = new int[Rows.Length];
        var position = new int[model.VariableCount];
        Array.Fill(position, -1);
        for (int k = 0; k < Rows.Length; k++)
            position[Unknowns[k] = pairing.VariableOf[Rows[k]]] = k;

        int[] start = new int[Rows.Length + 1], index = GC.AllocateUninitializedArray<int>(pattern.Count);
        int[] rowStart = pattern.Start, columns = pattern.Column;
        slots = GC.AllocateUninitializedArray<int>(pattern.Count);
        int count = 0;
        for (int k = 0; k < Rows.Length; start[++k] = count)
        {
            for (int slot = rowStart[Rows[k]]; slot < rowStart[Rows[k] + 1]; slot++)
            {
                if (position[columns[slot]] >= 0)
                    (index[count], slots[count++]) = (position[columns[slot]], slot);
            }
        }
        transpose = new SparseMatrix(Rows.Length, start, index, GC.AllocateUninitializedArray<double>(count));
        lu = new SparseLu([.. Enumerable.Range(0, Rows.Length)], equilibrate: false);
    }

    /// <summary>The model's row of each equation.</summary>
    public int[] Rows { get; }

    /// <summary>The model's variable of each unknown.</summary>
    public int[] Unknowns { get; }

    /// <summary>Takes the values of the model's Jacobian. Returns false if the system is singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(double[] jacobian)
    {
        double[] values = transpose.Values;
        for (int k = 0; k < values.Length; k++)
            values[k] = jacobian[slots[k]];
        return lu.Refactor(transpose) || lu.Factor(transpose);
    }

    /// <summary>Turns changes of the equations into the changes of the unknowns that bring them about.</summary>
    public void Solve(Span<double> changes) => lu.SolveTransposed(changes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Order(Model model, RowPattern pattern, Pairing pairing)
    {
        // A block is a run of equations that belong to one node, or one equation that belongs to none.
        List<int> rows = new(model.RowCount), blockStart = new(model.RowCount + 1);
        var blockOf = new int[model.VariableCount];
        Array.Fill(blockOf, -1);
        for (int row = 0; row < model.RowCount; row++)
        {
            if (pairing.VariableOf[row] < 0)
                continue;
            if (rows.Count == 0 || model.RowGroup[row] < 0 || model.RowGroup[row] != model.RowGroup[rows[^1]])
                blockStart.Add(rows.Count);
            blockOf[pairing.VariableOf[row]] = blockStart.Count - 1;
            rows.Add(row);
        }
        blockStart.Add(rows.Count);

        var ordered = new int[rows.Count];
        int next = 0;
        foreach (int block in MinimumDegree.Order(BlockGraph(pattern, rows, blockStart, blockOf)))
        {
            for (int k = blockStart[block]; k < blockStart[block + 1]; k++)
                ordered[next++] = rows[k];
        }
        return ordered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparseMatrix BlockGraph(RowPattern pattern, List<int> rows, List<int> blockStart, int[] blockOf)
    {
        int blocks = blockStart.Count - 1, count = 0;
        int[] start = new int[blocks + 1], seenBy = new int[blocks], neighbours = GC.AllocateUninitializedArray<int>(pattern.Count);
        int[] rowStart = pattern.Start, columns = pattern.Column;
        for (int block = 0; block < blocks; start[++block] = count)
        {
            seenBy[block] = block + 1;
            for (int k = blockStart[block]; k < blockStart[block + 1]; k++)
            {
                for (int slot = rowStart[rows[k]], end = rowStart[rows[k] + 1]; slot < end; slot++)
                {
                    int other = blockOf[columns[slot]];
                    if (other >= 0 && seenBy[other] != block + 1)
                        (seenBy[other], neighbours[count++]) = (block + 1, other);
                }
            }
        }
        return new SparseMatrix(blocks, start, neighbours, []);
    }
}
