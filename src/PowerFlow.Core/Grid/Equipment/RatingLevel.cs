namespace PowerFlow.Core;

/// <summary>Which of a branch's ratings applies.</summary>
public enum RatingLevel
{
    /// <summary>What it can carry for any length of time (A).</summary>
    Normal,

    /// <summary>What it can carry for a while (B).</summary>
    ShortTerm,

    /// <summary>What it can carry for minutes (C).</summary>
    Emergency,
}
