namespace PowerFlow.Core;

/// <summary>How a case file is read.</summary>
public sealed record CaseOptions
{
    /// <summary>Whose reading of the AC/DC tables applies. By default a file is read as written.</summary>
    public CaseConventions Conventions { get; init; }
}
