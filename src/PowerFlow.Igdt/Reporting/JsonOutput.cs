using System.Text;
using System.Text.Json;

namespace PowerFlow.Igdt.Reporting;

/// <summary>How this package's results spell things in JSON and CSV.</summary>
internal static class JsonOutput
{
    public static string ToText(Action<Utf8JsonWriter> writeProperties)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
            writer.WriteObject(null, writeProperties);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    public static void WriteObject(this Utf8JsonWriter writer, string? name, Action<Utf8JsonWriter> writeProperties)
    {
        if (name is not null)
            writer.WritePropertyName(name);
        writer.WriteStartObject();
        writeProperties(writer);
        writer.WriteEndObject();
    }

    /// <summary>Writes null for a number that is absent or not finite.</summary>
    public static void WriteFigure(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumber(name, number + 0.0);
        else
            writer.WriteNull(name);
    }

    public static string? Word(Enum? value) => value switch
    {
        null => null,
        Strategy => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()),
        _ => JsonNamingPolicy.CamelCase.ConvertName(value.ToString()),
    };
}
