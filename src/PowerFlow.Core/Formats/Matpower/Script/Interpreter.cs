namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Runs a case file's statements. The language has no way to reach files, processes or the network.</summary>
internal sealed class Interpreter(Workspace workspace)
{
    private readonly Evaluator evaluator = new(workspace);

    /// <summary>Returns false once a <c>return</c> has run.</summary>
    public bool Run(List<Statement> statements) => statements.TrueForAll(Run);

    private bool Run(Statement statement)
    {
        workspace.Line = statement.Line;
        switch (statement)
        {
            case Assignment assignment:
                Assign(assignment);
                return true;
            case MultipleAssignment assignment:
                Bind(assignment.Variables, evaluator.EvaluateOutputs(assignment.Value));
                return true;
            case Evaluation { Value: NameNode { Name: "define_constants" } }:
                foreach (var (name, number) in ColumnConstants.All)
                    Set(name, Workspace.Scalar(number));
                return true;
            case Evaluation evaluation:
                evaluator.Evaluate(evaluation.Value);
                return true;
            case Choice choice:
                return Choose(choice);
            case Loop loop:
                return Repeat(loop);
            default:
                return false;
        }
    }

    private void Set(string variable, Value value)
    {
        workspace.Spend(Evaluator.WorkPerStep);
        workspace.Variables.Fields[variable] = workspace.Own(value);
    }

    private void Bind(List<string?> variables, Value[] outputs)
    {
        if (variables.Count > outputs.Length)
            throw workspace.Error(FormattableString.Invariant($"{variables.Count} names are assigned from only {outputs.Length} values"));
        for (int k = 0; k < variables.Count; k++)
        {
            if (variables[k] is { } variable)
                Set(variable, outputs[k]);
        }
    }

    private bool Choose(Choice choice)
    {
        foreach (var (line, condition, body) in choice.Arms)
        {
            workspace.Line = line;
            if (condition is null || workspace.IsTrue(evaluator.Evaluate(condition)))
                return Run(body);
        }
        return true;
    }

    private bool Repeat(Loop loop)
    {
        var values = workspace.Numbers(workspace.Own(evaluator.Evaluate(loop.Values)));
        for (int column = 0; column < values.Columns; column++)
        {
            Set(loop.Variable, Indexing.Select(workspace, values, [null, Workspace.Scalar(column + 1)]));
            if (!Run(loop.Body))
                return false;
        }
        return true;
    }

    private void Assign(Assignment assignment)
    {
        var value = workspace.Own(evaluator.Evaluate(assignment.Value));
        workspace.Spend(Evaluator.WorkPerStep * assignment.Steps.Count);
        var (holder, name) = (workspace.Variables, assignment.Variable);
        int next = 0;
        for (; next < assignment.Steps.Count && assignment.Steps[next] is FieldStep field; next++)
        {
            if (holder.Fields.GetValueOrDefault(name) is null or Block { Count: 0 })
                holder.Fields[name] = workspace.Own(new Struct());
            holder = holder.Fields[name] as Struct ?? throw workspace.Error($"'{name}' is not a struct, so it has no field '{field.Name}'");
            name = field.Name;
        }

        if (next == assignment.Steps.Count)
        {
            holder.Fields[name] = value;
            workspace.AssignedOn[name] = assignment.Line;
            if (assignment.ColumnNames is { } columns)
                workspace.ColumnNames[name] = columns;
        }
        else if (next == assignment.Steps.Count - 1 && assignment.Steps[next] is IndexStep index)
        {
            bool deletes = !index.Braces && assignment.Value is TableNode { Braces: false, Numbers.Length: 0 };
            value = index.Braces ? new Block<Value>(1, 1, [value]) : value;
            var changed = AssignPart(holder.Fields.GetValueOrDefault(name), index, deletes ? null : value);
            changed.IsStored = true;
            holder.Fields[name] = changed;
        }
        else
        {
            throw workspace.Error($"an assignment to a part of a part of '{name}' cannot be evaluated");
        }
    }

    /// <summary>Assigns to the subscripted part of a table or, without a value, deletes that part.</summary>
    private Value AssignPart(Value? target, IndexStep index, Value? value)
    {
        if (target is null or Block { Rows: 0, Columns: 0 })
            target = value is Block<Value> ? new Block<Value>(0, 0, []) : new Block<double>(0, 0, []);
        return (target, value) switch
        {
            (Block<double> numbers, null) => Indexing.Delete(workspace, numbers, evaluator.Subscripts(numbers, index)),
            (Block<Value> list, null) => Indexing.Delete(workspace, list, evaluator.Subscripts(list, index)),
            (Block<double> numbers, Block<double> part) =>
                Indexing.Assign(workspace, numbers, evaluator.Subscripts(numbers, index), part, 0),
            (Block<Value> list, Block<Value> part) =>
                Indexing.Assign(workspace, list, evaluator.Subscripts(list, index), part, new Block<double>(0, 0, []) { IsStored = true }),
            _ => throw workspace.Error("the two sides of this assignment are not the same kind of table"),
        };
    }
}
