namespace PowerFlow.Core.Modeling.Convex;

/// <summary>What a model that is a convex relaxation keeps beside its variables and rows.</summary>
internal sealed class ConvexParts(Model model)
{
    private readonly List<(string? Author, int Variables, int[] Instances)> marks = [];

    public Envelopes Envelopes { get; } = new(model);

    /// <summary>What adds rows that rest on the variables' final bounds.</summary>
    public List<Action> Deferred { get; } = [];

    /// <summary>Ranges that every true solution keeps to. They are no limits of the relaxation, and serve only its proof.</summary>
    public List<(int Variable, Interval Range)> ImpliedRanges { get; } = [];

    /// <summary>A variable of each group that is to be pivoted on before the groups that it joins.</summary>
    public List<int> LeadingVariables { get; } = [];

    /// <summary>Notes who writes what follows, for the message if it is not convex. Null is nobody in particular.</summary>
    public void Credit(string? author) =>
        marks.Add((author, model.VariableCount, [.. model.Rows.Nonlinear.Select(list => list.Count)]));

    /// <summary>Writes the last rows, and tells whether the model is proven convex.</summary>
    /// <param name="author">If not, who wrote the first term that is in doubt, if that is known.</param>
    public bool TryFinish(out string? author)
    {
        Credit(null);
        Envelopes.AddRows();
        Deferred.ForEach(add => add());
        author = null;
        if (ConvexityCheck.FirstDoubt(model) is not var (list, instance))
            return true;

        // A cost enters the objective long after it was written, so there the variables tell.
        int position = model.Rows.Nonlinear.IndexOf(list);
        author = (position < 0 ? null : marks.FindLast(mark => mark.Instances.ElementAtOrDefault(position) <= instance).Author)
            ?? Enumerable.Range(0, list.Pattern.VariableCount).Select(k => list.Variables[(k * list.Capacity) + instance])
                .Select(variable => marks.FindLast(mark => mark.Variables <= variable).Author).FirstOrDefault(name => name is not null);
        return false;
    }
}
