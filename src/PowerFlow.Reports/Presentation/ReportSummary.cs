namespace PowerFlow.Reports;

/// <summary>A result in words and tables, for a page, a terminal or a window of your own.</summary>
/// <param name="Sentences">What is wrong first, if anything is; then the answer, and whatever qualifies it.</param>
/// <param name="Facts">A few key figures.</param>
/// <param name="Tables">The results. Some may be empty.</param>
public sealed record ReportSummary(
    IReadOnlyList<string> Sentences, IReadOnlyList<(string Name, string Value)> Facts, IReadOnlyList<ReportTable> Tables)
{
    /// <summary>Tables of what is wrong: causes of failure, violations, unsecured outages and shed load. Some may be empty.</summary>
    public IReadOnlyList<ReportTable> Problems { get; init; } = [];

    /// <summary>Further tables, which would bury the answer where there is little room.</summary>
    public IReadOnlyList<ReportTable> Appendix { get; init; } = [];
}
