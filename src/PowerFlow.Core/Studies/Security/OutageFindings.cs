using PowerFlow.Core.Studies.Opf;

namespace PowerFlow.Core.Studies.Security;

/// <summary>What one solve found out about its outages, which a later one need not find again.</summary>
/// <param name="Settled">The problem of which it is known which cases can be secured together, if any.</param>
/// <param name="Binding">The cases that bound the dispatch.</param>
/// <param name="Excluded">The cases that could not be secured.</param>
internal sealed record OutageFindings(OpfProblem? Settled, OutageCase[] Binding, IReadOnlyDictionary<OutageCase, Exclusion> Excluded)
{
    /// <summary>The findings of a horizon, from those of its periods that were solved apart.</summary>
    public static OutageFindings Join(IReadOnlyList<OutageFindings> periods) => new(
        periods[0].Settled?.Whole,
        [.. periods.SelectMany((found, period) => found.Binding.Select(bound => bound with { Period = period }))],
        periods.SelectMany((found, period) => found.Excluded.Select(pair => (pair.Key with { Period = period }, pair.Value)))
            .ToDictionary());
}

/// <summary>Why an outage is not secured in one period.</summary>
internal sealed record Exclusion(OutageStatus Status, IReadOnlyList<Cause> Causes);
