namespace PowerFlow.Core.Studies.Security;

/// <summary>The cases that a search has given up on.</summary>
/// <param name="known">All of them, if an earlier solve of this very problem has shown which can be secured together.</param>
/// <param name="study">Its logger is told of each new one.</param>
internal sealed class Exclusions(IReadOnlyDictionary<OutageCase, Exclusion>? known, OptimalPowerFlow study)
{
    private readonly Dictionary<OutageCase, Exclusion> all = known is null ? [] : new(known);

    /// <summary>Whether no others are to be found.</summary>
    public bool AreComplete { get; } = known is not null;

    public IReadOnlyDictionary<OutageCase, Exclusion> All => all;

    public bool Contains(OutageCase outageCase) => all.ContainsKey(outageCase);

    public void WithdrawConflicts()
    {
        foreach (var (outageCase, _) in all.Where(pair => !AreComplete && pair.Value.Status == OutageStatus.Conflicting).ToList())
            all.Remove(outageCase);
    }

    /// <summary>Does nothing without a reason.</summary>
    public void Add(OutageCase outageCase, Exclusion? reason)
    {
        if (reason is not null && all.TryAdd(outageCase, reason))
            SecurityLog.Excluded(study.Options.Logger, outageCase.Outage, study.Problem.FirstPeriod + outageCase.Period + 1, reason.Status);
    }
}
