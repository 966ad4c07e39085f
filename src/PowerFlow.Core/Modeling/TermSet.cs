using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// Rows as sums of a constant, linear terms and instances of patterns. An expression is split at its outermost sums, and nonlinear
/// terms that differ only in their variables and constants become instances of one pattern.
/// </summary>
internal sealed class TermSet(object owner, ArrayLease? lease, PatternLibrary library)
{
    private readonly HashSet<Pattern> shapes = new(ShapeComparer.Instance);
    private readonly Stack<(Expr Term, double Factor)> pending = new();
    private readonly Flattener flattener = new();
    private readonly List<int> variables = [];
    private readonly List<double> parameters = [];
    private Dictionary<Pattern, InstanceList> byPattern = [];

    // The lists from before the set was rewound.
    private Dictionary<Pattern, InstanceList> spare = [];
    private InstanceList? latest;

    /// <summary>One entry per row.</summary>
    public LeasedList<double> Constants { get; } = new(lease);

    public LeasedList<int> LinearRows { get; } = new(lease);

    public LeasedList<int> LinearVariables { get; } = new(lease);

    public LeasedList<double> LinearCoefficients { get; } = new(lease);

    public List<InstanceList> Nonlinear { get; } = [];

    /// <summary>The patterns that came from expressions.</summary>
    public IEnumerable<Pattern> Shapes => shapes;

    /// <summary>Where to note what is added to the constants, if anywhere.</summary>
    public List<(int Row, double Value)>? ConstantsAdded { get; set; }

    /// <summary>Empties the set. Its tables keep their contents until they are written over.</summary>
    public void Rewind()
    {
        Constants.Clear();
        LinearRows.Clear();
        LinearVariables.Clear();
        LinearCoefficients.Clear();
        Nonlinear.ForEach(list => list.Rewind());
        Nonlinear.Clear();
        shapes.RemoveWhere(shape => !byPattern.ContainsKey(shape));
        spare.Clear();
        (byPattern, spare, latest, ConstantsAdded) = (spare, byPattern, null, null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddConstant(int row, double value)
    {
        Constants[row] += value;
        if (value != 0)
            ConstantsAdded?.Add((row, value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddRow()
    {
        Constants.Add(0);
        return Constants.Count - 1;
    }

    public void AddLinear(int row, int variable, double coefficient)
    {
        LinearRows.Add(row);
        LinearVariables.Add(variable);
        LinearCoefficients.Add(coefficient);
    }

    /// <summary>The list to add a pattern's instances to. It must not be left empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public InstanceList InstancesOf(Pattern pattern) => latest?.Pattern == pattern ? latest : latest = Find(pattern);

    public void Add(int row, Expr expression, double factor)
    {
        pending.Clear();
        pending.Push((expression, factor));
        while (pending.TryPop(out var next))
        {
            (var term, factor) = next;
            switch (term)
            {
                case Constant constant:
                    AddConstant(row, factor * constant.Value);
                    break;
                case Variable variable:
                    AddLinear(row, IndexOf(variable), factor);
                    break;
                case Operation { Op: Op.Add or Op.Subtract, Right: { } right } sum:
                    pending.Push((right, sum.Op == Op.Add ? factor : -factor));
                    pending.Push((sum.Left, factor));
                    break;
                case Operation { Op: Op.Negate } negation:
                    pending.Push((negation.Left, -factor));
                    break;
                case Operation { Op: Op.Multiply, Left: Constant constant, Right: { } right }:
                    pending.Push((right, factor * constant.Value));
                    break;
                case Operation { Op: Op.Multiply or Op.Divide, Right: Constant constant } product:
                    pending.Push((product.Left, product.Op == Op.Multiply ? factor * constant.Value : factor / constant.Value));
                    break;
                default:
                    AddNonlinear(row, term, factor);
                    break;
            }
        }
    }

    public int IndexOf(Variable variable) =>
        variable.Owner == owner ? variable.Index : throw new ArgumentException("The variable belongs to another model.", nameof(variable));

    private InstanceList Find(Pattern pattern)
    {
        if (!byPattern.TryGetValue(pattern, out var list))
            Nonlinear.Add(byPattern[pattern] = list = spare.GetValueOrDefault(pattern) ?? new InstanceList(pattern, lease));
        return list;
    }

    private void AddNonlinear(int row, Expr term, double factor)
    {
        flattener.Clear();
        variables.Clear();
        parameters.Clear();
        int root = flattener.Add(term);
        var shape = flattener.Nodes;
        shape.Add(new Node(Op.Constant, 0, Value: factor));
        shape.Add(new Node(Op.Multiply, root + 1, root));
        for (int k = 0; k < shape.Count; k++)
        {
            if (shape[k].Op == Op.Constant)
            {
                parameters.Add(shape[k].Value);
                shape[k] = new Node(Op.Parameter, parameters.Count - 1);
            }
            else if (shape[k].Op == Op.Variable)
            {
                shape[k] = new Node(Op.Variable, variables.Count);
                variables.Add(IndexOf((Variable)flattener[k]));
            }
        }

        InstancesOf(PatternOf(CollectionsMarshal.AsSpan(shape)))
            .Add(CollectionsMarshal.AsSpan(variables), CollectionsMarshal.AsSpan(parameters), [row]);
    }

    private Pattern PatternOf(ReadOnlySpan<Node> shape)
    {
        if (ShapeComparer.Find(shapes, shape) is not { } pattern)
            shapes.Add(pattern = library.Find(shape) ?? ShapeComparer.Instance.Create(shape));
        return pattern;
    }
}
