namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>Where an instruction's result goes.</summary>
internal enum Target
{
    Register,
    Row,
    Jacobian,
    Hessian,
}

/// <summary>A node whose value is added to one numbered entry of a target.</summary>
internal readonly record struct Emission(int Node, Target Target, int Entry);

/// <summary>
/// Computes <see cref="Op"/> of two registers into register <see cref="Result"/>; or, for any other target, adds
/// <see cref="Value"/> times register <see cref="Left"/> to that target's entry <see cref="Result"/>.
/// Parameter p is read in place, as register ~p.
/// </summary>
internal readonly record struct Instruction(Target Target, Op Op, int Result, int Left, int Right, double Value);

/// <summary>
/// A straight-line program for some nodes of a graph. Registers are reused once dead, so that they stay in the first-level cache.
/// </summary>
internal sealed class Tape
{
    public Tape(List<Node> nodes, List<Emission> emissions)
    {
        var emitted = new List<(Emission Emission, double Sign)>?[nodes.Count];
        var usesLeft = new int[nodes.Count];
        foreach (var emission in emissions)
        {
            bool negated = nodes[emission.Node].Op == Op.Negate;
            (emitted[negated ? nodes[emission.Node].Left : emission.Node] ??= []).Add((emission, negated ? -1 : 1));
        }

        for (int k = nodes.Count - 1; k >= 0; k--)
        {
            for (int operand = 0; operand < nodes[k].Op.Arity() && (usesLeft[k] > 0 || emitted[k] is not null); operand++)
                usesLeft[operand == 0 ? nodes[k].Left : nodes[k].Right]++;
        }

        var program = new List<Instruction>();
        var register = new int[nodes.Count];
        var free = new Stack<int>();
        for (int k = 0; k < nodes.Count; k++)
        {
            if (usesLeft[k] == 0 && emitted[k] is null)
                continue;
            var (op, left, right, value) = nodes[k];
            if (op.Arity() >= 1)
                left = Use(left);
            if (op.Arity() == 2)
                right = Use(right);
            register[k] = op == Op.Parameter ? ~left : free.Count > 0 ? free.Pop() : RegisterCount++;
            if (op != Op.Parameter)
                program.Add(new Instruction(Target.Register, op, register[k], left, right, value));
            foreach (var (emission, sign) in emitted[k] ?? [])
                program.Add(new Instruction(emission.Target, op, emission.Entry, register[k], 0, sign));
            if (usesLeft[k] == 0 && register[k] >= 0)
                free.Push(register[k]);
        }

        Instructions = [.. program];

        int Use(int node)
        {
            if (--usesLeft[node] == 0 && register[node] >= 0)
                free.Push(register[node]);
            return register[node];
        }
    }

    public Instruction[] Instructions { get; }

    public int RegisterCount { get; }
}
