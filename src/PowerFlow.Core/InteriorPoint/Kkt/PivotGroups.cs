using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.InteriorPoint.Kkt;

/// <summary>
/// Decides which unknowns of the Newton system are pivoted on together. An equation has no diagonal of its own, so each one that the
/// model did not group is paired with one of its variables by bipartite matching. Only structure is used, never values.
/// </summary>
internal sealed class PivotGroups
{
    // Longer rows are a border, ordered last, and need no partner; longer searches would cost more than a pair is worth.
    private const int LongestRow = 32;
    private const int DeepestSearch = 16;

    private readonly Model model;
    private readonly RowPattern jacobian;
    private readonly int[] rowOf;
    private readonly int[] rowCount;
    private readonly int[] visitedBy;

    private PivotGroups(Model model, RowPattern jacobian)
    {
        (this.model, this.jacobian) = (model, jacobian);
        int n = model.VariableCount;
        (rowOf, rowCount, visitedBy) = (new int[n], new int[n], new int[n]);
        Array.Fill(rowOf, -1);
        Array.Fill(visitedBy, -1);
        foreach (int variable in jacobian.Column)
            rowCount[variable]++;
    }

    /// <summary>Returns the group of each variable, then of each kept row.</summary>
    public static int[] Find(Model model, RowPattern jacobian, int[] keptRows)
    {
        var matching = new PivotGroups(model, jacobian);
        foreach (int row in keptRows)
        {
            if (model.RowGroup[row] < 0 && jacobian.Row(row).Length <= LongestRow)
                matching.Match(row, row, 0);
        }

        int[] groupOf = [.. model.VariableGroup, .. keptRows.Select(row => model.RowGroup[row])];
        int groups = model.GroupCount;
        for (int k = 0; k < groupOf.Length; k++)
        {
            if (groupOf[k] >= 0)
                continue;
            if (k < model.VariableCount && matching.rowOf[k] >= 0)
                groupOf[model.VariableCount + Array.BinarySearch(keptRows, matching.rowOf[k])] = groups;
            groupOf[k] = groups++;
        }

        var renumbered = new int[groups];
        int used = 0;
        return Array.ConvertAll(groupOf, group => (renumbered[group] == 0 ? renumbered[group] = ++used : renumbered[group]) - 1);
    }

    private bool Match(int row, int search, int depth)
    {
        int best = -1;
        foreach (int variable in jacobian.Row(row))
        {
            if (model.VariableGroup[variable] < 0 && rowOf[variable] < 0 && rowCount[variable] <= LongestRow
                && (best < 0 || rowCount[variable] < rowCount[best]))
            {
                best = variable;
            }
        }

        foreach (int variable in jacobian.Row(row))
        {
            if (best >= 0 || depth == DeepestSearch)
                break;
            if (rowOf[variable] < 0 || rowOf[variable] == row || visitedBy[variable] == search)
                continue;
            visitedBy[variable] = search;
            if (Match(rowOf[variable], search, depth + 1))
                best = variable;
        }

        if (best >= 0)
            rowOf[best] = row;
        return best >= 0;
    }
}
