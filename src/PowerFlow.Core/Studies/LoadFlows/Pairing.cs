using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Gives each equation of a model an unknown that occurs in it. The pairs are the diagonal of the Newton system, and whatever stays
/// single shows that the system has no unique solution, whatever its numbers.
/// </summary>
internal sealed class Pairing
{
    public const int Single = -1;

    /// <summary>Marks a fixed variable, or a row that is no equation.</summary>
    public const int Absent = -2;

    private readonly ModelEvaluator evaluator;

    /// <param name="model">The model, as its bounds stand now.</param>
    /// <param name="evaluator">Knows which variables occur in which rows.</param>
    /// <param name="balancing">Linear variables with their rows. One that occurs nowhere else is set aside with its row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pairing(Model model, ModelEvaluator evaluator, List<(int Variable, int Row)> balancing)
    {
        this.evaluator = evaluator;
        var terms = evaluator.JacobianRuns();
        (VariableOf, RowOf) = (new int[model.RowCount], new int[model.VariableCount]);
        for (int variable = 0; variable < RowOf.Length; variable++)
            RowOf[variable] = model.Lower[variable] == model.Upper[variable] ? Absent : Single;
        for (int row = 0; row < VariableOf.Length; row++)
            VariableOf[row] = model.RowLower[row] == model.RowUpper[row] ? Single : Absent;
        OwnVariableOf = OwnVariables(model);
        SetAside(balancing, terms);
        PairWithinNodes(terms);
        if (!VariableOf.Contains(Single))
            return;
        var (cameFrom, seenBy) = (new int[RowOf.Length], new int[RowOf.Length]);
        for (int row = 0; row < VariableOf.Length; row++)
        {
            if (VariableOf[row] == Single)
                Augment(row, cameFrom, seenBy);
        }
    }

    public int[] VariableOf { get; }

    public int[] RowOf { get; }

    /// <summary>For a node's active balance its angle, and for its reactive one its magnitude; -1 for any other row.</summary>
    public int[] OwnVariableOf { get; }

    /// <summary>The pairs left out of the system, such as a generator's reactive output with its bus's reactive balance.</summary>
    public List<(int Variable, int Row)> Aside { get; } = [];

    public bool IsComplete => !VariableOf.Contains(Single) && !RowOf.Contains(Single);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] OwnVariables(Model model)
    {
        int[] next = new int[model.GroupCount], own = new int[model.RowCount];
        for (int variable = model.VariableCount - 1; variable >= 0; variable--)
        {
            if (model.VariableGroup[variable] >= 0)
                next[model.VariableGroup[variable]] = variable;
        }
        for (int row = 0; row < own.Length; row++)
            own[row] = model.RowGroup[row] < 0 ? -1 : next[model.RowGroup[row]]++;
        return own;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetAside(List<(int Variable, int Row)> balancing, List<TermRun> terms)
    {
        var uses = new int[RowOf.Length];
        foreach (var run in terms.Select(run => run.Columns).Distinct())
        {
            foreach (int variable in run.Span)
                uses[variable]++;
        }
        foreach (var (variable, row) in balancing)
        {
            if (uses[variable] != 1 || RowOf[variable] != Single || VariableOf[row] != Single)
                continue;
            RowOf[variable] = VariableOf[row] = Absent;
            Aside.Add((variable, row));
        }
    }

    /// <summary>Pairs nearly everything without a search. A run of a pattern is passed over unless its first term is such a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PairWithinNodes(List<TermRun> terms)
    {
        int[] own = OwnVariableOf, variableOf = VariableOf, rowOf = RowOf;
        foreach (var run in terms.Where(run => run.Count > 0 && own[run.Rows.Span[0]] == run.Columns.Span[0]))
        {
            ReadOnlySpan<int> rows = run.Rows.Span, variables = run.Columns.Span;
            for (int k = 0; k < rows.Length; k++)
            {
                int row = rows[k], variable = variables[k];
                if (own[row] == variable && variableOf[row] == Single && rowOf[variable] == Single)
                    (variableOf[row], rowOf[variable]) = (variable, row);
            }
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
