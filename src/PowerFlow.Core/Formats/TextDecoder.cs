using System.Text;
using System.Text.Unicode;

namespace PowerFlow.Core.Formats;

/// <summary>Turns bytes into text by their byte-order mark or, without one, by what they can be.</summary>
internal static class TextDecoder
{
    private const int WesternWindowsCodePage = 1252;

    /// <param name="bytes">The whole file.</param>
    /// <param name="fileName">For messages.</param>
    /// <param name="guessed">Whether the bytes are no Unicode, so that letters outside ASCII rest on a guess at the code page.</param>
    public static string Decode(ReadOnlySpan<byte> bytes, string fileName, out bool guessed)
    {
        var (encoding, markLength) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            _ => (UnmarkedUtf16(bytes), 0),
        };
        bytes = bytes[markLength..];
        guessed = encoding is null && !Utf8.IsValid(bytes);
        encoding ??= guessed ? CodePagesEncodingProvider.Instance.GetEncoding(WesternWindowsCodePage)! : Encoding.UTF8;

        // Old programs end a file with Ctrl-Z or pad it with zeros, and joining files can double the mark.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\x1A');
        return text.Contains('\0') ? throw new InputException(fileName, DescribeBinary(bytes, text)) : text;
    }

    /// <summary>Mostly ASCII text in UTF-16 has a zero in every second byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, 4096) / 2, lowFirst = 0, highFirst = 0;
        for (int k = 0; k < pairs; k++)
        {
            lowFirst += bytes[2 * k] != 0 && bytes[2 * k + 1] == 0 ? 1 : 0;
            highFirst += bytes[2 * k] == 0 && bytes[2 * k + 1] != 0 ? 1 : 0;
        }
        return 2 * lowFirst > pairs ? Encoding.Unicode : 2 * highFirst > pairs ? Encoding.BigEndianUnicode : null;
    }

    private static string DescribeBinary(ReadOnlySpan<byte> bytes, string text)
    {
        int line = text.AsSpan(0, text.IndexOf('\0')).Count('\n') + 1;
        return bytes.StartsWith("MATLAB"u8) ? "it is a MAT-file, not text; MATPOWER's savecase writes it as .m"
            : bytes is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', ..] ? "it is a compressed file or a workbook, not text"
            : FormattableString.Invariant($"line {line} holds a NUL character, so the file is damaged or is not text");
    }
}
