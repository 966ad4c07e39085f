namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>A pattern's values, first derivatives and weighted second derivatives, as programs to run over its instances.</summary>
internal sealed class PatternTapes
{
    public PatternTapes(Pattern pattern)
    {
        var graph = new SymbolicGraph();
        int[] outputs = graph.Import(pattern);
        int n = pattern.VariableCount;
        List<Emission> first = [], second = [];
        var lagrangianGradient = new int[n];
        for (int output = 0; output < outputs.Length; output++)
        {
            int[] gradient = graph.Gradient(outputs[output], n);
            for (int v = 0; v < n; v++)
            {
                if (gradient[v] == SymbolicGraph.Zero)
                    continue;
                first.Add(new Emission(gradient[v], Code.Jacobian, JacobianEntries.Count));
                JacobianEntries.Add((output, v));
                lagrangianGradient[v] = graph.Add(lagrangianGradient[v], graph.Multiply(graph.Weight(output), gradient[v]));
            }
        }

        for (int v = 0; v < n; v++)
        {
            int[] row = graph.Gradient(lagrangianGradient[v], n);
            for (int w = 0; w <= v; w++)
            {
                if (row[w] == SymbolicGraph.Zero)
                    continue;
                second.Add(new Emission(row[w], Code.Hessian, HessianEntries.Count));
                HessianEntries.Add((v, w));
            }
        }

        List<Emission> values = [.. outputs.Select((node, output) => new Emission(node, Code.Row, output))];
        Values = TapeWriter.Write(graph.Nodes, values);
        ValuesAndJacobian = TapeWriter.Write(graph.Nodes, [.. values, .. first]);
        JacobianAndHessian = TapeWriter.Write(graph.Nodes, [.. first, .. second]);
    }

    public List<(int Output, int Variable)> JacobianEntries { get; } = [];

    /// <summary>The lower triangle.</summary>
    public List<(int First, int Second)> HessianEntries { get; } = [];

    public Tape Values { get; }

    public Tape ValuesAndJacobian { get; }

    public Tape JacobianAndHessian { get; }

    public int RegisterCount =>
        Math.Max(Values.RegisterCount, Math.Max(ValuesAndJacobian.RegisterCount, JacobianAndHessian.RegisterCount));
}
