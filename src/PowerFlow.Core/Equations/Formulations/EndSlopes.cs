using System.Numerics;
using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Equations;

/// <summary>The slopes of the power into one end of a <see cref="PiBranch"/>. The far angle acts against the near one.</summary>
internal readonly record struct EndSlopes(Complex ByAngle, Complex ByMagnitude, Complex ByFarMagnitude)
{
    /// <param name="own">The end's own admittance.</param>
    /// <param name="mutual">That to the far end.</param>
    /// <param name="turn">The direction of its voltage, counted from the far one.</param>
    /// <param name="near">The magnitude of its voltage.</param>
    /// <param name="far">That of the far one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EndSlopes Of(Complex own, Complex mutual, Complex turn, double near, double far)
    {
        Complex unit = turn * Complex.Conjugate(mutual);
        return new(unit * new Complex(0, near * far), (unit * far) + (Complex.Conjugate(own) * (2 * near)), unit * near);
    }
}
