using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Splits a RAW file, whose lines end in '\n', into sections, records and fields.</summary>
internal sealed class RawLines(string text, ReadLog log)
{
    private const int FieldLimit = 1000;
    private const int LineLimit = 5_000_000;

    private int position;
    private int line;

    /// <summary>Whether a line with Q has ended the data.</summary>
    public bool Quit { get; private set; }

    /// <summary>What followed the '/' on the line that was read last.</summary>
    public ReadOnlyMemory<char> Comment { get; private set; }

    /// <summary>The next line that is not an '@!' comment, as it stands, or null at the end of the file.</summary>
    public ReadOnlyMemory<char>? TakeText()
    {
        while (position < text.Length)
        {
            int end = text.IndexOf('\n', position) is >= 0 and var found ? found : text.Length;
            var content = text.AsMemory(position, end - position);
            (position, line) = (end + 1, line + 1);
            if (line > LineLimit)
                throw new InputException(log.FileName, Invariant($"the file has more than {LineLimit} lines"));
            if (!content.Span.TrimStart().StartsWith("@!"))
                return content;
        }
        return null;
    }

    /// <summary>The next line with any field, or null at the end of the file.</summary>
    public PsseRecord? Take() => Take(blankMeansDefaults: false);

    public PsseRecord? Peek()
    {
        var before = (position, line, Comment);
        var record = Take();
        (position, line, Comment) = before;
        return record;
    }

    /// <summary>A further line of a record. It may start with 0, and need not hold anything if all its fields have defaults.</summary>
    public PsseRecord Continue(PsseRecord first, string kind, bool blankMeansDefaults = false) =>
        Take(blankMeansDefaults) is { EndsData: false } record
            ? record
            : throw new InputException(first.Place, $"the file ends inside this {kind} record");

    /// <summary>The first line of each record, up to the 0 that ends the section. A section that the file leaves out has none.</summary>
    public IEnumerable<PsseRecord> Section(string name)
    {
        for (bool started = false; !Quit; started = true)
        {
            var record = Take();
            if (record is null && started)
                throw new InputException(log.PlaceOf(line), $"the file is cut off: the {name} data is not closed by a line with 0");
            Quit = record is { EndsData: true };
            if (started && record is { EndsSection: true })
                CheckLabel(record, name);
            if (record is null || record.EndsData || record.EndsSection)
                yield break;
            yield return record;
        }
    }

    // Sections are counted, so a lost or extra 0 shifts all later ones. Early on that gives errors; these two could vanish unnoticed.
    private void CheckLabel(PsseRecord end, string section)
    {
        foreach (string other in (ReadOnlySpan<string>)["switched shunt", "impedance correction"])
        {
            if (other != section && Comment.Span.Contains($"END OF {other}", StringComparison.OrdinalIgnoreCase))
                log.Warn(end.Place, $"this is labelled {other} data but read, by its position, as {section} data; check the 0 lines above");
        }
    }

    private PsseRecord? Take(bool blankMeansDefaults)
    {
        while (TakeText() is { } content)
        {
            content = content.Trim();
            var fields = Split(content);
            if (blankMeansDefaults ? fields.Count > 0 || content.IsEmpty : fields.Exists(field => !field.IsEmpty))
                return new PsseRecord(fields, line, log) { StartsWithQuote = content.Span is ['\'' or '"', ..] };
        }
        return null;
    }

    private List<ReadOnlyMemory<char>> Split(ReadOnlyMemory<char> rest)
    {
        var fields = new List<ReadOnlyMemory<char>>();
        while (!rest.IsEmpty && rest.Span[0] != '/')
        {
            bool quoted = rest.Span[0] is '\'' or '"';
            int length = quoted ? QuotedLength(rest.Span) : BareLength(rest.Span);
            fields.Add(quoted ? QuotedText.Content(rest[..length]) : rest[..length]);
            if (fields.Count > FieldLimit)
                throw new InputException(log.PlaceOf(line), Invariant($"the line has more than {FieldLimit} fields"));
            rest = rest[length..].TrimStart();
            if (rest.Span is [',', ..])
                rest = rest[1..].TrimStart();
        }
        Comment = rest;
        return fields;
    }

    private static int BareLength(ReadOnlySpan<char> rest)
    {
        int length = 0;
        while (length < rest.Length && !QuotedText.EndsField(rest[length]))
            length++;
        return length;
    }

    private int QuotedLength(ReadOnlySpan<char> rest) => QuotedText.Length(rest) is > 0 and var length
        ? length
        : throw new InputException(log.PlaceOf(line), $"the string that starts {Places.Quote(rest[1..])} is not closed");
}
