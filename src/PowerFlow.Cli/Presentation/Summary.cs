namespace PowerFlow.Cli.Presentation;

/// <summary>A result in words and tables, for the terminal and the report alike.</summary>
/// <param name="Sentences">The answer first, then whatever qualifies it.</param>
/// <param name="Facts">A few key figures.</param>
/// <param name="Tables">Empty tables are not shown.</param>
internal sealed record Summary(
    IReadOnlyList<string> Sentences, IReadOnlyList<(string Name, string Value)> Facts, IReadOnlyList<Table> Tables)
{
    /// <summary>Tables that would bury the answer at a terminal, where they are printed only on request.</summary>
    public IReadOnlyList<Table> Appendix { get; init; } = [];
}
