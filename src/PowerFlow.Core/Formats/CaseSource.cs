namespace PowerFlow.Core.Formats;

/// <summary>A case file as an <see cref="ICaseExtension"/> sees it, after its AC part has been read and found valid.</summary>
public abstract class CaseSource
{
    private readonly ReadLog log;

    private protected CaseSource(Network network, ReadLog log) => (Network, this.log) = (network, log);

    /// <summary>The AC part.</summary>
    public Network Network { get; }

    /// <summary>The file's name: the place of what concerns the whole file.</summary>
    public string FileName => log.FileName;

    /// <summary>How the file is to be read.</summary>
    public CaseOptions Options => log.Options;

    /// <summary>Whether a problem has been reported, so that loading will fail whatever the extension returns.</summary>
    public bool HasProblems => log.Problems.Count > 0;

    /// <summary>Adds to the network's <see cref="Network.Warnings"/>.</summary>
    public void Warn(string place, string message) => log.Warn(place, message);

    /// <summary>Reports a problem and carries on. Loading then throws one <see cref="InputException"/> with all of them.</summary>
    public void Fail(string place, string message) => log.Problems.Add(place, message);
}
