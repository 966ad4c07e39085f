using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PowerFlow.Core.Modeling;

/// <summary>Lists an expression's distinct nodes, operands first. It does not recurse, since a long sum is a deep tree.</summary>
internal sealed class Flattener
{
    // Nearly all terms are this small, and looking through them is quicker than giving each new object a hash code.
    private const int MostSearched = 64;

    private static readonly EqualityComparer<Expr> Sameness =
        EqualityComparer<Expr>.Create(AreSame, each => each is Variable variable ? variable.Index : RuntimeHelpers.GetHashCode(each));

    // In structs, so that storing one needs no check of the array's element type.
    private readonly List<ValueTuple<Expr>> listed = [];
    private readonly Stack<ValueTuple<Expr>> pending = new();
    private Dictionary<Expr, int>? laterPositions;

    /// <summary>The nodes so far. A variable's node holds its index in its model.</summary>
    public List<Node> Nodes { get; } = [];

    /// <summary>The expression at a position of <see cref="Nodes"/>.</summary>
    public Expr this[int position] => listed[position].Item1;

    public void Clear()
    {
        laterPositions = null;
        listed.Clear();
        Nodes.Clear();
    }

    /// <summary>Appends the nodes not yet listed and returns the position of the root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Expr root)
    {
        if (PositionOf(root) is >= 0 and var known)
            return known;

        // What is pending is a path down from the root, so none of it can get listed before its turn.
        for (var next = root; ;)
        {
            int left = 0, right = 0;
            if (next is Operation operation
                && ((left = PositionOf(operation.Left)) < 0 || (operation.Right is not null && (right = PositionOf(operation.Right)) < 0)))
            {
                pending.Push(new(next));
                next = left < 0 ? operation.Left : operation.Right!;
                continue;
            }

            Append(next, left, right);
            if (!pending.TryPop(out var parent))
                return Nodes.Count - 1;
            next = parent.Item1;
        }
    }

    /// <summary>
    /// Two objects can stand for one variable. Listed apart, they would put a mixed derivative on the diagonal only once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSame(Expr? a, Expr? b) =>
        ReferenceEquals(a, b)
            || (a is Variable first && b is Variable second && first.Index == second.Index && first.Owner == second.Owner);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(Expr expression, int left, int right)
    {
        if (Nodes.Count >= MostSearched)
            (laterPositions ??= new(Sameness)).Add(expression, Nodes.Count);
        listed.Add(new(expression));
        Nodes.Add(expression switch
        {
            Operation operation => new Node(operation.Op, left, right),
            Variable variable => new Node(Op.Variable, variable.Index),
            _ => new Node(Op.Constant, 0, Value: ((Constant)expression).Value),
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(Expr expression)
    {
        if (laterPositions is not null && laterPositions.TryGetValue(expression, out int position))
            return position;
        var searched = CollectionsMarshal.AsSpan(listed);
        position = Math.Min(searched.Length, MostSearched) - 1;
        while (position >= 0 && !AreSame(expression, searched[position].Item1))
            position--;
        return position;
    }
}
