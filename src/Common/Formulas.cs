using PowerFlow.Core;

namespace PowerFlow.Common;

/// <summary>The formulas that more than one package needs.</summary>
internal static class Formulas
{
    /// <summary>A polynomial at <c>unit * x</c>. As a sum of powers of x, a model can split it into linear and other terms.</summary>
    public static T Polynomial<T>(ReadOnlySpan<double> constantFirst, T x, double unit)
        where T : struct, IScalar<T>
    {
        T sum = 0;
        double scale = 1;
        for (int power = 0; power < constantFirst.Length; power++, scale *= unit)
            sum += constantFirst[power] * scale * T.Pow(x, power);
        return sum;
    }

    /// <summary>Whether a polynomial is a line, or a parabola that opens upwards.</summary>
    public static bool IsConvexQuadratic(ReadOnlySpan<double> constantFirst) => constantFirst is { Length: < 3 } or [_, _, >= 0];

    /// <summary>The active load of a bus at 1 p.u.</summary>
    public static double NominalLoadMw(Bus bus) => bus.LoadMw + bus.CurrentLoadMw + bus.ImpedanceLoadMw;

    /// <summary>The ratio Q / P at a power factor, with that factor's sign.</summary>
    public static double MvarPerMw(double powerFactor) => Math.Sqrt(1 - powerFactor * powerFactor) / powerFactor;
}
