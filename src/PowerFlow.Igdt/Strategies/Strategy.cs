namespace PowerFlow.Igdt;

/// <summary>The question that an info-gap study asks.</summary>
public enum Strategy
{
    /// <summary>How far may the inputs turn out worse than forecast before the cost exceeds the target?</summary>
    RiskAverse,

    /// <summary>How much better than forecast must the inputs turn out for the cost to fall to the target?</summary>
    RiskSeeking,
}

internal static class StrategySigns
{
    /// <summary>+1 where the radius moves the inputs against the operator, -1 where it moves them in the operator's favour.</summary>
    public static int Sign(this Strategy strategy) => strategy == Strategy.RiskAverse ? 1 : -1;
}
