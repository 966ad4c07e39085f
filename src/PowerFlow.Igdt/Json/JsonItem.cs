using System.Text.Json;

namespace PowerFlow.Igdt.Json;

/// <summary>A JSON value that remembers its line, which <see cref="JsonElement"/> does not.</summary>
internal sealed class JsonItem(JsonValueKind kind, int line)
{
    public JsonValueKind Kind => kind;

    public int Line => line;

    /// <summary>The name as written, when the value is a member of an object.</summary>
    public string Name { get; init; } = "";

    public string Text { get; init; } = "";

    public double Number { get; init; }

    /// <summary>The members of an object or the elements of an array, in the order written.</summary>
    public IReadOnlyList<JsonItem> Children { get; init; } = [];
}
