using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Security;

/// <summary>How far a case has been tested, from cheap to dear.</summary>
internal enum Evidence
{
    /// <summary>A step or two of the quick test. It proves nothing either way.</summary>
    Glance,

    /// <summary>The whole quick test, which proves that a case holds, but never that it misses.</summary>
    QuickTest,

    /// <summary>A solve of the case's own model.</summary>
    FullTest,
}

/// <summary>What screening made of one case: it holds, it misses by some severity, or it is ruled out.</summary>
/// <param name="Case">The case.</param>
/// <param name="Evidence">What this rests on.</param>
/// <param name="Severity">The sum of the violations that are left, in p.u.; infinite if that is not known.</param>
internal sealed record Verdict(OutageCase Case, Evidence Evidence, double Severity)
{
    /// <inheritdoc cref="Verdict"/>
    public double Severity { get; } = double.IsNaN(Severity) ? double.PositiveInfinity : Severity;

    public bool Misses => Severity > 0;

    /// <summary>Why no dispatch survives it, if none does.</summary>
    public Exclusion? Exclusion { get; init; }

    /// <summary>Where a full test ended.</summary>
    public Solution? Point { get; init; }

    /// <summary>What the dispatch would have to change, if the case is known to miss.</summary>
    public Cut? Cut { get; init; }

    public static Verdict RuledOut(OutageCase outageCase, Exclusion reason) =>
        new(outageCase, Evidence.FullTest, double.PositiveInfinity) { Exclusion = reason };
}
