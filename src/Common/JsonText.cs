using System.Buffers;
using System.Text;
using System.Text.Json;

namespace PowerFlow.Common;

/// <summary>How every result spells things in JSON.</summary>
internal static class JsonText
{
    /// <summary>One object on one line.</summary>
    public static string Of(Action<Utf8JsonWriter> writeProperties)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            writeProperties(writer);
            writer.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static string? Word(Enum? value) => value is null ? null : JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static void WriteFigure(this Utf8JsonWriter writer, string name, double? value)
    {
        writer.WritePropertyName(name);
        writer.WriteFigureValue(value ?? double.NaN);
    }

    /// <summary>Writes a number at full precision, or null if it is not finite. Whole ones go quicker as such, and -0 becomes 0.</summary>
    public static void WriteFigureValue(this Utf8JsonWriter writer, double value)
    {
        if (value == (int)value)
            writer.WriteNumberValue((int)value);
        else if (double.IsFinite(value))
            writer.WriteNumberValue(value);
        else
            writer.WriteNullValue();
    }

    /// <summary>Writes an array with one object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            writeProperties(item);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }
}
