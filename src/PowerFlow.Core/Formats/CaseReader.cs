using System.Text;
using PowerFlow.Common;
using PowerFlow.Core.Formats.Matpower;
using PowerFlow.Core.Formats.Psse;

namespace PowerFlow.Core.Formats;

/// <summary>Decodes a case file and hands it to the reader of its format.</summary>
internal static class CaseReader
{
    public static Network Read(ReadOnlySpan<byte> bytes, string fileName, ICaseExtension? extension)
    {
        var network = Parse(TextDecoder.Decode(bytes, fileName, out string? guess), fileName, extension);
        return guess is not null && NamesOf(network).FirstOrDefault(name => name is not null && !Ascii.IsValid(name)) is { } doubtful
            ? network.AddWarnings([$"{fileName}: {guess}; if names such as {Places.Quote(doubtful)} look wrong, save it as UTF-8"])
            : network;
    }

    public static Network Parse(string text, string fileName, ICaseExtension? extension)
    {
        text = text.TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(fileName, "the file is empty");
        text = LineEnds.Unify(text);

        var log = new ReadLog(fileName);
        return log.Finish(IsRaw(text, fileName) ? PsseReader.Read(text, log, extension) : MatpowerReader.Read(text, log, extension));
    }

    private static bool IsRaw(string text, string fileName)
    {
        char first = text.AsSpan().TrimStart()[0];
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
