using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>The first three lines of a RAW file.</summary>
/// <param name="Version">From 30 to 35.</param>
/// <param name="BaseMva">The system base.</param>
/// <param name="TransformerCurrents">Whether the ratings of transformers are currents, expressed as MVA at 1 p.u.</param>
/// <param name="LineCurrents">The same for the other branches.</param>
internal sealed record RawHeader(int Version, double BaseMva, bool TransformerCurrents, bool LineCurrents)
{
    private const int Oldest = 30;
    private const int Newest = 35;

    public static RawHeader Read(RawLines lines, ReadLog log)
    {
        var first = lines.Take() ?? throw new InputException(log.FileName, "the file is empty but for comments");
        if (first.Field(0) is not ("" or "0" or "1"))
            throw new InputException(
                first.Place, $"a PSS/E RAW file starts with IC, which is 0 or 1, not with {Places.Quote(first.Field(0))}");
        int version = first.WholeNumber(2, "REV", 0);
        version = version != 0 ? version : VersionIn(lines.Comment.Span);
        double baseMva = first.Number(1, "SBASE", 100);
        if (baseMva <= 0)
            first.Fail(Invariant($"SBASE is {baseMva}; it must be positive"));
        bool transformerCurrents = first.Number(3, "XFRRAT", 0) > 0, lineCurrents = first.Number(4, "NXFRAT", 0) > 0;
        log.Problems.ThrowIfAny();

        // The two lines of the title are free text.
        lines.TakeText();
        lines.TakeText();
        if (version == 0)
        {
            version = VersionOf(lines.Peek());
            log.Warn(first.Place, Invariant($"the file states no version (REV); by its layout it is read as version {version}"));
        }
        return version is >= Oldest and <= Newest
            ? new RawHeader(version, baseMva, transformerCurrents, lineCurrents)
            : throw new InputException(first.Place, Invariant($"this is RAW version {version}; versions {Oldest} to {Newest} can be read"));
    }

    /// <summary>The 30 of a comment such as "PSS(tm)E-30.3", or 0.</summary>
    private static int VersionIn(ReadOnlySpan<char> comment)
    {
        int product = comment.IndexOf("PSS", StringComparison.OrdinalIgnoreCase);
        int dash = product < 0 ? -1 : comment[product..].IndexOf("E-", StringComparison.OrdinalIgnoreCase);
        var release = dash is >= 0 and < 10 ? comment[(product + dash + 2)..] : [];
        return int.TryParse(release.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? release[..end] : release, out int n) ? n : 0;
    }

    // Version 34 opens with keywords. A bus has 11 fields in version 30, with ZONE where later ones have VM; since then it has 9 or 13.
    private static int VersionOf(PsseRecord? first) => first switch
    {
        not null when !first.TryNumber(0, out _) => 34,
        { Count: 10 or 11 } when !first.Field(7).Contains('.') => 30,
        _ => 33,
    };
}
