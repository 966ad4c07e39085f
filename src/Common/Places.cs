namespace PowerFlow.Common;

/// <summary>How messages point into a file and quote from it.</summary>
internal static class Places
{
    public static string Line(string fileName, int line) => FormattableString.Invariant($"{fileName}, line {line}");

    /// <summary>A short piece of a file in quotes, without the control characters that would garble a terminal.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Shown = 60;
        string start = string.Concat(text[..Math.Min(text.Length, Shown)].ToArray().Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > Shown ? $"'{start}...'" : $"'{start}'";
    }
}
