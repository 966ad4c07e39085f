using System.Collections.Immutable;
using System.Text;

namespace PowerFlow.Core;

/// <summary>How a case, and the study, profile and series that go with it, are read.</summary>
public sealed record CaseOptions
{
    /// <summary>Whose reading of the AC/DC tables applies. By default a file is read as written.</summary>
    public CaseConventions Conventions { get; init; }

    /// <summary>The encoding of files that have no byte-order mark. UTF-8 by default.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>More files, zips or folders of a CGMES model, such as its boundary set or other areas.</summary>
    public ImmutableArray<string> MoreFiles { get; init; } = [];

    /// <summary>The hour to read, of a CGMES model that holds several.</summary>
    public DateTimeOffset? ScenarioTime { get; init; }

    /// <summary>Where a CGMES model's tap positions and shunt sections come from.</summary>
    public CgmesPositions Positions { get; init; }

    /// <summary>Is given the path of each file before it is opened. It may refuse one with an <see cref="InputException"/>.</summary>
    public Action<string>? OnOpen { get; init; }

    /// <summary>Is given the warnings about a study file or a profile. A case's are in its network.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>
    /// The encoding of a name or a code page, such as "windows-1252" or "cp932", which the runtime does not offer by itself.
    /// </summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Encoding EncodingNamed(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            // Left to itself, an encoding such as ASCII hides what it cannot decode behind a question mark.
            var (written, read) = (EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"));
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int codePage)
                ? Encoding.GetEncoding(codePage, written, read)
                : Encoding.GetEncoding(name, written, read);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException("encoding", $"'{name}' is not an encoding such as utf-8, utf-16, windows-1252 or shift_jis", error);
        }
    }
}
