using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Narrow = System.Numerics.Vector<double>;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace PowerFlow.Core.Modeling.Derivatives;

/// <summary>One operation over the lanes of a tape's registers, which have room for whole vectors beyond their last lane.</summary>
internal static unsafe class LaneArithmetic
{
    private interface IOperation
    {
        static abstract Narrow Of(Narrow a, Narrow b, Narrow c);

        static abstract Wide Of(Wide a, Wide b, Wide c);
    }

    public static int Width => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    /// <summary>Carries out instructions for as long as they are arithmetic, and returns the first that is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static Instruction* ComputeRun(Instruction* step, double* registers, nint lanes)
    {
        for (; ; step++)
        {
            double* result = registers + step->Result, a = registers + step->A, b = registers + step->B, c = registers + step->C;
            switch (step->Code)
            {
                case Code.Product:
                    MapUnrolled<Product>(result, a, b, c, lanes);
                    break;
                case Code.Sum:
                    MapUnrolled<Sum>(result, a, b, c, lanes);
                    break;
                case Code.Difference:
                    MapUnrolled<Difference>(result, a, b, c, lanes);
                    break;
                case Code.ProductPlus:
                    MapUnrolled<ProductPlus>(result, a, b, c, lanes);
                    break;
                case Code.ProductMinus:
                    MapUnrolled<ProductMinus>(result, a, b, c, lanes);
                    break;
                case Code.MinusProduct:
                    MapUnrolled<MinusProduct>(result, a, b, c, lanes);
                    break;
                default:
                    return step;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void ComputeFunction(Op op, double* result, double* left, double* right, int lanes)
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
            Apply<T>(result, left, right, right, k);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MapUnrolled<T>(double* result, double* a, double* b, double* c, nint lanes)
        where T : struct, IOperation
    {
        nint k = 0;
        for (; k + (4 * Width) <= lanes; k += 4 * Width)
        {
            Apply<T>(result, a, b, c, k);
            Apply<T>(result, a, b, c, k + Width);
            Apply<T>(result, a, b, c, k + (2 * Width));
            Apply<T>(result, a, b, c, k + (3 * Width));
        }

        for (; k < lanes; k += Width)
            Apply<T>(result, a, b, c, k);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply<T>(double* result, double* a, double* b, double* c, nint k)
        where T : struct, IOperation
    {
        if (Vector512.IsHardwareAccelerated)
            T.Of(Vector512.Load(a + k), Vector512.Load(b + k), Vector512.Load(c + k)).Store(result + k);
        else
            T.Of(Vector.Load(a + k), Vector.Load(b + k), Vector.Load(c + k)).Store(result + k);
    }

    private struct Product : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => a * b;

        public static Wide Of(Wide a, Wide b, Wide c) => a * b;
    }

    private struct Sum : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => a + b;

        public static Wide Of(Wide a, Wide b, Wide c) => a + b;
    }

    private struct Difference : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => a - b;

        public static Wide Of(Wide a, Wide b, Wide c) => a - b;
    }

    private struct ProductPlus : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => (a * b) + c;

        public static Wide Of(Wide a, Wide b, Wide c) => (a * b) + c;
    }

    private struct ProductMinus : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => (a * b) - c;

        public static Wide Of(Wide a, Wide b, Wide c) => (a * b) - c;
    }

    private struct MinusProduct : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => c - (a * b);

        public static Wide Of(Wide a, Wide b, Wide c) => c - (a * b);
    }

    private struct Quotient : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => a / b;

        public static Wide Of(Wide a, Wide b, Wide c) => a / b;
    }

    private struct Negation : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => -a;

        public static Wide Of(Wide a, Wide b, Wide c) => -a;
    }

    private struct Sine : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => Vector.Sin(a);

        public static Wide Of(Wide a, Wide b, Wide c) => Vector512.Sin(a);
    }

    private struct Cosine : IOperation
    {
        public static Narrow Of(Narrow a, Narrow b, Narrow c) => Vector.Cos(a);

        public static Wide Of(Wide a, Wide b, Wide c) => Vector512.Cos(a);
    }
}
