namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>
/// Expressions as one graph in which equal subexpressions are the same node, with reverse-mode symbolic differentiation.
/// Signs are pulled outwards and operands sorted, so that the derivatives of related outputs share their work.
/// </summary>
internal sealed class SymbolicGraph
{
    public const int Zero = 0;
    public const int One = 1;

    private readonly Dictionary<Node, int> known = [];

    public SymbolicGraph()
    {
        Constant(0);
        Constant(1);
    }

    public List<Node> Nodes { get; } = [];

    /// <summary>Copies a pattern in and returns the nodes of its outputs.</summary>
    public int[] Import(Pattern pattern)
    {
        var copies = new int[pattern.Nodes.Length];
        for (int k = 0; k < copies.Length; k++)
        {
            var node = pattern.Nodes[k];
            copies[k] = node.Op.Arity() switch
            {
                0 => Intern(node),
                1 => Unary(node.Op, copies[node.Left]),
                _ => Binary(node.Op, copies[node.Left], copies[node.Right]),
            };
        }

        return Array.ConvertAll(pattern.Outputs, output => copies[output]);
    }

    public int Weight(int output) => Intern(new Node(Op.Weight, output));

    public int Add(int a, int b) =>
        a == Zero ? b
        : b == Zero ? a
        : IsNegation(b, out int minusB) ? Subtract(a, minusB)
        : IsNegation(a, out int minusA) ? Subtract(b, minusA)
        : Intern(new Node(Op.Add, Math.Min(a, b), Math.Max(a, b)));

    public int Multiply(int a, int b) =>
        a == Zero || b == One ? a
        : b == Zero || a == One ? b
        : IsNegation(a, out int minusA) ? Negate(Multiply(minusA, b))
        : IsNegation(b, out int minusB) ? Negate(Multiply(a, minusB))
        : Intern(new Node(Op.Multiply, Math.Min(a, b), Math.Max(a, b)));

    /// <summary>The derivatives of a node with respect to each of the first <paramref name="variables"/> variables.</summary>
    public int[] Gradient(int root, int variables)
    {
        var gradient = new int[variables];
        var adjoint = new int[root + 1];
        adjoint[root] = One;
        for (int k = root; k > One; k--)
        {
            var node = Nodes[k];
            if (adjoint[k] == Zero)
                continue;
            if (node.Op == Op.Variable)
                gradient[node.Left] = adjoint[k];
            if (node.Op.Arity() >= 1)
                adjoint[node.Left] = Add(adjoint[node.Left], Multiply(adjoint[k], ByLeft(k)));
            if (node.Op.Arity() == 2)
                adjoint[node.Right] = Add(adjoint[node.Right], Multiply(adjoint[k], ByRight(k)));
        }

        return gradient;
    }

    private int ByLeft(int self)
    {
        var (op, a, b, _) = Nodes[self];
        return op switch
        {
            Op.Add or Op.Subtract => One,
            Op.Multiply => b,
            Op.Divide => Reciprocal(b),
            Op.Power => Multiply(b, Binary(Op.Power, a, Subtract(b, One))),
            Op.Negate => Negate(One),
            Op.Sin => Unary(Op.Cos, a),
            Op.Cos => Negate(Unary(Op.Sin, a)),
            Op.Tan => Add(One, Multiply(self, self)),
            Op.Acos => Negate(Reciprocal(Unary(Op.Sqrt, Subtract(One, Multiply(a, a))))),
            Op.Atan => Reciprocal(Add(One, Multiply(a, a))),
            Op.Sqrt => Binary(Op.Divide, Constant(0.5), self),
            Op.Exp => self,
            Op.Log => Reciprocal(a),
            _ => throw new ArgumentOutOfRangeException(nameof(self)),
        };
    }

    private int ByRight(int self) => Nodes[self] switch
    {
        { Op: Op.Add } => One,
        { Op: Op.Subtract } => Negate(One),
        { Op: Op.Multiply, Left: var a } => a,
        { Op: Op.Divide, Right: var b } => Negate(Multiply(self, Reciprocal(b))),
        _ => Zero, // An exponent never depends on a variable.
    };

    private int Subtract(int a, int b) =>
        a == b ? Zero
        : b == Zero ? a
        : a == Zero ? Negate(b)
        : IsNegation(b, out int minusB) ? Add(a, minusB)
        : IsNegation(a, out int minusA) ? Negate(Add(minusA, b))
        : known.TryGetValue(new Node(Op.Subtract, b, a), out int reversed) ? Negate(reversed)
        : Intern(new Node(Op.Subtract, a, b));

    private int Negate(int a) => a == Zero ? Zero : IsNegation(a, out int minusA) ? minusA : Intern(new Node(Op.Negate, a));

    private int Reciprocal(int a) => Binary(Op.Divide, One, a);

    private int Unary(Op op, int a) => op switch
    {
        Op.Negate => Negate(a),
        Op.Sin when IsNegation(a, out int minusA) => Negate(Unary(op, minusA)),
        Op.Cos when IsNegation(a, out int minusA) => Unary(op, minusA),
        _ => Intern(new Node(op, a)),
    };

    private int Binary(Op op, int a, int b) => op switch
    {
        Op.Add => Add(a, b),
        Op.Subtract => Subtract(a, b),
        Op.Multiply => Multiply(a, b),
        _ => Intern(new Node(op, a, b)),
    };

    private bool IsNegation(int node, out int operand)
    {
        operand = Nodes[node].Left;
        return Nodes[node].Op == Op.Negate;
    }

    private int Constant(double value) => Intern(new Node(Op.Constant, 0, Value: value));

    private int Intern(Node node)
    {
        if (known.TryAdd(node, Nodes.Count))
            Nodes.Add(node);
        return known[node];
    }
}
