using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PowerFlow.Core.Modeling.Derivatives;
using PowerFlow.Core.Sparse;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// Evaluates a model's rows and their exact derivatives into arrays of its own, with no allocation per call.
/// The objective is one more row, numbered <see cref="RowCount"/>. One thread at a time.
/// </summary>
internal sealed unsafe class ModelEvaluator
{
    private const int CacheLine = 64;

    private readonly InstanceBatch[] batches;
    private readonly double[] registers;
    private readonly double[] constants;
    private readonly int[] linearRows;
    private readonly int[] linearVariables;
    private readonly double[] linearCoefficients;
    private readonly Lazy<(RowPattern Pattern, double[] Values, double[] Weights)> second;
    private (TermSet Rows, TermSet Objective) terms;

    public ModelEvaluator(Model model)
    {
        (VariableCount, RowCount) = (model.VariableCount, model.RowCount);
        batches =
        [
            .. model.Rows.Nonlinear.Select(list => new InstanceBatch(list, 0, SpareRow)),
            .. model.Objective.Nonlinear.Select(list => new InstanceBatch(list, RowCount, SpareRow)),
        ];
        linearRows = [.. model.Rows.LinearRows, .. model.Objective.LinearRows.Select(_ => RowCount)];
        linearVariables = [.. model.Rows.LinearVariables, .. model.Objective.LinearVariables];
        linearCoefficients = new double[linearRows.Length];
        constants = new double[SpareRow + 1];
        Values = new double[SpareRow + 1];
        int registerCount = batches.Select(batch => batch.Tapes.RegisterCount).DefaultIfEmpty().Max();
        registers = new double[(registerCount * InstanceBatch.Lanes) + (CacheLine / sizeof(double))];
        JacobianPattern = FindJacobianPattern();
        Jacobian = new double[JacobianPattern.Count + 1];

        // A power flow never asks for second derivatives.
        second = new(() =>
        {
            var pattern = FindHessianPattern();
            return (pattern, new double[pattern.Count + 1], new double[SpareRow + 1]);
        }, LazyThreadSafetyMode.None);
        ReadNumbers(model);
    }

    public int VariableCount { get; }

    public int RowCount { get; }

    /// <summary>Each row's body, then the objective, then scratch space.</summary>
    public double[] Values { get; }

    public RowPattern JacobianPattern { get; }

    /// <summary>The values of <see cref="JacobianPattern"/>, then scratch space.</summary>
    public double[] Jacobian { get; }

    /// <summary>The lower triangle: no column exceeds its row.</summary>
    public RowPattern HessianPattern => second.Value.Pattern;

    /// <summary>The values of <see cref="HessianPattern"/>, then scratch space.</summary>
    public double[] Hessian => second.Value.Values;

    private int SpareRow => RowCount + 1;

    /// <summary>Takes the numbers of another model, if they are all that differs from the last one.</summary>
    public bool TryRebind(Model model)
    {
        // The last model may have grown since it was read.
        var counts = terms.Rows.Nonlinear.Concat(terms.Objective.Nonlinear).Select(list => list.Count);
        bool unchangedSinceRead = terms.Rows.LinearRows.Count + terms.Objective.LinearRows.Count == linearRows.Length
            && counts.SequenceEqual(batches.Select(batch => batch.Count));
        if (!unchangedSinceRead || model.VariableCount != VariableCount || model.RowCount != RowCount
            || !model.Rows.HasStructureOf(terms.Rows) || !model.Objective.HasStructureOf(terms.Objective))
        {
            return false;
        }

        ReadNumbers(model);
        return true;
    }

    /// <summary>Fills <see cref="Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateValues(ReadOnlySpan<double> point)
    {
        double[] values = Values;
        constants.CopyTo(values, 0);
        for (int k = 0; k < linearRows.Length; k++)
            values[linearRows[k]] += linearCoefficients[k] * point[linearVariables[k]];
        Run(static tapes => tapes.Values, point, values);
    }

    /// <summary>Fills <see cref="Jacobian"/>.</summary>
    public void EvaluateJacobian(ReadOnlySpan<double> point)
    {
        StartJacobian();
        Run(static tapes => tapes.Jacobian, point, Jacobian);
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
        StartJacobian();
        Run(static tapes => tapes.JacobianAndHessian, point, Jacobian, weights, hessian, pattern.Slots);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartJacobian()
    {
        double[] jacobian = Jacobian;
        int[] slots = JacobianPattern.Slots;
        Array.Clear(jacobian);
        for (int k = 0; k < linearCoefficients.Length; k++)
            jacobian[slots[k]] += linearCoefficients[k];
    }

    private void Run(
        Func<PatternTapes, Tape> choose, ReadOnlySpan<double> point, double[] output, double[]? weights = null, double[]? hessian = null,
            int[]? hessianSlots = null)
    {
        fixed (double* x = point[..VariableCount], w = weights, values = output, h = hessian, scratch = registers)
        fixed (int* firstSlots = JacobianPattern.Slots, secondSlots = hessianSlots)
        {
            var memory = new TapeMemory
            {
                Registers = (double*)(((nint)scratch + CacheLine - 1) & -CacheLine),
                Point = x,
                Weights = w,
                Output = values,
                Hessian = h,
                JacobianSlots = firstSlots + linearRows.Length,
                HessianSlots = secondSlots,
            };
            foreach (var batch in batches)
            {
                batch.Run(choose(batch.Tapes), memory);
                memory.JacobianSlots += batch.Count * batch.Tapes.JacobianEntries.Count;
                memory.HessianSlots += batch.Count * batch.Tapes.HessianEntries.Count;
            }
        }
    }

    private void ReadNumbers(Model model)
    {
        terms = (model.Rows, model.Objective);
        model.Rows.Constants.CopyTo(constants);
        constants[RowCount] = model.Objective.Constants[0];
        model.Rows.LinearCoefficients.CopyTo(linearCoefficients);
        model.Objective.LinearCoefficients.CopyTo(linearCoefficients, model.Rows.LinearRows.Count);
        foreach (var (batch, list) in batches.Zip(model.Rows.Nonlinear.Concat(model.Objective.Nonlinear)))
            batch.ReadParameters(list);
    }

    private RowPattern FindJacobianPattern()
    {
        int count = linearRows.Length + batches.Sum(batch => batch.Count * batch.Tapes.JacobianEntries.Count);
        int[] rows = GC.AllocateUninitializedArray<int>(count), columns = GC.AllocateUninitializedArray<int>(count);
        linearRows.CopyTo(rows, 0);
        linearVariables.CopyTo(columns, 0);
        int next = linearRows.Length;
        foreach (var batch in batches)
        {
            foreach (var (output, variable) in CollectionsMarshal.AsSpan(batch.Tapes.JacobianEntries))
            {
                batch.Rows(output).CopyTo(rows.AsSpan(next));
                batch.Variables(variable).CopyTo(columns.AsSpan(next));
                next += batch.Count;
            }
        }

        return new RowPattern(SpareRow, VariableCount, rows, columns);
    }

    private RowPattern FindHessianPattern()
    {
        int count = batches.Sum(batch => batch.Count * batch.Tapes.HessianEntries.Count), next = 0;
        int[] rows = GC.AllocateUninitializedArray<int>(count), columns = GC.AllocateUninitializedArray<int>(count);
        foreach (var batch in batches)
        {
            foreach (var entry in batch.Tapes.HessianEntries)
            {
                ReadOnlySpan<int> a = batch.Variables(entry.First), b = batch.Variables(entry.Second);
                for (int k = 0; k < a.Length; k++, next++)
                    (rows[next], columns[next]) = (Math.Max(a[k], b[k]), Math.Min(a[k], b[k]));
            }
        }

        return new RowPattern(VariableCount, VariableCount, rows, columns);
    }
}
