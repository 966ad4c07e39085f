using System.Text;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Common;

/// <summary>Reads text by its byte-order mark, else in UTF-8 or the encoding that the user names, and says why it failed.</summary>
internal static class InputFile
{
    public const int SizeLimit = 256 << 20;

    private const string NameTheEncoding = "Save the file as UTF-8, or name its encoding (--encoding, or CaseOptions.Encoding)";

    /// <summary>Line ends stay as they are. Bytes that are not of the encoding become U+FFFD: see <see cref="Undecoded"/>.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path, CaseOptions? options)
    {
        FilePaths.RequireFileName(path);
        options?.OnOpen?.Invoke(path);
        try
        {
            // A spreadsheet or an editor may still have the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(file, path, options);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "the file does not exist", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be read: {(error is IOException ? error.Message : "permission is denied")}", error);
        }
    }

    public static string Read(Stream stream, string fileName, CaseOptions? options)
    {
        RequireWithinLimit(stream.CanSeek ? stream.Length - stream.Position : 0, fileName);
        using var reader = new StreamReader(
            stream, options?.Encoding ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 14, leaveOpen: true);

        // Piece by piece, because a pipe has no length and may have no end.
        var letters = new StringBuilder();
        char[] piece = new char[1 << 14];
        while (reader.Read(piece) is > 0 and var count)
            RequireWithinLimit(letters.Append(piece, 0, count).Length, fileName);

        // Old programs end a file with Ctrl-Z or pad it with zeros, and joining files can double the mark.
        string text = letters.ToString().TrimStart('\uFEFF').TrimEnd('\0', '\x1A');
        return text.Contains('\0') ? throw new InputException(fileName, DescribeBinary(text)) : text;
    }

    /// <summary>What is wrong with the first of some names that could not be decoded, or null if all could.</summary>
    public static string? Undecoded(IEnumerable<string?> names) =>
        names.FirstOrDefault(name => name?.Contains('\uFFFD') == true) is { } name
            ? $"{Places.Quote(name)} has letters that cannot be decoded. {NameTheEncoding}, such as windows-1252"
            : null;

    public static void RequireWithinLimit(long size, string fileName)
    {
        if (size > SizeLimit)
            throw new InputException(fileName, Invariant($"it is larger than the limit of {SizeLimit >> 20} MB"));
    }

    private static string DescribeBinary(string text) => text switch
    {
        ['M', 'A', 'T', 'L', 'A', 'B', ..] => "it is a MAT-file, not text; MATPOWER's savecase writes it as .m",
        ['\x1F', ..] or ['P', 'K', '\x03', ..] => "it is a compressed file or a workbook, not text",
        _ => Invariant($"line {text.AsSpan(0, text.IndexOf('\0')).Count('\n') + 1} holds a NUL character, so the file is damaged, ")
            + $"is not text, or is UTF-16 without a byte-order mark. {NameTheEncoding}",
    };
}
