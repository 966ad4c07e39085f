namespace PowerFlow.Reports.Presentation;

/// <summary>What a picture shows, apart from how it is drawn.</summary>
internal abstract record Picture(string Title)
{
    public string? Note { get; init; }

    /// <summary>Whether it takes the page's whole width.</summary>
    public bool IsWide { get; init; }

    /// <summary>Whether there is anything to see that a sentence would not say as well.</summary>
    public abstract bool HasData { get; }
}
