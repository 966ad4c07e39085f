using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>A value at its path in a document. A conversion that fails reports the problem and gives null, so reading goes on.</summary>
internal sealed class JsonField(JsonItem item, string path, JsonReading reading)
{
    /// <summary>The limit on lists of equipment, each entry of which is checked against the network.</summary>
    public const int MostElements = 2_000;

    /// <summary>The limit on lists of plain data.</summary>
    public const int MostRows = 200_000;

    public JsonItem Item => item;

    public string Path => path;

    public JsonReading Reading => reading;

    public bool IsNull => item.Kind == JsonValueKind.Null;

    public void Report(string message) => reading.Report(item.Line, path, message);

    public double? Number() =>
        item.Kind != JsonValueKind.Number ? Mismatch<double?>("a number")
        : double.IsFinite(item.Number) ? item.Number
        : Refuse<double?>("the number is too large");

    public double? NonNegative() => Number(value => value >= 0, "must not be negative");

    public double? Positive() => Number(value => value > 0, "must be above 0");

    public double? Number(Func<double, bool> allowed, string rule) =>
        Number() is not { } value ? null : allowed(value) ? value : Refuse<double?>(Invariant($"is {value}; it {rule}"));

    public int? Integer(int least = int.MinValue, int most = int.MaxValue) => Number() switch
    {
        null => null,
        { } value when !double.IsInteger(value) => Refuse<int?>(Invariant($"is {value}; it must be a whole number")),
        { } value when value < least => Refuse<int?>(Invariant($"is {value}; it must be at least {least}")),
        { } value when value > most => Refuse<int?>(Invariant($"is {value}; it must be at most {most}")),
        { } value => (int)value,
    };

    public bool? Boolean() => item.Kind is JsonValueKind.True or JsonValueKind.False
        ? item.Kind == JsonValueKind.True
        : Mismatch<bool?>("true or false");

    public string? Text() =>
        item.Kind != JsonValueKind.String ? Mismatch<string>("text in double quotes")
        : string.IsNullOrWhiteSpace(item.Text) ? Refuse<string>("the text is empty")
        : item.Text;

    /// <summary>One of some words, in any letter case, returned as it is spelt among them.</summary>
    public string? Choice(params string[] words) => Text() is not { } text
        ? null
        : words.FirstOrDefault(word => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? Refuse<string>($"is {Places.Quote(text)}; it must be one of {string.Join(", ", words)}");

    /// <summary>
    /// A reference to something that is named elsewhere. Letter case matters only between names that differ in nothing else.
    /// </summary>
    public string? NameAmong(IReadOnlyCollection<string> names, string what) => Text() is not { } text
        ? null
        : names.FirstOrDefault(name => name == text) ?? names.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? Refuse<string>($"there is no {what} named {Places.Quote(text)}"
                + (names.Count > 0 ? $"; did you mean {Places.Quote(Spelling.Nearest(text, names))}?" : ""));

    /// <summary>The elements of a list, whose paths count from 1 as all rows do.</summary>
    public JsonField[] Elements(int most = MostElements) =>
        (item.Kind != JsonValueKind.Array ? Mismatch<JsonField[]>("a list in [ ]")
        : item.Children.Count > most ? Refuse<JsonField[]>(Invariant($"the list has {item.Children.Count} entries; the limit is {most}"))
        : [.. item.Children.Select((child, k) => new JsonField(child, Invariant($"{path}[{k + 1}]"), reading))]) ?? [];

    /// <summary>Reads an object, then reports each of its members that <paramref name="read"/> did not ask for.</summary>
    public T? Object<T>(Func<JsonObject, T?> read)
    {
        if (item.Kind != JsonValueKind.Object)
            return Mismatch<T>("an object in { }");
        var members = new JsonObject(this);
        T? value = read(members);
        members.ReportUnknown();
        return value;
    }

    /// <summary>Reads a list of objects, leaving out those that could not be read.</summary>
    public List<T> Objects<T>(Func<JsonObject, T?> read, int most = MostElements) where T : class =>
        [.. Elements(most).Select(element => element.Object(read)).OfType<T>()];

    /// <summary>Calls the library with what was read here, and reports its objections at this place.</summary>
    public T? Try<T>(Func<T> call) where T : class
    {
        try
        {
            return call();
        }
        catch (InputException error)
        {
            foreach (InputProblem problem in error.Problems)
                Report(problem.ToString());
            return null;
        }
    }

    private T? Mismatch<T>(string expected) => Refuse<T>($"expected {expected}, found " + item.Kind switch
    {
        JsonValueKind.String => $"the text {Places.Quote(item.Text)}",
        JsonValueKind.Number => Invariant($"the number {item.Number}"),
        JsonValueKind.Array => "a list",
        JsonValueKind.Object => "an object",
        JsonValueKind.True => "true",
        JsonValueKind.False => "false",
        _ => "null; leave an optional field out to get its default",
    });

    private T? Refuse<T>(string message)
    {
        Report(message);
        return default;
    }
}
