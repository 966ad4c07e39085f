namespace PowerFlow.Core.Modeling;

/// <summary>The power that flows into a branch at each end, in p.u. In a linear point the reactive flows are zero.</summary>
public sealed class BranchFlow
{
    internal BranchFlow(Expr pFrom, Expr qFrom, Expr pTo, Expr qTo) => (PFrom, QFrom, PTo, QTo) = (pFrom, qFrom, pTo, qTo);

    /// <summary>Active power into the from end.</summary>
    public Expr PFrom { get; }

    /// <summary>Reactive power into the from end.</summary>
    public Expr QFrom { get; }

    /// <summary>Active power into the to end.</summary>
    public Expr PTo { get; }

    /// <summary>Reactive power into the to end.</summary>
    public Expr QTo { get; }
}
