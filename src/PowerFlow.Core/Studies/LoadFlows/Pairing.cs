using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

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

    private readonly RowPattern pattern;

    /// <param name="model">The model, as its bounds stand now.</param>
    /// <param name="pattern">Its Jacobian's pattern.</param>
    /// <param name="balancing">Linear variables with their rows. One that occurs nowhere else is set aside with its row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pairing(Model model, RowPattern pattern, List<(int Variable, int Row)> balancing)
    {
        this.pattern = pattern;
        (VariableOf, RowOf) = (new int[model.RowCount], new int[model.VariableCount]);
        for (int variable = 0; variable < RowOf.Length; variable++)
            RowOf[variable] = model.Lower[variable] == model.Upper[variable] ? Absent : Single;
        for (int row = 0; row < VariableOf.Length; row++)
            VariableOf[row] = model.RowLower[row] == model.RowUpper[row] ? Single : Absent;
        SetAside(balancing);
        PairWithinNodes(model);
        var (cameFrom, seenBy) = (new int[RowOf.Length], new int[RowOf.Length]);
        for (int row = 0; row < VariableOf.Length; row++)
        {
            if (VariableOf[row] == Single)
                Augment(row, cameFrom, seenBy);
        }
    }

    public int[] VariableOf { get; }

    public int[] RowOf { get; }

    /// <summary>The pairs left out of the system, such as a generator's reactive output with its bus's reactive balance.</summary>
    public List<(int Variable, int Row)> Aside { get; } = [];

    public bool IsComplete => !VariableOf.Contains(Single) && !RowOf.Contains(Single);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetAside(List<(int Variable, int Row)> balancing)
    {
        var uses = new int[RowOf.Length];
        foreach (int variable in pattern.Column)
            uses[variable]++;
        foreach (var (variable, row) in balancing)
        {
            if (uses[variable] != 1 || RowOf[variable] != Single || VariableOf[row] != Single)
                continue;
            RowOf[variable] = VariableOf[row] = Absent;
            Aside.Add((variable, row));
        }
    }

    /// <summary>A node's first row goes with its first variable, active power with the angle, and its second with its second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PairWithinNodes(Model model)
    {
        var next = new int[model.GroupCount];
        for (int variable = RowOf.Length - 1; variable >= 0; variable--)
        {
            if (model.VariableGroup[variable] >= 0)
                next[model.VariableGroup[variable]] = variable;
        }
        for (int row = 0; row < VariableOf.Length; row++)
        {
            int variable = model.RowGroup[row] < 0 ? -1 : next[model.RowGroup[row]]++;
            if (variable >= 0 && VariableOf[row] == Single && RowOf[variable] == Single && pattern.Row(row).Contains(variable))
                (VariableOf[row], RowOf[variable]) = (variable, row);
        }
    }

    /// <summary>Searches breadth first for the nearest single unknown, and shifts the pairs along the way to it.</summary>
    private void Augment(int start, int[] cameFrom, int[] seenBy)
    {
        var rows = new Queue<int>([start]);
        while (rows.TryDequeue(out int row))
        {
            foreach (int variable in pattern.Row(row))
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
