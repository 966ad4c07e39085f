namespace PowerFlow.Common;

/// <summary>Lets readers count lines alike, however a file was saved.</summary>
internal static class LineEnds
{
    /// <summary>
    /// Makes every line end a line feed, in place, including the doubled return that a second conversion to Windows form leaves.
    /// </summary>
    /// <returns>The text's new length.</returns>
    public static int Unify(Span<char> text)
    {
        int length = 0;
        var rest = text;
        while (rest.IndexOf('\r') is >= 0 and var end)
        {
            rest[..end].CopyTo(text[length..]);
            rest = rest[end..];
            int returns = rest.IndexOfAnyExcept('\r') is >= 0 and var other ? other : rest.Length;
            rest = rest[returns..];
            int feeds = rest is ['\n', ..] ? 0 : returns;
            text.Slice(length + end, feeds).Fill('\n');
            length += end + feeds;
        }
        rest.CopyTo(text[length..]);
        return length + rest.Length;
    }
}
