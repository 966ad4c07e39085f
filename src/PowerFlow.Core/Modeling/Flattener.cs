namespace PowerFlow.Core.Modeling;

/// <summary>Lists an expression's distinct nodes, operands first. It does not recurse, since a long sum is a deep tree.</summary>
internal sealed class Flattener
{
    private readonly Dictionary<Expr, int> positions = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<Expr> pending = new();

    /// <summary>The nodes so far. A variable's node holds its index in its model.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>The variables met, in order.</summary>
    public List<Variable> Variables { get; } = [];

    public void Clear()
    {
        positions.Clear();
        Nodes.Clear();
        Variables.Clear();
    }

    /// <summary>Appends the nodes not yet listed and returns the position of the root.</summary>
    public int Add(Expr root)
    {
        pending.Push(root);
        while (pending.TryPeek(out var next))
        {
            if (positions.ContainsKey(next))
            {
                pending.Pop();
            }
            else if (TryDescribe(next, out var node))
            {
                positions.Add(pending.Pop(), Nodes.Count);
                Nodes.Add(node);
            }
        }

        return positions[root];
    }

    private bool TryDescribe(Expr expression, out Node node)
    {
        int right = 0;
        switch (expression)
        {
            case Variable variable:
                Variables.Add(variable);
                node = new Node(Op.Variable, variable.Index);
                return true;
            case Operation operation:
                bool ready = TryFind(operation.Left, out int left) && (operation.Right is null || TryFind(operation.Right, out right));
                node = new Node(operation.Op, left, right);
                return ready;
            default:
                node = new Node(Op.Constant, 0, Value: ((Constant)expression).Value);
                return true;
        }
    }

    private bool TryFind(Expr operand, out int position)
    {
        if (positions.TryGetValue(operand, out position))
            return true;
        pending.Push(operand);
        return false;
    }
}
