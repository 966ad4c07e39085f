using PowerFlow.Common;
using PowerFlow.Core.Formats.Matpower;
using PowerFlow.Core.Formats.Psse;

namespace PowerFlow.Core.Formats;

/// <summary>Hands the text of a case file to the reader of its format.</summary>
internal static class CaseReader
{
    public static Network Parse(string text, string fileName, ICaseExtension? extension, CaseOptions options)
    {
        // A second conversion to Windows form doubles the return. Other breaks that Unicode knows may stand in a name.
        text = text.TrimStart('\uFEFF').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException(fileName, "the file is empty");

        var log = new ReadLog(fileName, options);
        var network = IsRaw(text, fileName)
            ? PsseReader.Read(text, log, extension)
            : MatpowerReader.Read(text.ToCharArray(), log, extension);
        if (text.Contains('\uFFFD') && InputFile.Undecoded(NamesOf(network)) is { } message)
            log.Warn(fileName, message);
        return log.Finish(network);
    }

    private static bool IsRaw(ReadOnlySpan<char> text, string fileName)
    {
        char first = text.TrimStart()[0];
        if (first == '{')
            throw new InputException(fileName, "this is JSON, not a case; a study file is read by StudyFile.Load in PowerFlow.Igdt");
        if (first == '<')
            throw new InputException(fileName,
                "this is HTML or XML, not a case; if it was downloaded, fetch the raw file, not its page. CGMES must be named .xml");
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
        .. network.Devices.Select(device => device.Name),
    ];
}
