using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Modeling;

// A model takes new data by being written again, in place, by the code that wrote it first. So it ends up as a new model would, to the
// last bit, and a solver that finds the same structure keeps its analysis. A passage whose data has not changed can be stepped over.
public sealed partial class Model
{
    private int pass;

    private Extent Written => new(VariableCount, RowCount, Rows.LinearRows.Count, GroupCount, Choices.Count);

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

    /// <summary>Starts to note what is added, until <see cref="End"/>. Passages do not nest.</summary>
    internal Passage BeginPassage()
    {
        var passage = new Passage { Pass = pass, Start = Written };
        passage.Instances = [.. Rows.Nonlinear.Select(list => new InstanceRun(list, list.Count, list.Count))];
        Rows.ConstantsAdded = passage.Constants;
        return passage;
    }

    internal Passage End(Passage passage)
    {
        var runs = Rows.Nonlinear
            .Select((list, k) => new InstanceRun(list, passage.Instances.ElementAtOrDefault(k)?.First ?? 0, list.Count));
        passage.Instances = [.. runs.Where(run => run.End > run.First)];
        (passage.End, passage.Choices, Rows.ConstantsAdded) = (Written, Choices[passage.Start.Choices..], null);
        return passage;
    }

    /// <summary>
    /// Takes a passage of the last pass as written, if it comes next. It keeps its variables, with any bounds and guesses set since.
    /// </summary>
    internal bool TryStepOver(Passage passage)
    {
        var (start, end) = (passage.Start, passage.End);
        if (passage.Pass != pass - 1 || start != Written || Array.Exists(passage.Instances, run => run.List.Count != run.First))
            return false;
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
        (GroupCount, passage.Pass) = (end.Groups, pass);
        return true;
    }
}
