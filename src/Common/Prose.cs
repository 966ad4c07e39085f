using System.Text.Json;
using static System.FormattableString;

namespace PowerFlow.Common;

/// <summary>How messages list things and begin sentences.</summary>
internal static class Prose
{
    private const int UsuallyShown = 8;

    /// <summary>The first few of some names, and how many more there are.</summary>
    public static string Some<T>(IReadOnlyCollection<T> names, int shown = UsuallyShown)
    {
        string first = string.Join(", ", names.Take(shown).Select(name => Invariant($"{name}")));
        return names.Count > shown ? Invariant($"{first} and {names.Count - shown} more") : first;
    }

    /// <summary>The same after their noun, as in "bus 4" or "buses 4, 7".</summary>
    public static string Some<T>(string singular, string plural, IReadOnlyCollection<T> names, int shown = UsuallyShown) =>
        $"{(names.Count == 1 ? singular : plural)} {Some(names, shown)}";

    /// <summary>All of some items, as in "a, b and c".</summary>
    public static string Series(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>A value's name as an adjective, such as "risk-averse". JSON has it in this form too.</summary>
    public static string Hyphenated(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
