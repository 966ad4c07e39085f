namespace PowerFlow.Reports;

/// <summary>A result in words and tables, for a page, a terminal or a window of your own.</summary>
/// <param name="Sentences">The answer first, then whatever qualifies it.</param>
/// <param name="Facts">A few key figures.</param>
/// <param name="Tables">What went wrong comes first. Some may be empty.</param>
public sealed record ReportSummary(
    IReadOnlyList<string> Sentences, IReadOnlyList<(string Name, string Value)> Facts, IReadOnlyList<ReportTable> Tables)
{
    /// <summary>Further tables, which would bury the answer where there is little room.</summary>
    public IReadOnlyList<ReportTable> Appendix { get; init; } = [];
}
