using System.Text.Json;
using System.Text.Json.Serialization;

namespace PowerFlow.Igdt.Json;

internal interface IStandIn
{
    Type Entry { get; }
}

internal interface IKinds
{
    IReadOnlyDictionary<string, Type> Types { get; }
}

internal interface IJoined
{
    IReadOnlyList<Type> Parts { get; }
}

/// <summary>Reads and writes a type that has no settable properties as an entry that has.</summary>
internal sealed class StandIn<T, TEntry>(Func<TEntry, T> read, Func<T, TEntry> write) : JsonConverter<T>, IStandIn
{
    public Type Entry => typeof(TEntry);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        read((TEntry)JsonSerializer.Deserialize(ref reader, options.GetTypeInfo(Entry))!);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, write(value), options.GetTypeInfo(Entry));
}

/// <summary>Tells derived types apart by a field. Unlike the serializer's own discriminator, it may be in any letter case.</summary>
internal sealed class Kinds<T>(params (string Word, Type Type)[] kinds) : JsonConverter<T>, IKinds where T : class
{
    public IReadOnlyDictionary<string, Type> Types { get; } = kinds.ToDictionary(StringComparer.OrdinalIgnoreCase);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = JsonElement.ParseValue(ref reader);
        JsonElement word = value.EnumerateObject()
            .First(field => field.Name.Equals(Shape.KindField, StringComparison.OrdinalIgnoreCase)).Value;
        return (T)value.Deserialize(options.GetTypeInfo(Types[word.GetString()!.Trim()]))!;
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteString(Shape.KindField, kinds.Single(kind => kind.Type == value.GetType()).Word);
        writer.WriteFields(value, options);
        writer.WriteEndObject();
    }
}

/// <summary>One object in the file that holds the fields of two records.</summary>
internal sealed class Joined<T, TFirst, TSecond>(Func<TFirst, TSecond, T> join, Func<T, (TFirst, TSecond)> split)
    : JsonConverter<T>, IJoined
    where TFirst : class where TSecond : class
{
    public IReadOnlyList<Type> Parts => [typeof(TFirst), typeof(TSecond)];

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = JsonElement.ParseValue(ref reader);
        return join((TFirst)value.Deserialize(options.GetTypeInfo(Parts[0]))!, (TSecond)value.Deserialize(options.GetTypeInfo(Parts[1]))!);
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        var (first, second) = split(value);
        writer.WriteStartObject();
        writer.WriteFields(first, options);
        writer.WriteFields(second, options);
        writer.WriteEndObject();
    }
}

/// <summary>Takes 3.0 for 3, as programs without an integer type write it.</summary>
internal sealed class WholeNumbers : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => (int)reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}

internal static class WriterExtensions
{
    public static void WriteFields(this Utf8JsonWriter writer, object value, JsonSerializerOptions options)
    {
        foreach (JsonProperty field in JsonSerializer.SerializeToElement(value, options.GetTypeInfo(value.GetType())).EnumerateObject())
            field.WriteTo(writer);
    }
}
