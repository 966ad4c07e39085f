namespace PowerFlow.Igdt;

/// <summary>What stops the radius.</summary>
public enum RadiusLimit
{
    /// <summary>The target cost.</summary>
    Cost,

    /// <summary>
    /// The end of the radius's range. A risk-averse study is then solved, and cheaper than its target. A risk-seeking one is
    /// unreachable, and holds the best cost that can be had.
    /// </summary>
    Range,

    /// <summary>The grid: no larger radius can be served at any cost.</summary>
    Feasibility,
}
