using System.Text;
using System.Text.Unicode;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Formats;

/// <summary>Turns bytes into text by their byte-order mark or, without one, by what they can be.</summary>
internal static class TextDecoder
{
    private const int WesternWindowsCodePage = 1252;

    /// <param name="bytes">The whole file.</param>
    /// <param name="fileName">For messages.</param>
    /// <param name="lease">Lends the text's array.</param>
    /// <param name="guess">What letters outside ASCII rest on, if the bytes are not all Unicode; otherwise null.</param>
    public static ArraySegment<char> Decode(ReadOnlySpan<byte> bytes, string fileName, ArrayLease lease, out string? guess)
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
        guess = null;

        // No encoding makes more characters than it has bytes.
        char[] letters = lease.Borrow<char>(bytes.Length);
        int length = encoding is not null || Utf8.IsValid(bytes)
            ? (encoding ?? Encoding.UTF8).GetChars(bytes, letters)
            : DecodeInvalidUtf8(bytes, letters, isMarked: markLength > 0, out guess);

        // Old programs end a file with Ctrl-Z or pad it with zeros, and joining files can double the mark.
        var unmarked = letters.AsSpan(0, length).TrimStart('\uFEFF');
        ArraySegment<char> text = new(letters, length - unmarked.Length, unmarked.TrimEnd("\0\x1A").Length);
        return text.AsSpan().Contains('\0') ? throw new InputException(fileName, DescribeBinary(bytes, text)) : text;
    }

    /// <summary>UTF-8 that an older editor has touched keeps its letters: only the stray bytes belong to the code page.</summary>
    /// <returns>The length of the text.</returns>
    private static int DecodeInvalidUtf8(ReadOnlySpan<byte> bytes, Span<char> text, bool isMarked, out string guess)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(WesternWindowsCodePage)!;
        guess = "read as Windows-1252";
        if (!isMarked && !IsMostlyUtf8(bytes))
            return western.GetChars(bytes, text);

        Utf8.ToUtf16(bytes, text, out int at, out int length, replaceInvalidSequences: false);
        int line = bytes[..at].Count((byte)'\n') + 1;
        guess = FormattableString.Invariant($"bytes that are not UTF-8, the first in line {line}, are {guess}");
        while (at < bytes.Length)
        {
            length += western.GetChars(bytes.Slice(at++, 1), text[length..]);
            Utf8.ToUtf16(bytes[at..], text[length..], out int read, out int written, replaceInvalidSequences: false);
            (at, length) = (at + read, length + written);
        }
        return length;
    }

    /// <summary>Whether at least half of the runs of bytes outside ASCII are UTF-8, which in a code page is a rare accident.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        int lead = 0;
        while (bytes.IndexOfAnyInRange<byte>(0x80, 0xFF) is >= 0 and var start)
        {
            bytes = bytes[start..];
            int length = bytes.IndexOfAnyInRange<byte>(0, 0x7F) is >= 0 and var end ? end : bytes.Length;
            lead += Utf8.IsValid(bytes[..length]) ? 1 : -1;
            bytes = bytes[length..];
        }
        return lead >= 0;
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

    private static string DescribeBinary(ReadOnlySpan<byte> bytes, ReadOnlySpan<char> text)
    {
        int line = text[..text.IndexOf('\0')].Count('\n') + 1;
        return bytes.StartsWith("MATLAB"u8) ? "it is a MAT-file, not text; MATPOWER's savecase writes it as .m"
            : bytes is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', ..] ? "it is a compressed file or a workbook, not text"
            : FormattableString.Invariant($"line {line} holds a NUL character, so the file is damaged or is not text");
    }
}
