namespace PowerFlow.Core.Formats.Psse;

/// <summary>Finds where a string ends. Names hold quotes, doubled or bare, and a blank may or may not part two fields.</summary>
internal static class QuotedText
{
    // No name is this long, and the search for its end stays linear.
    private const int LookAhead = 200;

    public static bool EndsField(char c) => c is ',' or '/' || char.IsWhiteSpace(c);

    /// <summary>The length, with both quotes, of the string that a line's rest starts with, or 0 if it is not closed.</summary>
    public static int Length(ReadOnlySpan<char> rest)
    {
        char quote = rest[0];
        for (int k = 1, run = 0; k < rest.Length; k++)
        {
            run = rest[k] == quote ? run + 1 : 0;
            var after = rest[(k + 1)..Math.Min(rest.Length, k + LookAhead)];
            if (run > 0 && (after.IsEmpty || (EndsField(after[0]) && !GoesOn(after, quote, isDoubled: run % 2 == 0))))
                return k + 1;
        }
        return 0;
    }

    /// <summary>The text between the quotes, without padding and with each doubled quote as one.</summary>
    public static ReadOnlyMemory<char> Content(ReadOnlyMemory<char> quoted)
    {
        var content = quoted[1..^1].Trim();
        string doubled = quoted.Span[0] == '\'' ? "''" : "\"\"";
        return content.Span.Contains(doubled, StringComparison.Ordinal)
            ? content.ToString().Replace(doubled, doubled[1..], StringComparison.Ordinal).AsMemory()
            : content;
    }

    /// <summary>Whether what follows a quote is more of the same string: it holds a closing quote that no other quote opens.</summary>
    private static bool GoesOn(ReadOnlySpan<char> after, char quote, bool isDoubled)
    {
        if (after.TrimStart() is [',', ..])
        {
            int next = after.IndexOf(quote);
            return isDoubled && next > 0 && after[..next].TrimEnd() is not [.., ',']
                && after[next..].TrimStart(quote).TrimStart() is [',', ..];
        }
        int comma = after.IndexOf(',');
        var field = comma >= 0 ? after[..comma].TrimEnd() : after;
        bool closesAtComma = comma >= 0 && field.EndsWith(quote);
        if (!closesAtComma && field.IndexOf('/') is >= 0 and var comment)
            field = field[..comment];
        int closing = 0;
        for (int k = 1; k < field.Length; k++)
        {
            bool endsWord = k + 1 == field.Length || EndsField(field[k + 1]);
            if (field[k] == quote && !endsWord && char.IsWhiteSpace(field[k - 1]))
                break;
            closing += field[k] == quote && endsWord ? 1 : 0;
        }
        return closing % 2 == 1 || (closing > 0 && closesAtComma);
    }
}
