using System.Numerics;

namespace PowerFlow.Core.Equations;

/// <summary>A complex linear function of a <see cref="ConePair"/>'s variables, by its coefficient on each.</summary>
internal readonly record struct PairTerms(Complex W, Complex P = default, Complex Q = default, Complex Loss = default)
{
    public PairTerms Conjugate => new(Complex.Conjugate(W), Complex.Conjugate(P), Complex.Conjugate(Q), Complex.Conjugate(Loss));

    /// <summary>The function whose real part is the imaginary part of this one.</summary>
    public PairTerms Imaginary => new(W.Imaginary, P.Imaginary, Q.Imaginary, Loss.Imaginary);

    public static PairTerms operator +(PairTerms a, PairTerms b) => new(a.W + b.W, a.P + b.P, a.Q + b.Q, a.Loss + b.Loss);

    public static PairTerms operator *(Complex factor, PairTerms a) => new(factor * a.W, factor * a.P, factor * a.Q, factor * a.Loss);
}
