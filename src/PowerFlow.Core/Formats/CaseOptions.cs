using System.Text;

namespace PowerFlow.Core;

/// <summary>How a case, and the study, profile and series that go with it, are read.</summary>
public sealed record CaseOptions
{
    /// <summary>Whose reading of the AC/DC tables applies. By default a file is read as written.</summary>
    public CaseConventions Conventions { get; init; }

    /// <summary>The encoding of files that have no byte-order mark. UTF-8 by default.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Is given the path of each file before it is opened. It may refuse one with an <see cref="InputException"/>.</summary>
    public Action<string>? OnOpen { get; init; }

    /// <summary>Is given the warnings about a profile, such as a column without effect. A case's are in its network.</summary>
    public Action<string>? OnWarning { get; init; }
}
