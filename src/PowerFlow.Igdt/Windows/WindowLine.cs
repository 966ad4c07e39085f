using System.Text.Json;
using System.Text.Json.Serialization;
using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Windows;

/// <summary>What tells one run from every other.</summary>
/// <param name="Id">A hash of the study, its series, the question, the length of a window and the release.</param>
/// <param name="Windows">How many windows the whole horizon has.</param>
internal sealed record RunIdentity(string Id, int Windows);

/// <summary>The head of a window's line of JSON. The whole answer follows it.</summary>
internal sealed record WindowLine(RunIdentity Run, WindowResult Window)
{
    public const string Refused = "refused";

    /// <summary>How every line begins.</summary>
    public const string Opening = "{\"from\":";

    private static readonly WindowTypes Types = new(new JsonSerializerOptions
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { Words<SolveStatus>(), Words<RadiusLimit>(), new JsonStringEnumConverter<Strategy>(JsonNamingPolicy.KebabCaseLower) },
    });

    /// <summary>Null unless the text is one whole line.</summary>
    public static WindowLine? Parse(string text)
    {
        try
        {
            var line = JsonSerializer.Deserialize(text, Types.WindowLine);
            return line is { Window.Number: >= 1 and var number } && number <= line.Run.Windows ? line : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Whether a text could be what is left of a line when its writer was stopped.</summary>
    public static bool IsBeginning(string text) =>
        text.StartsWith(Opening, StringComparison.Ordinal) || Opening.StartsWith(text.TrimEnd('\0'), StringComparison.Ordinal);

    public string Write(Action<Utf8JsonWriter> writeAnswer) => JsonText.Of(writer =>
    {
        writer.WriteString("from", Window.From);
        writer.WritePropertyName("run");
        JsonSerializer.Serialize(writer, Run, Types.RunIdentity);
        writer.WritePropertyName("window");
        JsonSerializer.Serialize(writer, Window, Types.WindowResult);
        writeAnswer(writer);
    });

    private static JsonStringEnumConverter<T> Words<T>() where T : struct, Enum => new(JsonNamingPolicy.CamelCase);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(WindowLine))]
internal sealed partial class WindowTypes : JsonSerializerContext;
