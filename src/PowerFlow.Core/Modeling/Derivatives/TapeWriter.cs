namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>A node whose value is added to one numbered entry of a target: <see cref="Code.Row"/> or one after it.</summary>
internal readonly record struct Emission(int Node, Code Target, int Entry);

/// <summary>Writes a tape for some nodes of a graph. Registers are reused once dead, so that they stay in the first-level cache.</summary>
internal sealed class TapeWriter
{
    private const int None = -1;

    private readonly List<Node> nodes;
    private readonly List<(Emission Emission, double Sign)>?[] emitted;
    private readonly int[] usesLeft;
    private readonly int[] register;
    private readonly Stack<int> free = new();

    private TapeWriter(List<Node> nodes, List<Emission> emissions)
    {
        (this.nodes, usesLeft, register) = (nodes, new int[nodes.Count], new int[nodes.Count]);
        emitted = new List<(Emission, double)>?[nodes.Count];
        foreach (var emission in emissions)
        {
            bool negated = nodes[emission.Node].Op == Op.Negate;
            (emitted[negated ? nodes[emission.Node].Left : emission.Node] ??= []).Add((emission, negated ? -1 : 1));
        }

        for (int k = nodes.Count - 1; k >= 0; k--)
        {
            for (int operand = 0; operand < nodes[k].Op.Arity() && IsNeeded(k); operand++)
                usesLeft[operand == 0 ? nodes[k].Left : nodes[k].Right]++;
        }
    }

    public static Tape Write(List<Node> nodes, List<Emission> emissions) => new TapeWriter(nodes, emissions).Write();

    private Tape Write()
    {
        // A product that serves one sum alone is worked out within it, which saves a store and a decoding.
        int[] productOf = [.. nodes.Select((node, k) => IsNeeded(k) && node.Op is Op.Add or Op.Subtract ? LoneProduct(node) : None)];
        var absorbed = productOf.ToHashSet();
        var program = new List<Instruction>();
        int registers = 0;
        for (int k = 0; k < nodes.Count; k++)
        {
            if (!IsNeeded(k) || absorbed.Contains(k))
                continue;
            var instruction = productOf[k] == None ? Plain(nodes[k]) : Combined(nodes[k], productOf[k]);
            register[k] = free.Count > 0 ? free.Pop() : InstanceList.Lanes * registers++;
            program.Add(instruction with { Result = register[k] });
            foreach (var (emission, sign) in emitted[k] ?? [])
                program.Add(new Instruction(emission.Target, register[k]) { Result = emission.Entry, Value = sign });
            if (usesLeft[k] == 0)
                free.Push(register[k]);
        }

        return new([.. program, new(Code.End, 0)], registers);
    }

    private bool IsNeeded(int node) => usesLeft[node] > 0 || emitted[node] is not null;

    private int LoneProduct(Node sum) => IsLoneProduct(sum.Right) ? sum.Right : IsLoneProduct(sum.Left) ? sum.Left : None;

    private bool IsLoneProduct(int node) => nodes[node].Op == Op.Multiply && usesLeft[node] == 1 && emitted[node] is null;

    private Instruction Plain(Node node) => node.Op switch
    {
        Op.Constant => new(Code.Constant, 0) { Value = node.Value },
        Op.Variable => new(Code.Variable, node.Left),
        Op.Parameter => new(Code.Parameter, node.Left),
        Op.Weight => new(Code.Weight, node.Left),
        Op.Multiply => new(Code.Product, Use(node.Left), Use(node.Right)),
        Op.Add => new(Code.Sum, Use(node.Left), Use(node.Right)),
        Op.Subtract => new(Code.Difference, Use(node.Left), Use(node.Right)),
        _ => new(Code.Function, Use(node.Left), node.Op.Arity() == 2 ? Use(node.Right) : 0) { Function = node.Op },
    };

    private Instruction Combined(Node sum, int product) => new(
        sum.Op == Op.Add ? Code.ProductPlus : product == sum.Left ? Code.ProductMinus : Code.MinusProduct,
        Use(nodes[product].Left),
        Use(nodes[product].Right),
        Use(product == sum.Left ? sum.Right : sum.Left));

    private int Use(int node)
    {
        if (--usesLeft[node] == 0)
            free.Push(register[node]);
        return register[node];
    }
}
