namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Computes the value of an expression.</summary>
internal sealed class Evaluator(Workspace workspace)
{
    /// <summary>What one node of an expression costs, in the workspace's unit: one number computed.</summary>
    public const double WorkPerStep = 6;

    // What 'end' means in the subscript being evaluated.
    private int? end;

    public Value Evaluate(Node node)
    {
        workspace.Spend(WorkPerStep);
        return node switch
        {
            NumberNode number => Workspace.Scalar(number.Value),
            TextNode text => new Text(text.Value),
            HandleNode handle => new Handle(handle.Function),
            NameNode { Name: "end" } when end is int last => Workspace.Scalar(last),
            NameNode name => workspace.Variables.Fields.GetValueOrDefault(name.Name) ?? Call(name.Name, [])[0],
            UnaryNode unary => Operators.Unary(workspace, unary.Operator, workspace.Numbers(Evaluate(unary.Operand))),
            ChainNode chain => Evaluate(chain),
            AccessNode access => Evaluate(access),
            TableNode table => TableEvaluator.Evaluate(workspace, this, table),
            _ => throw workspace.Error("':' alone is a subscript, not a value"),
        };
    }

    /// <summary>All the outputs of a call, for <c>[a, b] = f(...)</c>.</summary>
    public Value[] EvaluateOutputs(Node node) => node switch
    {
        NameNode name when !IsVariable(name) => Call(name.Name, []),
        AccessNode { Target: NameNode { Name: "size" } name, Steps: [IndexStep { Arguments: [var table] }] } when !IsVariable(name) =>
            [.. Functions.SizeOf(Evaluate(table)).Select(Workspace.Scalar)],
        AccessNode { Target: NameNode name, Steps: [IndexStep call] } when !IsVariable(name) => Call(name.Name, call.Arguments),
        _ => [Evaluate(node)],
    };

    /// <summary>Whether a name is neither a variable nor a function.</summary>
    public bool IsUnknown(NameNode name) => !IsVariable(name) && name.Name != "end" && Functions.Find(name.Name) is null;

    /// <summary>The values of one or two subscripts. Null stands for ':'.</summary>
    public Block<double>?[] Subscripts(Block target, IndexStep index)
    {
        if (index.Arguments.Count is not (1 or 2))
            throw workspace.Error("a table takes one or two subscripts");
        var subscripts = new Block<double>?[index.Arguments.Count];
        int? outer = end;
        for (int k = 0; k < subscripts.Length; k++)
        {
            end = subscripts.Length == 1 ? target.Count : k == 0 ? target.Rows : target.Columns;
            subscripts[k] = index.Arguments[k] is EverythingNode ? null : workspace.Numbers(Evaluate(index.Arguments[k]));
        }
        end = outer;
        return subscripts;
    }

    private bool IsVariable(NameNode name) => workspace.Variables.Fields.ContainsKey(name.Name);

    private double Number(Node node) => workspace.Number(Evaluate(node));

    private Value[] Call(string name, List<Node> arguments) => Functions.Call(workspace, name, arguments.Select(Evaluate));

    private Value Evaluate(ChainNode chain)
    {
        var left = Evaluate(chain.First);
        foreach (var (symbol, operand, last) in chain.Operations)
        {
            workspace.Spend(1);
            left = symbol switch
            {
                "&&" => Workspace.Logical(workspace.IsTrue(left) && workspace.IsTrue(Evaluate(operand))),
                "||" => Workspace.Logical(workspace.IsTrue(left) || workspace.IsTrue(Evaluate(operand))),
                ":" => Operators.Range(workspace, workspace.Number(left), last is null ? 1 : Number(operand), Number(last ?? operand)),
                _ => Operators.Binary(workspace, symbol, workspace.Numbers(left), workspace.Numbers(Evaluate(operand))),
            };
        }
        return left;
    }

    private Value Evaluate(AccessNode access)
    {
        var (value, taken) = access is { Target: NameNode name, Steps: [IndexStep { Braces: false } call, ..] } && !IsVariable(name)
            ? (Call(name.Name, call.Arguments)[0], 1)
            : (Evaluate(access.Target), 0);
        for (int k = taken; k < access.Steps.Count; k++)
            value = Apply(value, access.Steps[k]);
        return value;
    }

    private Value Apply(Value value, Step step)
    {
        workspace.Spend(1);
        return (value, step) switch
        {
            (_, FieldStep field) => (value as Struct)?.Fields.GetValueOrDefault(field.Name)
                ?? throw workspace.Error($"there is no field '{field.Name}' at this point"),
            (Block<double> numbers, TransposeStep) => Operators.Transpose(workspace, numbers),
            (Block<Value> list, TransposeStep) => Operators.Transpose(workspace, list),
            (Block<double> numbers, IndexStep { Braces: false } index) => Indexing.Select(workspace, numbers, Subscripts(numbers, index)),
            (Block<Value> list, IndexStep { Braces: false } index) => Indexing.Select(workspace, list, Subscripts(list, index)),
            (Block<Value> list, IndexStep index) => Indexing.Select(workspace, list, Subscripts(list, index)).Items is [var only]
                ? only
                : throw workspace.Error("a subscript in braces must pick exactly one entry"),
            _ => throw workspace.Error("this value cannot be subscripted or transposed in that way"),
        };
    }
}
