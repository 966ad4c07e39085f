namespace PowerFlow.Reports;

/// <summary>What a report comes to. It gives the headline its colour.</summary>
public enum Verdict
{
    /// <summary>Solved, with every limit kept, also after the outages that were studied.</summary>
    Holds,

    /// <summary>Solved, but a limit is violated, an outage is not secured, load or reserve is short, or a promise does not hold.</summary>
    Violated,

    /// <summary>There is no solution.</summary>
    NotSolved,
}
