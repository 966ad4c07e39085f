using System.Text.Json;
using System.Text.Json.Serialization;

namespace PowerFlow.Igdt.Json;

/// <summary>An element as a file refers to it: by a number, or by its name or id.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record Reference(int Number, string? Name = null)
{
    internal sealed class Converter : JsonConverter<Reference>
    {
        public override Reference Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String ? new(0, reader.GetString()) : new((int)reader.GetDouble());

        public override void Write(Utf8JsonWriter writer, Reference value, JsonSerializerOptions options)
        {
            if (value.Name is { } name)
                writer.WriteStringValue(name);
            else
                writer.WriteNumberValue(value.Number);
        }
    }
}
