namespace PowerFlow.Core;

/// <summary>Where the positions of a CGMES model's taps and shunts come from.</summary>
public enum CgmesPositions
{
    /// <summary>From SV, where it has them, and otherwise from SSH.</summary>
    Solution,

    /// <summary>From SSH alone, for a model whose solution is stale.</summary>
    Hypothesis,
}
