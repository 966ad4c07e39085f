using System.Text;
using System.Text.Json;
using PowerFlow.Common;

namespace PowerFlow.Igdt.Json;

/// <summary>Words a syntax error for someone who typed the file, from the text at which reading stopped.</summary>
internal static class SyntaxAdvice
{
    private const int ExcerptBytes = 24;

    public static string Explain(JsonException error, ReadOnlySpan<byte> document)
    {
        int position = 0;
        for (long line = 0; line < error.LineNumber; line++)
            position += document[position..].IndexOf((byte)'\n') + 1;
        position = (int)Math.Min(position + error.BytePositionInLine.GetValueOrDefault(), document.Length);

        ReadOnlySpan<byte> rest = document[position..];
        if (rest[Ascii.Trim(rest)].IsEmpty)
            return "the file ends before the study does: a closing bracket, brace or quote is missing";
        if (rest[0] == '\n')
            return "this is not JSON: the line ends inside a value; is a closing quote missing?";

        string excerpt = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, ExcerptBytes)]).Split('\n')[0].TrimEnd();
        ReadOnlySpan<byte> before = document[..position];
        string advice = Advice(before[Ascii.Trim(before)], excerpt.FirstOrDefault());
        return $"this is not JSON at {Places.Quote(excerpt)}{advice}";
    }

    private static string Advice(ReadOnlySpan<byte> before, char found) => (before.IsEmpty ? ' ' : (char)before[^1], found) switch
    {
        ('\\', _) => ": write a path with / or with doubled backslashes",
        (_, '\'' or '\u201C' or '\u201D' or '\u201E' or '\u2018') => ": names and text take straight double quotes",
        (_, '#' or '%') => ": a comment starts with //, and 5 % is written 0.05",
        (',', >= '0' and <= '9') => ": decimals take a point, not a comma",
        (_, '"' or '{' or '[') => ": is a comma or a colon missing before it?",
        ('{' or ',', _) when char.IsLetter(found) => ": names take double quotes",
        _ => "",
    };
}
