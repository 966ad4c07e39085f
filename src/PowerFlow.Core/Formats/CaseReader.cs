using System.Text;
using PowerFlow.Common;
using PowerFlow.Core.Formats.Matpower;
using PowerFlow.Core.Formats.Psse;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Formats;

/// <summary>Decodes a case file and hands it to the reader of its format.</summary>
/// <remarks>The bytes and the text are borrowed. As garbage they would bring on a full collection every few files of a batch.</remarks>
internal static class CaseReader
{
    /// <param name="readBytes">Reads the whole file into an array of the lease.</param>
    /// <param name="fileName">For messages, and for the format.</param>
    /// <param name="extension">Reads equipment that the core does not model.</param>
    /// <param name="options">How to read it.</param>
    public static Network Read(
        Func<ArrayLease, ArraySegment<byte>> readBytes, string fileName, ICaseExtension? extension, CaseOptions options)
    {
        using var lease = ArrayLease.ForReading();
        var network = Parse(TextDecoder.Decode(readBytes(lease), fileName, lease, out string? guess), fileName, extension, options);
        return guess is not null && NamesOf(network).FirstOrDefault(name => name is not null && !Ascii.IsValid(name)) is { } doubtful
            ? network.AddWarnings([$"{fileName}: {guess}; if names such as {Places.Quote(doubtful)} look wrong, save it as UTF-8"])
            : network;
    }

    public static Network Parse(string text, string fileName, ICaseExtension? extension, CaseOptions options)
    {
        using var lease = ArrayLease.ForReading();
        var content = text.AsSpan().TrimStart('\uFEFF');
        ArraySegment<char> copy = new(lease.Borrow<char>(content.Length), 0, content.Length);
        content.CopyTo(copy);
        return Parse(copy, fileName, extension, options);
    }

    private static Network Parse(ArraySegment<char> text, string fileName, ICaseExtension? extension, CaseOptions options)
    {
        if (text.AsSpan().IsWhiteSpace())
            throw new InputException(fileName, "the file is empty");
        text = text[..LineEnds.Unify(text)];

        // An extension may keep the records of a RAW file, and they point into its text.
        var log = new ReadLog(fileName, options);
        return log.Finish(IsRaw(text, fileName) ? PsseReader.Read(new(text), log, extension) : MatpowerReader.Read(text, log, extension));
    }

    private static bool IsRaw(ReadOnlySpan<char> text, string fileName)
    {
        char first = text.TrimStart()[0];
        if (first == '{')
            throw new InputException(fileName, "this is JSON, not a case; a study file is read by StudyFile.Load in PowerFlow.Igdt");
        if (first == '<')
            throw new InputException(fileName, "this is HTML or XML, not a case; if it was downloaded, fetch the raw file, not its page");
        return Path.GetExtension(fileName).ToUpperInvariant() switch
        {
            ".M" => false,
            ".RAW" => true,
            _ => char.IsAsciiDigit(first) || first is '@' or ',',
        };
    }

    private static IEnumerable<string?> NamesOf(Network network) =>
    [
        .. network.Buses.Select(bus => bus.Name),
        .. network.Generators.Select(generator => generator.Name),
        .. network.Branches.Select(branch => branch.Name),
    ];
}
