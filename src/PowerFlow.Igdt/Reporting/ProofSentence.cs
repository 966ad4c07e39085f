using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Reporting;

/// <summary>Says what is proven of an answer, if a bound was asked for.</summary>
internal static class ProofSentence
{
    /// <summary>Empty, or a sentence with a space before it. Figures are rounded outwards, so that they stay true.</summary>
    public static string Of(InfoGapResult result)
    {
        if (result.Finding.Proof is null || !result.Base.IsSolved)
            return "";
        if (result.Status == SolveStatus.Unreachable)
            return result.IsProven ? " This is proven." : " This verdict is local: the relaxation does not prove it.";
        return double.IsNaN(result.RadiusBound) ? " No bound on the radius could be proven."
            : result.Strategy == Strategy.RiskSeeking
                ? Invariant($" No dispatch meets the target with a radius below {Math.Floor(1000 * result.RadiusBound) / 10:0.0} %.")
            : result.RadiusBound >= result.BaseCase.Range && result.LimitedBy == RadiusLimit.Range ? ""
            : Invariant($" No dispatch can bear a radius above {Math.Ceiling(1000 * result.RadiusBound) / 10:0.0} %.");
    }
}
