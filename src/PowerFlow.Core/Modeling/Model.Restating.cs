using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Modeling;

// A model takes new data by being written again, in place, by the code that wrote it first. So it ends up as a new model would, to the
// last bit, and a solver that finds the same structure keeps its analysis. A passage whose data has not changed can be stepped over.
public sealed partial class Model
{
    private int pass;

    private Extent Written => new(VariableCount, RowCount, Rows.LinearRows.Count, GroupCount);

    /// <summary>Empties the model but for its objective, to be written again. Its solutions stay valid; its variables do not.</summary>
    internal void Rewind()
    {
        foreach (var list in (ReadOnlySpan<LeasedList<double>>)[Lower, Upper, Start, RowLower, RowUpper])
            list.Clear();
        VariableGroup.Clear();
        RowGroup.Clear();
        Rows.Rewind();
        Choices.Clear();
        violationCosts.Clear();
        GroupCount = 0;
        pass++;
    }

    /// <summary>Steps over a passage of the last pass if it is still in its place, and otherwise writes it.</summary>
    /// <param name="earlier">
    /// What <paramref name="write"/> would add again, or null. It keeps its variables, and any bounds and guesses that were set since.
    /// </param>
    /// <param name="write">Adds the passage, which holds no other.</param>
    internal Passage Write(Passage? earlier, Action write)
    {
        if (earlier is not null && earlier.Pass == pass - 1 && earlier.Start == Written
            && Array.TrueForAll(earlier.Instances, run => run.List.Count == run.First))
        {
            StepOver(earlier);
            return earlier with { Pass = pass };
        }

        var (start, choices, counts) = (Written, Choices.Count, Rows.Nonlinear.ConvertAll(list => list.Count));
        var constants = Rows.ConstantsAdded = [];
        write();
        Rows.ConstantsAdded = null;
        var runs = Rows.Nonlinear.Select((list, k) => new InstanceRun(list, k < counts.Count ? counts[k] : 0, list.Count));
        return new(pass, start, Written, [.. runs.Where(run => run.End > run.First)], constants, Choices[choices..]);
    }

    private void StepOver(Passage passage)
    {
        var (start, end) = (passage.Start, passage.End);
        int variables = end.Variables - start.Variables, rows = end.Rows - start.Rows, terms = end.LinearTerms - start.LinearTerms;
        foreach (var list in (ReadOnlySpan<LeasedList<double>>)[Lower, Upper, Start])
            list.Extend(variables);
        VariableGroup.Extend(variables);
        RowLower.Extend(rows);
        RowUpper.Extend(rows);
        RowGroup.Extend(rows);
        Rows.LinearRows.Extend(terms);
        Rows.LinearVariables.Extend(terms);
        Rows.LinearCoefficients.Extend(terms);
        foreach (var run in passage.Instances)
            Rows.InstancesOf(run.List.Pattern).MoveTo(run.End);

        // A row's constant is a sum over all the passages that add to it.
        Rows.Constants.Extend(rows).Clear();
        foreach (var (row, value) in passage.Constants)
            Rows.Constants[row] += value;
        Choices.AddRange(passage.Choices);
        GroupCount = end.Groups;
    }
}
