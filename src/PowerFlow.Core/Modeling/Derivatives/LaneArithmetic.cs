using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>One operation over the lanes of a tape's registers, which have room for whole vectors beyond their last lane.</summary>
internal static unsafe class LaneArithmetic
{
    private interface IOperation
    {
        static abstract Vector<double> Of(Vector<double> a, Vector<double> b);

        static abstract Vector512<double> Of(Vector512<double> a, Vector512<double> b);
    }

    private static int Width => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Compute(Op op, double* result, double* left, double* right, int lanes)
    {
        if (op == Op.Multiply)
            Map<Product>(result, left, right, lanes);
        else if (op == Op.Add)
            Map<Sum>(result, left, right, lanes);
        else if (op == Op.Subtract)
            Map<Difference>(result, left, right, lanes);
        else
            ComputeFunction(op, result, left, right, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather(double* result, double* source, int* index, int lanes)
    {
        nint k = 0;
        for (; k + 4 <= lanes; k += 4)
            Vector256.Create(source[index[k]], source[index[k + 1]], source[index[k + 2]], source[index[k + 3]]).Store(result + k);
        for (; k < lanes; k++)
            result[k] = source[index[k]];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(double* source, double sign, double* target, int* slot, int lanes)
    {
        for (nint k = 0; k < lanes; k++)
            target[slot[k]] += sign * source[k];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ComputeFunction(Op op, double* result, double* left, double* right, int lanes)
    {
        if (op is Op.Sin or Op.Cos)
        {
            // These choose their path by all lanes, so leftovers in the unused ones would change the last digit of the others.
            if (lanes % Width != 0)
            {
                new Span<double>(left, lanes).CopyTo(new Span<double>(result, lanes));
                new Span<double>(result + lanes, Width - (lanes % Width)).Fill(left[0]);
                left = result;
            }

            if (op == Op.Sin)
                Map<Sine>(result, left, left, lanes);
            else
                Map<Cosine>(result, left, left, lanes);
        }
        else if (op == Op.Divide)
        {
            Map<Quotient>(result, left, right, lanes);
        }
        else if (op == Op.Negate)
        {
            Map<Negation>(result, left, left, lanes);
        }
        else
        {
            for (int k = 0; k < lanes; k++)
                result[k] = op.Evaluate(left[k], right[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Map<T>(double* result, double* left, double* right, int lanes)
        where T : struct, IOperation
    {
        for (nint k = 0; k < lanes; k += Width)
        {
            if (Vector512.IsHardwareAccelerated)
                T.Of(Vector512.Load(left + k), Vector512.Load(right + k)).Store(result + k);
            else
                T.Of(Vector.Load(left + k), Vector.Load(right + k)).Store(result + k);
        }
    }

    private struct Product : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => a * b;

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => a * b;
    }

    private struct Sum : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => a + b;

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => a + b;
    }

    private struct Difference : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => a - b;

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => a - b;
    }

    private struct Quotient : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => a / b;

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => a / b;
    }

    private struct Negation : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => -a;

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => -a;
    }

    private struct Sine : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.Sin(a);

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => Vector512.Sin(a);
    }

    private struct Cosine : IOperation
    {
        public static Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.Cos(a);

        public static Vector512<double> Of(Vector512<double> a, Vector512<double> b) => Vector512.Cos(a);
    }
}
