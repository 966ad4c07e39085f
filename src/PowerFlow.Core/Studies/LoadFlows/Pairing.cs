using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

internal readonly record struct RowAndVariable(int Row, int Variable);

/// <summary>
/// Gives each equation of a model an unknown that occurs in it. The pairs are the diagonal of the Newton system, and whatever stays
/// single shows that the system has no unique solution, whatever its numbers.
/// </summary>
internal sealed class Pairing
{
    public const int Single = -1;

    /// <summary>Marks a fixed variable, or a row that is no equation.</summary>
    public const int Absent = -2;

    private readonly Model model;
    private readonly ModelEvaluator evaluator;
    private readonly int[] variableOf;
    private readonly int[] rowOf;
    private readonly int[] ownVariableOf;
    private readonly LeasedList<RowAndVariable> separable;
    private readonly LeasedList<RowAndVariable> aside;
    private readonly LeasedList<RowAndVariable> pairs;

    // The rows in which their own variable is known to occur.
    private readonly bool[] hasOwn;

    /// <param name="model">The model, of which only the bounds may change from here on.</param>
    /// <param name="evaluator">Knows which variables occur in which rows.</param>
    /// <param name="balancing">Linear variables with their rows. One that occurs nowhere else is set aside with its row.</param>
    /// <param name="lease">Lends the storage.</param>
    public Pairing(Model model, ModelEvaluator evaluator, List<(int Variable, int Row)> balancing, ArrayLease lease)
    {
        (this.model, this.evaluator, Terms) = (model, evaluator, evaluator.JacobianRuns());
        (variableOf, rowOf) = (lease.Borrow<int>(evaluator.RowCount), lease.Borrow<int>(evaluator.VariableCount));
        (ownVariableOf, hasOwn) = (lease.Borrow<int>(evaluator.RowCount), lease.Borrow<bool>(evaluator.RowCount));
        (separable, aside, pairs) = (new(lease), new(lease), new(lease));
        FindOwnVariables(lease.Borrow<int>(model.GroupCount));
        FindSeparable(balancing, lease.Borrow<int>(evaluator.VariableCount).AsSpan(0, evaluator.VariableCount));
    }

    /// <inheritdoc cref="ModelEvaluator.JacobianRuns"/>
    public List<TermRun> Terms { get; }

    public Span<int> VariableOf => variableOf.AsSpan(0, evaluator.RowCount);

    public Span<int> RowOf => rowOf.AsSpan(0, evaluator.VariableCount);

    /// <summary>For a node's active balance its angle, and for its reactive one its magnitude; -1 for any other row.</summary>
    public ReadOnlySpan<int> OwnVariableOf => ownVariableOf.AsSpan(0, evaluator.RowCount);

    /// <summary>The equations of the Newton system with their unknowns, by rising row.</summary>
    public ReadOnlySpan<RowAndVariable> Pairs => pairs.Span;

    /// <summary>The pairs left out of the system, such as a generator's reactive output with its bus's reactive balance.</summary>
    public ReadOnlySpan<RowAndVariable> Aside => aside.Span;

    public bool IsComplete { get; private set; }

    /// <summary>Whether every equation is a node's balance with that node's own unknown.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Pairs afresh, by the model's bounds as they stand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update()
    {
        Span<int> variableOf = VariableOf, rowOf = RowOf;
        Mark(rowOf, model.Lower.Span, model.Upper.Span, ifEqual: Absent, otherwise: Single);
        Mark(variableOf, model.RowLower.Span, model.RowUpper.Span, ifEqual: Single, otherwise: Absent);
        aside.Clear();
        aside.Reserve(separable.Count);
        foreach (var pair in separable.Span)
        {
            if (rowOf[pair.Variable] != Single || variableOf[pair.Row] != Single)
                continue;
            rowOf[pair.Variable] = variableOf[pair.Row] = Absent;
            aside.Add(pair);
        }

        // This pairs nearly everything without a search.
        var own = OwnVariableOf;
        for (int row = 0; row < variableOf.Length; row++)
        {
            if (hasOwn[row] && variableOf[row] == Single && rowOf[own[row]] == Single)
                (variableOf[row], rowOf[own[row]]) = (own[row], row);
        }

        IsPlain = !variableOf.Contains(Single);
        if (!IsPlain)
            PairTheRest();
        IsComplete = !variableOf.Contains(Single) && !rowOf.Contains(Single);
        pairs.Clear();
        var found = pairs.Extend(variableOf.Length - variableOf.Count(Single) - variableOf.Count(Absent));
        for (int row = 0, count = 0; count < found.Length; count += ~variableOf[row++] >>> 31)
            found[count] = new(row, variableOf[row]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mark(Span<int> marks, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int ifEqual, int otherwise)
    {
        for (int k = 0; k < marks.Length; k++)
            marks[k] = otherwise + ((ifEqual - otherwise) * (lower[k] >= upper[k] ? 1 : 0));
    }

    /// <summary>A run of a pattern is passed over unless its first term joins a row to its own variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOwnVariables(int[] nextOfGroup)
    {
        Span<int> variableGroup = model.VariableGroup.Span, rowGroup = model.RowGroup.Span;
        var (own, hasOwn) = (ownVariableOf, this.hasOwn);
        for (int variable = variableGroup.Length - 1; variable >= 0; variable--)
        {
            if (variableGroup[variable] >= 0)
                nextOfGroup[variableGroup[variable]] = variable;
        }
        for (int row = 0; row < rowGroup.Length; row++)
            own[row] = rowGroup[row] < 0 ? -1 : nextOfGroup[rowGroup[row]]++;
        Array.Clear(hasOwn, 0, rowGroup.Length);
        foreach (var run in Terms.Where(run => run.Count > 0 && own[run.Rows.Span[0]] == run.Columns.Span[0]))
        {
            ReadOnlySpan<int> rows = run.Rows.Span, variables = run.Columns.Span;
            for (int k = 0; k < rows.Length; k++)
            {
                if (own[rows[k]] == variables[k])
                    hasOwn[rows[k]] = true;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindSeparable(List<(int Variable, int Row)> balancing, Span<int> uses)
    {
        uses.Clear();
        foreach (var run in Terms.Select(run => run.Columns).Distinct())
        {
            foreach (int variable in run.Span)
                uses[variable]++;
        }
        separable.Reserve(balancing.Count);
        foreach (var (variable, row) in balancing)
        {
            if (uses[variable] == 1)
                separable.Add(new(row, variable));
        }
    }

    private void PairTheRest()
    {
        var (cameFrom, seenBy) = (new int[RowOf.Length], new int[RowOf.Length]);
        for (int row = 0; row < VariableOf.Length; row++)
        {
            if (VariableOf[row] == Single)
                Augment(row, cameFrom, seenBy);
        }
    }

    /// <summary>Searches breadth first for the nearest single unknown, and shifts the pairs along the way to it.</summary>
    private void Augment(int start, int[] cameFrom, int[] seenBy)
    {
        var rows = new Queue<int>([start]);
        while (rows.TryDequeue(out int row))
        {
            foreach (int variable in evaluator.JacobianPattern.Row(row))
            {
                if (RowOf[variable] == Absent || seenBy[variable] == start + 1)
                    continue;
                (seenBy[variable], cameFrom[variable]) = (start + 1, row);
                if (RowOf[variable] != Single)
                {
                    rows.Enqueue(RowOf[variable]);
                    continue;
                }
                for (int freed = variable; freed != Single;)
                {
                    int taker = RowOf[freed] = cameFrom[freed];
                    (VariableOf[taker], freed) = (freed, VariableOf[taker]);
                }
                return;
            }
        }
    }
}
