using System.Text.Json;
using System.Text.Json.Serialization;

namespace PowerFlow.Igdt.Json;

/// <summary>An enum as a word, in any letter case. A set of flags is a list of words, or true for all of them.</summary>
internal sealed class Words : JsonConverter<Enum>
{
    public static bool IsSet(Type type) => type.IsDefined(typeof(FlagsAttribute), inherit: false);

    public static IEnumerable<string> Of(Type type) => Enum.GetNames(type)
        .Where(name => !IsSet(type) || long.IsPow2(Bits(type, name))).Select(JsonNamingPolicy.CamelCase.ConvertName);

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override Enum Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        IEnumerable<string> words = reader.TokenType switch
        {
            JsonTokenType.True => Of(typeToConvert),
            JsonTokenType.False => [],
            JsonTokenType.String => [reader.GetString()!],
            _ => JsonElement.ParseValue(ref reader).EnumerateArray().Select(word => word.GetString()!),
        };
        return (Enum)Enum.ToObject(typeToConvert, words.Aggregate(0L, (bits, word) => bits | Bits(typeToConvert, word)));
    }

    public override void Write(Utf8JsonWriter writer, Enum value, JsonSerializerOptions options)
    {
        Type type = value.GetType();
        if (!IsSet(type))
        {
            writer.WriteStringValue(JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));
            return;
        }
        writer.WriteStartArray();
        foreach (string word in Of(type).Where(word => (Bits(type, word) & Convert.ToInt64(value, null)) != 0))
            writer.WriteStringValue(word);
        writer.WriteEndArray();
    }

    private static long Bits(Type type, string word) => Convert.ToInt64(Enum.Parse(type, word, ignoreCase: true), null);
}
