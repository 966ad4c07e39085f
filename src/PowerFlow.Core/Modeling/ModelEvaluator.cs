using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling.Derivatives;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// Evaluates a model's rows and their exact derivatives into arrays of its own, with no allocation per call.
/// The objective is one more row, numbered <see cref="RowCount"/>. One thread at a time.
/// </summary>
internal sealed unsafe class ModelEvaluator
{
    private readonly InstanceBatch[] batches;
    private readonly double[] registers;
    private readonly double[] constants;
    private readonly int[] linearRows;
    private readonly int[] linearVariables;
    private readonly double[] linearCoefficients;

    // A power flow seldom asks for the first, and never for the second.
    private readonly Lazy<(RowPattern Pattern, JacobianSlots Slots, double[] Values)> first;
    private readonly Lazy<(RowPattern Pattern, double[] Values, double[] Weights)> second;

    /// <summary>It reads the model's tables in place, so it ends with the model's lease, if there is one.</summary>
    public ModelEvaluator(Model model)
    {
        (VariableCount, RowCount) = (model.VariableCount, model.RowCount);
        batches = [.. ListsOf(model).Select(entry => new InstanceBatch(entry.List, entry.Row))];
        linearRows = [.. model.Rows.LinearRows.Span, .. Enumerable.Repeat(RowCount, model.Objective.LinearRows.Count)];
        linearVariables = [.. model.Rows.LinearVariables.Span, .. model.Objective.LinearVariables.Span];
        linearCoefficients = new double[linearRows.Length];
        constants = ArrayLease.BorrowOrMake<double>(model.Lease, RowCount + 1);
        Values = ArrayLease.BorrowOrMake<double>(model.Lease, RowCount + 1);
        int registerCount = batches.Select(batch => batch.Tapes.RegisterCount).DefaultIfEmpty().Max() + InstanceBatch.StagingRegisters;
        registers = new double[(registerCount * InstanceList.Lanes) + (Hardware.CacheLine / sizeof(double))];
        first = new(FindJacobianPattern, LazyThreadSafetyMode.None);
        second = new(() =>
        {
            var pattern = FindHessianPattern();
            return (pattern, new double[pattern.Count], new double[RowCount + 1]);
        }, LazyThreadSafetyMode.None);
        ReadNumbers(model);
    }

    public int VariableCount { get; }

    public int RowCount { get; }

    /// <summary>Each row's body, then the objective. A leased array may be longer.</summary>
    public double[] Values { get; }

    public RowPattern JacobianPattern => first.Value.Pattern;

    /// <summary>The values of <see cref="JacobianPattern"/>.</summary>
    public double[] Jacobian => first.Value.Values;

    /// <summary>The lower triangle: no column exceeds its row.</summary>
    public RowPattern HessianPattern => second.Value.Pattern;

    /// <summary>The values of <see cref="HessianPattern"/>.</summary>
    public double[] Hessian => second.Value.Values;

    /// <summary>Takes the numbers of another model, if they are all that differs from the last one.</summary>
    public bool TryRebind(Model model)
    {
        var (rows, objective) = (model.Rows, model.Objective);
        int split = rows.LinearRows.Count;
        if (model.VariableCount != VariableCount || model.RowCount != RowCount
            || rows.Nonlinear.Count + objective.Nonlinear.Count != batches.Length
            || split + objective.LinearRows.Count != linearRows.Length || linearRows.AsSpan(split).ContainsAnyExcept(RowCount)
            || !linearRows.AsSpan().StartsWith(rows.LinearRows.Span)
            || !linearVariables.AsSpan().StartsWith(rows.LinearVariables.Span)
            || !linearVariables.AsSpan().EndsWith(objective.LinearVariables.Span)
            || !batches.Zip(ListsOf(model)).All(pair => pair.First.Fits(pair.Second.List, pair.Second.Row)))
        {
            return false;
        }

        foreach (var (batch, (list, _)) in batches.Zip(ListsOf(model)))
            batch.Follow(list);
        ReadNumbers(model);
        return true;
    }

    /// <summary>
    /// The rows and variables of the Jacobian's terms, in the order of their slots: the linear ones, then one run for each derivative of
    /// each pattern. Terms in one place add up.
    /// </summary>
    public List<TermRun> JacobianRuns()
    {
        List<TermRun> runs = [new(new(linearRows, 0, linearRows.Length), new(linearVariables, 0, linearRows.Length))];
        foreach (var batch in batches)
        {
            foreach (var (output, variable) in CollectionsMarshal.AsSpan(batch.Tapes.JacobianEntries))
                runs.Add(new(batch.Rows(output), batch.Variables(variable)));
        }

        return runs;
    }

    /// <summary>Slots for runs in the order of <see cref="JacobianRuns"/>, with the quads among them found.</summary>
    public JacobianSlots SlotsOf(int[] slots, SlotRun[] runs)
    {
        int first = 1;
        foreach (var batch in batches)
        {
            SlotRun.MarkQuads(runs.AsSpan(first, batch.Tapes.JacobianEntries.Count));
            first += batch.Tapes.JacobianEntries.Count;
        }

        return new(slots, runs);
    }

    /// <summary>Fills <see cref="Values"/>.</summary>
    public void EvaluateValues(ReadOnlySpan<double> point)
    {
        StartValues(point);
        Run(static tapes => tapes.Values, point);
    }

    /// <summary>Fills <see cref="Values"/> and <see cref="Jacobian"/>.</summary>
    public void EvaluateValuesAndJacobian(ReadOnlySpan<double> point) => EvaluateValuesAndJacobian(point, first.Value.Slots, Jacobian);

    /// <summary>Fills <see cref="Values"/>, and a matrix of the caller's own with the Jacobian.</summary>
    public void EvaluateValuesAndJacobian(ReadOnlySpan<double> point, JacobianSlots slots, Span<double> jacobian)
    {
        StartValues(point);
        StartJacobian(slots, jacobian);
        Run(static tapes => tapes.ValuesAndJacobian, point, slots, jacobian);
    }

    /// <summary>
    /// Fills <see cref="Jacobian"/>, and <see cref="Hessian"/> with the weighted sum of the rows' and the objective's second derivatives.
    /// </summary>
    public void EvaluateJacobianAndHessian(ReadOnlySpan<double> point, ReadOnlySpan<double> rowWeights, double objectiveWeight)
    {
        var (pattern, hessian, weights) = second.Value;
        rowWeights[..RowCount].CopyTo(weights);
        weights[RowCount] = objectiveWeight;
        Array.Clear(hessian);
        StartJacobian(first.Value.Slots, Jacobian);
        Run(static tapes => tapes.JacobianAndHessian, point, first.Value.Slots, Jacobian, weights, hessian, pattern.Slots);
    }

    private static IEnumerable<(InstanceList List, int? Row)> ListsOf(Model model) => model.Rows.Nonlinear
        .Select(list => (list, (int?)null)).Concat(model.Objective.Nonlinear.Select(list => (list, (int?)model.RowCount)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartValues(ReadOnlySpan<double> point)
    {
        double[] values = Values;
        Array.Copy(constants, values, RowCount + 1);
        for (int k = 0; k < linearRows.Length; k++)
            values[linearRows[k]] += linearCoefficients[k] * point[linearVariables[k]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartJacobian(JacobianSlots slots, Span<double> jacobian)
    {
        jacobian.Clear();
        var (start, offset, _) = slots.Runs[0];
        for (int k = 0; k < linearCoefficients.Length; k++)
            jacobian[slots.Slots[start + k] + offset] += linearCoefficients[k];
    }

    private void Run(
        Func<PatternTapes, Tape> choose, ReadOnlySpan<double> point, JacobianSlots? slots = null, Span<double> jacobian = default,
        double[]? weights = null, double[]? hessian = null, int[]? hessianSlots = null)
    {
        fixed (double* x = point[..VariableCount], w = weights, values = Values, j = jacobian, h = hessian, scratch = registers)
        fixed (int* firstSlots = slots?.Slots, secondSlots = hessianSlots)
        fixed (SlotRun* runs = slots?.Runs)
        {
            var memory = new TapeMemory
            {
                Staging = Hardware.Aligned(scratch),
                Registers = Hardware.Aligned(scratch) + (InstanceBatch.StagingRegisters * InstanceList.Lanes),
                Point = x,
                Weights = w,
                Values = values,
                Jacobian = j,
                Hessian = h,
                JacobianSlots = firstSlots,
                JacobianRuns = runs + 1,
                HessianSlots = secondSlots,
            };
            foreach (var batch in batches)
            {
                batch.Run(choose(batch.Tapes), memory);
                memory.JacobianRuns += batch.Tapes.JacobianEntries.Count;
                memory.HessianSlots += batch.Count * batch.Tapes.HessianEntries.Count;
            }
        }
    }

    private void ReadNumbers(Model model)
    {
        model.Rows.Constants.Span.CopyTo(constants);
        constants[RowCount] = model.Objective.Constants[0];
        model.Rows.LinearCoefficients.Span.CopyTo(linearCoefficients);
        model.Objective.LinearCoefficients.Span.CopyTo(linearCoefficients.AsSpan(model.Rows.LinearRows.Count));
    }

    private (RowPattern, JacobianSlots, double[]) FindJacobianPattern()
    {
        var runs = JacobianRuns();
        int count = runs.Sum(run => run.Count), next = 0;
        int[] rows = GC.AllocateUninitializedArray<int>(count), columns = GC.AllocateUninitializedArray<int>(count);
        var firsts = new SlotRun[runs.Count];
        for (int k = 0; k < runs.Count; next += runs[k++].Count)
        {
            firsts[k] = new(next);
            runs[k].Rows.Span.CopyTo(rows.AsSpan(next));
            runs[k].Columns.Span.CopyTo(columns.AsSpan(next));
        }

        var pattern = new RowPattern(RowCount + 1, VariableCount, rows, columns);
        return (pattern, new JacobianSlots(pattern.Slots, firsts), new double[pattern.Count]);
    }

    private RowPattern FindHessianPattern()
    {
        int count = batches.Sum(batch => batch.Count * batch.Tapes.HessianEntries.Count), next = 0;
        int[] rows = GC.AllocateUninitializedArray<int>(count), columns = GC.AllocateUninitializedArray<int>(count);
        foreach (var batch in batches)
        {
            foreach (var entry in batch.Tapes.HessianEntries)
            {
                ReadOnlySpan<int> a = batch.Variables(entry.First).Span, b = batch.Variables(entry.Second).Span;
                for (int k = 0; k < a.Length; k++, next++)
                    (rows[next], columns[next]) = (Math.Max(a[k], b[k]), Math.Min(a[k], b[k]));
            }
        }

        return new RowPattern(VariableCount, VariableCount, rows, columns);
    }
}
