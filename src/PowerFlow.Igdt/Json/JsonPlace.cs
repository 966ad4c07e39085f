using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>A value at its path in a document, where problems can be reported. Entries of lists count from 1, as all rows do.</summary>
internal sealed class JsonPlace(JsonElement value, JsonReading reading, JsonPlace? parent = null, string? name = null, int row = 0)
{
    public JsonElement Value => value;

    public JsonReading Reading => reading;

    /// <summary>The name as written, when the value is a member of an object.</summary>
    public string Name => name ?? "";

    public IEnumerable<JsonPlace> Members => value.ValueKind == JsonValueKind.Object
        ? value.EnumerateObject().Select(member => new JsonPlace(member.Value, reading, this, member.Name))
        : [];

    public IEnumerable<JsonPlace> Elements => value.EnumerateArray().Select((item, k) => new JsonPlace(item, reading, this, null, k + 1));

    private string Path => (parent?.Path, name) switch
    {
        (null, _) => "",
        ({ } list, null) => Invariant($"{list}[{row}]"),
        ("", _) => name,
        ({ } owner, _) => $"{owner}.{name}",
    };

    /// <summary>The member of this name, in any letter case.</summary>
    public JsonPlace? this[string member] => Members.FirstOrDefault(known => known.Name.Equals(member, StringComparison.OrdinalIgnoreCase));

    public void Report(string message) => reading.Report(value, Path, message);

    /// <summary>Reports a problem with a member itself: on its line, at its owner's path.</summary>
    public void Report(JsonPlace member, string message) => reading.Report(member.Value, Path, message);

    /// <summary>Calls the library with what was read here, and reports its objections at this place.</summary>
    /// <param name="call">The call.</param>
    /// <param name="word">What to say of an objection; by default all of it, with the library's own place.</param>
    public T? Try<T>(Func<T> call, Func<InputProblem, string>? word = null) where T : class?
    {
        try
        {
            return call();
        }
        catch (InputException error)
        {
            foreach (InputProblem problem in error.Problems)
                Report(word?.Invoke(problem) ?? problem.ToString());
            return null;
        }
    }

    /// <summary>The one member that this object gives among alternatives.</summary>
    public JsonPlace? OneOf(params string[] names)
    {
        if (names.Select(member => this[member]).OfType<JsonPlace>().ToArray() is [var given])
            return given;
        Report($"give exactly one of the fields {string.Join(", ", names)}");
        return null;
    }

    /// <summary>What this text refers to. Letter case matters only between names that differ in nothing else.</summary>
    public string? NameAmong(IReadOnlyCollection<string> names, string what)
    {
        string text = value.GetString()!;
        string? found = names.FirstOrDefault(known => known == text)
            ?? names.FirstOrDefault(known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            string advice = names.Count > 0 ? $"; did you mean {Places.Quote(Spelling.Nearest(text, names))}?" : "";
            Report($"there is no {what} named {Places.Quote(text)}{advice}");
        }
        return found;
    }
}
