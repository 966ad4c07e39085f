namespace PowerFlow.Igdt.Json;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int LettersCompared = 60;

    /// <summary>The known name that is closest to a typed one. A name that lacks only its unit counts as close.</summary>
    public static string Nearest(string typed, IEnumerable<string> known)
    {
        string word = typed[..Math.Min(typed.Length, LettersCompared)].ToUpperInvariant();
        return known.MinBy(name =>
        {
            string candidate = name.ToUpperInvariant();
            int distance = Distance(word, candidate);
            return word.Length > 2 && candidate.Contains(word, StringComparison.Ordinal)
                ? Math.Min(distance, 1 + distance / 100.0)
                : distance;
        }) ?? "";
    }

    /// <summary>The least number of insertions, deletions and substitutions between two words.</summary>
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        for (int i = 1; i <= first.Length; i++)
        {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= second.Length; j++)
            {
                int substitution = diagonal + (first[i - 1] == second[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substitution, Math.Min(row[j], row[j - 1]) + 1);
            }
        }
        return row[^1];
    }
}
