using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>Moves lanes into and out of a tape's registers.</summary>
internal static unsafe class LaneTransfer
{
    private const int Lanes = InstanceList.Lanes;

    // Apart from the interpreter, their loops keep everything in the processor's registers.
    private const MethodImplOptions Apart = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    [MethodImpl(Apart)]
    public static void Gather(double* result, double* source, int* index, nint lanes)
    {
        nint k = 0;
        for (; k + 4 <= lanes; k += 4)
            Vector256.Create(source[index[k]], source[index[k + 1]], source[index[k + 2]], source[index[k + 3]]).Store(result + k);
        for (; k < lanes; k++)
            result[k] = source[index[k]];
    }

    [MethodImpl(Apart)]
    public static void Scatter(double* source, double sign, double* target, int* slot, nint lanes)
    {
        nint k = 0;
        for (; k + 2 <= lanes; k += 2)
        {
            target[slot[k]] += sign * source[k];
            target[slot[k + 1]] += sign * source[k + 1];
        }

        if (k < lanes)
            target[slot[k]] += sign * source[k];
    }

    /// <summary>Both sides have room for whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(double* result, double* source, double factor, nint lanes)
    {
        for (nint k = 0; k < lanes; k += LaneArithmetic.Width)
        {
            if (Vector512.IsHardwareAccelerated)
                (factor * Vector512.Load(source + k)).Store(result + k);
            else
                (factor * Vector.Load(source + k)).Store(result + k);
        }
    }

    /// <summary>Adds each lane of four registers in a row to the four entries from its slot on.</summary>
    [MethodImpl(Apart)]
    public static void ScatterQuads(double* source, double* target, int* slot, nint lanes)
    {
        nint k = 0;
        for (; Avx.IsSupported && k + 2 <= lanes; k += 2)
        {
            var even = Vector256.Create(Vector128.Load(source + k), Vector128.Load(source + (2 * Lanes) + k));
            var odd = Vector256.Create(Vector128.Load(source + Lanes + k), Vector128.Load(source + (3 * Lanes) + k));
            Add(target + slot[k], Avx.UnpackLow(even, odd));
            Add(target + slot[k + 1], Avx.UnpackHigh(even, odd));
        }

        for (; k < lanes; k++)
            Add(target + slot[k], Vector256.Create(source[k], source[Lanes + k], source[(2 * Lanes) + k], source[(3 * Lanes) + k]));

        static void Add(double* target, Vector256<double> quad) => (Vector256.Load(target) + quad).Store(target);
    }
}
