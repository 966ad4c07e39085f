using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>
/// Runs a pattern's tapes over its instances, <see cref="Lanes"/> at a time, so that decoding an instruction is paid once for many
/// vector operations and no code is generated at run time. Every table holds one column of <see cref="Count"/> entries per input or result.
/// </summary>
internal sealed unsafe class InstanceBatch
{
    public const int Lanes = 64;

    private readonly int[] variables;
    private readonly int[] rows;
    private readonly double[] parameters;

    /// <param name="instances">The instances, whose rows count from <paramref name="firstRow"/>.</param>
    /// <param name="firstRow">Added to every row.</param>
    /// <param name="spareRow">Takes the dropped outputs.</param>
    public InstanceBatch(InstanceList instances, int firstRow, int spareRow)
    {
        Tapes = instances.Pattern.Tapes;
        Count = instances.Count;
        variables = new int[instances.Variables.Count];
        rows = new int[instances.Rows.Count];
        parameters = new double[instances.Parameters.Count];
        Transpose(instances.Variables, variables);
        Transpose(instances.Rows, rows);
        foreach (ref int row in rows.AsSpan())
            row = row < 0 ? spareRow : row + firstRow;
    }

    public PatternTapes Tapes { get; }

    public int Count { get; }

    public ReadOnlySpan<int> Variables(int variable) => variables.AsSpan(variable * Count, Count);

    public ReadOnlySpan<int> Rows(int output) => rows.AsSpan(output * Count, Count);

    public void ReadParameters(InstanceList instances) => Transpose(instances.Parameters, parameters);

    /// <summary>Adds a tape's results to their targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Tape tape, in TapeMemory memory)
    {
        fixed (int* variable = variables, row = rows)
        fixed (double* parameter = parameters)
        {
            for (int first = 0; first < Count; first += Lanes)
            {
                int lanes = Math.Min(Lanes, Count - first);
                foreach (ref readonly var step in tape.Instructions.AsSpan())
                {
                    double* result = memory.Registers + (step.Result * Lanes);
                    double* left = memory.Registers + (step.Left * Lanes);
                    if (step.Target != Target.Register)
                    {
                        int* slots =
                            step.Target == Target.Row ? row : step.Target == Target.Jacobian ? memory.JacobianSlots : memory.HessianSlots;
                        double* values = step.Target == Target.Hessian ? memory.Hessian : memory.Output;
                        Scatter(left, step.Value, values, slots + (step.Result * Count) + first, lanes);
                    }
                    else if (step.Op >= Op.Add)
                    {
                        Compute(step.Op, result, left, memory.Registers + (step.Right * Lanes), lanes);
                    }
                    else if (step.Op == Op.Variable)
                    {
                        Gather(result, memory.Point, variable + (step.Left * Count) + first, lanes);
                    }
                    else if (step.Op == Op.Weight)
                    {
                        Gather(result, memory.Weights, row + (step.Left * Count) + first, lanes);
                    }
                    else if (step.Op == Op.Parameter)
                    {
                        new Span<double>(parameter + (step.Left * Count) + first, lanes).CopyTo(new Span<double>(result, lanes));
                        ClearTail(result, lanes);
                    }
                    else
                    {
                        for (int k = 0; k < lanes; k += Vector<double>.Count)
                            Vector.Create(step.Value).Store(result + k);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Compute(Op op, double* result, double* left, double* right, int lanes)
    {
        int width = Vector<double>.Count;
        switch (op)
        {
            case Op.Multiply:
                for (nint k = 0; k < lanes; k += width)
                    (Vector.Load(left + k) * Vector.Load(right + k)).Store(result + k);
                break;
            case Op.Add:
                for (nint k = 0; k < lanes; k += width)
                    (Vector.Load(left + k) + Vector.Load(right + k)).Store(result + k);
                break;
            case Op.Subtract:
                for (nint k = 0; k < lanes; k += width)
                    (Vector.Load(left + k) - Vector.Load(right + k)).Store(result + k);
                break;
            case Op.Divide:
                for (nint k = 0; k < lanes; k += width)
                    (Vector.Load(left + k) / Vector.Load(right + k)).Store(result + k);
                break;
            case Op.Negate:
                for (nint k = 0; k < lanes; k += width)
                    (-Vector.Load(left + k)).Store(result + k);
                break;
            default:
                ComputeFunction(op, result, left, right, lanes);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ComputeFunction(Op op, double* result, double* left, double* right, int lanes)
    {
        if (op is Op.Sin or Op.Cos)
        {
            for (int k = 0; k < lanes; k += Vector<double>.Count)
                (op == Op.Sin ? Vector.Sin(Vector.Load(left + k)) : Vector.Cos(Vector.Load(left + k))).Store(result + k);
            return;
        }

        for (int k = 0; k < lanes; k++)
            result[k] = op.Evaluate(left[k], right[k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(double* result, double* source, int* index, int lanes)
    {
        for (nint k = 0; k < lanes; k++)
            result[k] = source[index[k]];
        ClearTail(result, lanes);
    }

    // Vector functions choose their path by all lanes, so leftovers in the unused ones would change the last digit of the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClearTail(double* register, int lanes)
    {
        for (int k = lanes; k % Vector<double>.Count != 0; k++)
            register[k] = register[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(double* source, double sign, double* target, int* slot, int lanes)
    {
        for (nint k = 0; k < lanes; k++)
            target[slot[k]] += sign * source[k];
    }

    private void Transpose<T>(List<T> byInstance, T[] byColumn)
    {
        var source = CollectionsMarshal.AsSpan(byInstance);
        int width = source.Length / Count;
        for (int column = 0; column < width; column++)
        {
            var target = byColumn.AsSpan(column * Count, Count);
            for (int k = 0; k < target.Length; k++)
                target[k] = source[(k * width) + column];
        }
    }
}

/// <summary>The pinned arrays that a tape reads and writes.</summary>
internal unsafe struct TapeMemory
{
    public double* Registers;
    public double* Point;
    public double* Weights;

    /// <summary>The row values or the Jacobian, whichever the tape computes.</summary>
    public double* Output;
    public double* Hessian;
    public int* JacobianSlots;
    public int* HessianSlots;
}
