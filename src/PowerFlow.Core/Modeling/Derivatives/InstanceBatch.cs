using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static PowerFlow.Core.Modeling.Derivatives.LaneArithmetic;
using static PowerFlow.Core.Sparse.Hardware;

namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>
/// Runs a pattern's tapes over its instances, <see cref="Lanes"/> at a time, so that decoding an instruction is paid once for many
/// vector operations and no code is generated at run time. It sees the instances that the list had when it was made.
/// </summary>
/// <param name="instances">The instances.</param>
/// <param name="onlyRow">The row of them all, in place of their own; null to keep those.</param>
internal sealed unsafe class InstanceBatch(InstanceList instances, int? onlyRow)
{
    /// <summary>Where the members of quads wait for one another.</summary>
    public const int StagingRegisters = SlotRun.MostQuads * SlotRun.QuadSize;

    private const int Lanes = InstanceList.Lanes;

    private readonly int[] variables = instances.Variables;
    private readonly int[] rows = onlyRow is int row ? [.. Enumerable.Repeat(row, instances.Rows.Length)] : instances.Rows;

    private readonly int stride = instances.Capacity;
    private double[] parameters = instances.Parameters;
    private int tileHeight = instances.TileHeight;

    public Pattern Pattern { get; } = instances.Pattern;

    public PatternTapes Tapes => Pattern.Tapes;

    public int Count { get; } = instances.Count;

    public IndexRun Variables(int variable) => new(variables, variable * stride, Count);

    public IndexRun Rows(int output) => new(rows, output * stride, Count);

    /// <summary>Whether a list differs from this batch only in its parameters, when put in the row given, or in its own.</summary>
    public bool Fits(InstanceList other, int? otherRow)
    {
        return other.Count == Count && otherRow == onlyRow && Pattern.HasShapeOf(other.Pattern)
            && HaveSameColumns(variables, other.Variables, Pattern.VariableCount)
            && (onlyRow is not null || HaveSameColumns(rows, other.Rows, Pattern.Outputs.Length));

        bool HaveSameColumns(int[] own, int[] theirs, int columns)
        {
            for (int k = 0; k < columns; k++)
            {
                if (!own.AsSpan(k * stride, Count).SequenceEqual(theirs.AsSpan(k * other.Capacity, Count)))
                    return false;
            }

            return true;
        }
    }

    /// <summary>From now on reads the parameters of a list that <see cref="Fits"/>.</summary>
    public void Follow(InstanceList other) => (parameters, tileHeight) = (other.Parameters, other.TileHeight);

    /// <summary>Adds a tape's results to their targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Tape tape, in TapeMemory memory)
    {
        int* staged = stackalloc int[SlotRun.MostQuads];
        fixed (Instruction* program = tape.Instructions)
        fixed (int* variable = variables, row = rows)
        fixed (double* parameter = parameters)
        {
            for (int first = 0; first < Count; first += Lanes)
            {
                int lanes = Math.Min(Lanes, Count - first);
                double* registers = memory.Registers, tile = parameter + ((nint)first * Pattern.ParameterCount);
                if (first + Lanes < Count)
                    Prefetch(tile + (Lanes * Pattern.ParameterCount), variable + first + Lanes, row + first + Lanes);
                for (Instruction* step = program; step->Code != Code.End; step++)
                {
                    double* result = registers + step->Result, a = registers + step->A;
                    switch (step->Code)
                    {
                        case Code.Function:
                            ComputeFunction(step->Function, result, a, registers + step->B, lanes);
                            break;
                        case Code.Constant:
                            new Span<double>(result, lanes).Fill(step->Value);
                            break;
                        case Code.Variable:
                            LaneTransfer.Gather(result, memory.Point, variable + (step->A * stride) + first, lanes);
                            break;
                        case Code.Parameter:
                            LaneTransfer.Scale(result, tile + (step->A * tileHeight), 1, lanes);
                            break;
                        case Code.Weight:
                            LaneTransfer.Gather(result, memory.Weights, row + (step->A * stride) + first, lanes);
                            break;
                        case Code.Row:
                            LaneTransfer.Scatter(a, step->Value, memory.Values, row + (step->Result * stride) + first, lanes);
                            break;
                        case Code.Jacobian:
                            AddToJacobian(step, memory, staged, first, lanes);
                            break;
                        case Code.Hessian:
                            int* slots = memory.HessianSlots + (step->Result * Count) + first;
                            LaneTransfer.Scatter(a, step->Value, memory.Hessian, slots, lanes);
                            break;
                        default:
                            step = ComputeRun(step, registers, lanes) - 1;
                            break;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToJacobian(Instruction* step, in TapeMemory memory, int* staged, int first, int lanes)
    {
        var (start, offset, quad) = memory.JacobianRuns[step->Result];
        int* slots = memory.JacobianSlots + start + first;
        if (quad < 0)
        {
            LaneTransfer.Scatter(memory.Registers + step->A, step->Value, memory.Jacobian + offset, slots, lanes);
            return;
        }

        double* members = memory.Staging + (quad * SlotRun.QuadSize * Lanes);
        LaneTransfer.Scale(members + (offset * Lanes), memory.Registers + step->A, step->Value, lanes);
        if (++staged[quad] % SlotRun.QuadSize == 0)
            LaneTransfer.ScatterQuads(members, memory.Jacobian, slots, lanes);
    }

    // A tape reads its inputs in short bursts, which the processor does not foresee.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prefetch(double* tile, int* variable, int* row)
    {
        Columns(tile, 1, 0, Pattern.ParameterCount * Lanes);
        Columns(variable, Pattern.VariableCount, stride, Lanes);
        Columns(row, Pattern.Outputs.Length, stride, Lanes);

        static void Columns<T>(T* first, int columns, int stride, int length)
            where T : unmanaged
        {
            for (int column = 0; column < columns && Sse.IsSupported; column++, first += stride)
            {
                for (int k = 0; k < length; k += CacheLine / sizeof(T))
                    Sse.Prefetch0(first + k);
            }
        }
    }
}

/// <summary>The pinned arrays that a tape reads and writes.</summary>
internal unsafe struct TapeMemory
{
    public double* Registers;
    public double* Staging;
    public double* Point;
    public double* Weights;
    public double* Values;
    public double* Jacobian;
    public double* Hessian;
    public int* JacobianSlots;
    public SlotRun* JacobianRuns;
    public int* HessianSlots;
}
