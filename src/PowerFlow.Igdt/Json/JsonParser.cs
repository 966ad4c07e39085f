using System.Text;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Json;

/// <summary>Turns JSON with comments and trailing commas into <see cref="JsonItem"/>s, in time linear in its length.</summary>
internal ref struct JsonParser
{
    public const int MaxCharacters = 32 << 20;
    public const int MaxDepth = 32;
    public const int MaxValues = 2_000_000;

    private readonly ReadOnlySpan<byte> bytes;
    private readonly string source;
    private Utf8JsonReader reader;
    private int line = 1;
    private int counted;
    private int values;

    private JsonParser(ReadOnlySpan<byte> bytes, string source)
    {
        this.bytes = bytes;
        this.source = source;
        reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth + 2 });
    }

    public static JsonItem Parse(string text, string source)
    {
        if (text.Length > MaxCharacters)
            throw new InputException(source, Invariant($"the file is larger than the limit of {MaxCharacters >> 20} MB"));
        char[] letters = [.. text.AsSpan().TrimStart('\uFEFF')];
        if (letters.IsWhiteSpace())
            throw new InputException(source, "the file is empty");
        return new JsonParser(Encoding.UTF8.GetBytes(letters, 0, LineEnds.Unify(letters)), source).ReadDocument();
    }

    private JsonItem ReadDocument()
    {
        try
        {
            if (!reader.Read())
                throw new InputException(source, "the file holds nothing but comments");
            JsonItem root = ReadValue("");
            reader.Read(); // Throws on anything after the root.
            return root;
        }
        catch (JsonException error)
        {
            throw new InputException(Places.Line(source, (int)(error.LineNumber ?? 0) + 1), SyntaxAdvice.Explain(error, bytes), error);
        }
    }

    private JsonItem ReadValue(string name)
    {
        int start = CurrentLine();
        if (++values > MaxValues)
            throw Refusal(Invariant($"the file holds more than {MaxValues} values"));
        return reader.TokenType switch
        {
            JsonTokenType.StartObject => new(JsonValueKind.Object, start) { Name = name, Children = ReadChildren() },
            JsonTokenType.StartArray => new(JsonValueKind.Array, start) { Name = name, Children = ReadChildren() },
            JsonTokenType.String => new(JsonValueKind.String, start) { Name = name, Text = ReadText() },
            JsonTokenType.Number => new(JsonValueKind.Number, start) { Name = name, Number = reader.GetDouble() },
            JsonTokenType.True => new(JsonValueKind.True, start) { Name = name },
            JsonTokenType.False => new(JsonValueKind.False, start) { Name = name },
            _ => new(JsonValueKind.Null, start) { Name = name },
        };
    }

    private List<JsonItem> ReadChildren()
    {
        if (reader.CurrentDepth >= MaxDepth)
            throw Refusal(Invariant($"objects and lists are nested more than {MaxDepth} deep"));
        List<JsonItem> children = [];
        string name = "";
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
                name = ReadText();
            else
                children.Add(ReadValue(name));
        }
        return children;
    }

    private string ReadText()
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Refusal("the text holds a \\u escape that is no character");
        }
    }

    private int CurrentLine()
    {
        int position = (int)reader.TokenStartIndex;
        line += bytes[counted..position].Count((byte)'\n');
        counted = position;
        return line;
    }

    private InputException Refusal(string message) => new(Places.Line(source, CurrentLine()), message);
}
