using PowerFlow.Core.Modeling.Derivatives;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// Equations of one shape, such as the flows of a branch, over numbered variables and parameters. A pattern is differentiated once,
/// on first use, and then evaluated over all its instances together. Immutable and safe to share between threads.
/// </summary>
internal sealed class Pattern
{
    private readonly Lazy<PatternTapes> tapes;

    /// <summary>Records the expressions that <paramref name="outputs"/> makes of stand-in variables and parameters.</summary>
    public Pattern(int variables, int parameters, Func<Expr[], Expr[], Expr[]> outputs)
    {
        var inputs = new Expr[variables + parameters];
        for (int k = 0; k < inputs.Length; k++)
            inputs[k] = new Variable(this, k);
        var flattener = new Flattener();
        Outputs = Array.ConvertAll(outputs(inputs[..variables], inputs[variables..]), flattener.Add);
        Nodes = [.. flattener.Nodes];
        for (int k = 0; k < Nodes.Length; k++)
        {
            if (Nodes[k].Op == Op.Variable && Nodes[k].Left >= variables)
                Nodes[k] = new Node(Op.Parameter, Nodes[k].Left - variables);
        }

        (VariableCount, ParameterCount) = (variables, parameters);
        tapes = new(() => new PatternTapes(this));
    }

    /// <summary>A pattern whose one output is the last of <paramref name="nodes"/>.</summary>
    /// <param name="nodes">Each variable and parameter is listed once.</param>
    public Pattern(Node[] nodes)
    {
        (VariableCount, ParameterCount) = (nodes.Count(node => node.Op == Op.Variable), nodes.Count(node => node.Op == Op.Parameter));
        (Nodes, Outputs) = (nodes, [nodes.Length - 1]);
        tapes = new(() => new PatternTapes(this));
    }

    public int VariableCount { get; }

    public int ParameterCount { get; }

    public Node[] Nodes { get; }

    /// <summary>Positions in <see cref="Nodes"/>.</summary>
    public int[] Outputs { get; }

    public PatternTapes Tapes => tapes.Value;

    public bool HasShapeOf(Pattern other) =>
        this == other || (Nodes.AsSpan().SequenceEqual(other.Nodes) && Outputs.AsSpan().SequenceEqual(other.Outputs));
}
